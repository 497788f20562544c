// The particles of one emitter of one run: their range of the arena, and what the CPU knows of how
// much of it they take.
//
// The CPU never knows the count, but it keeps a bound on it, from the births that it asks for and
// from reports that come back frames later. The pool grows before that bound passes its capacity.
// So no birth is dropped for want of a report, and when one arrives changes only what memory is
// held.
#pragma once

#include "effects/runtime/runtime.h"

namespace bulti::effects {

class Pool {
public:
    /// It reserves the slots that the emitter starts with. `size` is a copy of its own, and both
    /// that and the arena must outlive the pool.
    [[nodiscard]] static Result<Pool> create(Arena& arena, const CompiledEmitter& emitter,
                                             const PoolSize& size);
    /// It has no range, and may only be assigned to.
    Pool() = default;

    /// Makes room for up to `births` more, as far as the budget allows. `recent_births` are all
    /// that could still hold slots, these included.
    void admit(std::uint64_t births, std::uint64_t recent_births);
    /// All of its particles have died. It gives back what it has grown by.
    void empty();
    /// For a run that starts again. Nothing is recorded, so it may be called between frames.
    void restart();

    /// What a report that is asked for now must be given back with.
    struct Mark {
        std::uint64_t births = 0;  ///< A bound on all that the pool has ever had.
        std::uint64_t rounds = 0;
        ArenaRange range;
    };

    [[nodiscard]] const Mark& mark() const { return mark_; }
    void observe(const Mark& then, std::uint32_t end);

    /// Whether its bound has run far ahead of all that is known, over at least so many rounds.
    [[nodiscard]] bool needs_report(std::uint64_t rounds) const;

    /// The hlsl::kBirths flags for its next births.
    [[nodiscard]] std::uint32_t take_start_flags();

    [[nodiscard]] const Arena::Placed& placed() const { return (*range_)[mark_.range]; }
    [[nodiscard]] const Arena::Location& location() const { return range_->locate(mark_.range); }
    [[nodiscard]] bool is_empty() const { return is_empty_; }
    /// No slot at or past this one is in use.
    [[nodiscard]] std::uint32_t slots() const { return slots_; }
    /// Births that would pass this many particles are dropped.
    [[nodiscard]] std::uint32_t limit() const { return std::min(capacity_, size_->most); }

private:
    struct Release {
        ArenaRange range;

        void operator()(Arena* owner) const { owner->release(range); }
    };

    Pool(Arena& arena, ArenaRange range, const PoolSize& size);

    bool resize(std::uint32_t capacity);

    std::unique_ptr<Arena, Release> range_{nullptr, Release{}};
    const PoolSize* size_ = nullptr;
    std::uint32_t capacity_ = 0;
    std::uint32_t slots_ = 0;
    Mark mark_;
    std::uint64_t reported_rounds_ = 0;
    std::uint32_t reported_end_ = 0;
    bool is_empty_ = true;
    bool has_ids_ = false;
};

}  // namespace bulti::effects
