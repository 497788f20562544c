// The memory of all particles. Each pool is a range of words in a segment, which is one buffer:
//
//     | positions | velocities | ages and ids, claims, tallies, sets | attributes, lists of events
//     |
//
// Small pools share segments, and so share dispatches; a game usually has one. A large pool has a
// segment to itself, and each of the four sections is then bound on its own, since a binding may
// hold as little as 128 MiB. A pool can move or grow, but its particles keep their slots.
#pragma once

#include "effects/plan/attributes.h"
#include "effects/runtime/pipelines.h"
#include "effects/runtime/replaceable.h"
#include "effects/simulate/types.h"
#include "gpu/tracking/range_allocator.h"

namespace bulti::effects {

struct PoolShape {
    std::uint32_t capacity = 0;
    AttributeRows attributes{};
    std::uint32_t events = 0;
    std::uint32_t events_per_tick = 1;

    bool operator==(const PoolShape&) const = default;

    /// The first row of the list of an event, from the pool's first row.
    [[nodiscard]] std::uint32_t list_row(std::uint32_t event) const {
        return capacity * rows_before(attributes, hlsl::kAttributeCount) +
               event * (1 + divide_rounding_up(capacity * events_per_tick, 4U));
    }
};

using ArenaRange = Handle<struct ArenaRangeTag>;

class Arena {
public:
    static constexpr std::size_t kSections = 4;

    struct Placed {
        PoolShape shape;
        std::uint32_t segment = 0;
        hlsl::PoolPlace place{};  ///< Without its program.
        /// In words: where each section starts in the segment, and where the last ends.
        std::array<std::uint64_t, kSections + 1> starts{};
    };

    /// What every frame needs of that.
    struct Location {
        hlsl::PoolPlace place{};
        std::uint32_t segment = 0;
    };

    Arena(gpu::Device& device, std::shared_ptr<gpu::Account> account)
        : device_(device), account_(std::move(account)), threads_(device.info()) {}

    /// Its memory holds anything, and can be used after the next commit().
    [[nodiscard]] Result<ArenaRange> allocate(const PoolShape& shape);
    void release(ArenaRange range);
    /// Gives the pool another capacity, with its tallies and first `slots`. commit() must follow
    /// before anything else is done to it. If this fails, the pool stays as it was.
    [[nodiscard]] Result<void> resize(ArenaRange range, std::uint32_t capacity,
                                      std::uint32_t slots);

    [[nodiscard]] const Placed& operator[](ArenaRange range) const { return *ranges_.find(range); }
    [[nodiscard]] const Location& locate(ArenaRange range) const { return locations_[range.index]; }

    /// Frees the segments that are empty, and moves the pools of those that nearly are.
    [[nodiscard]] Result<void> tidy(gpu::CommandList& commands, Pipelines& pipelines);
    /// Records the copies that are due.
    [[nodiscard]] Result<void> commit(gpu::CommandList& commands, Pipelines& pipelines);
    void make_readable(gpu::CommandList& commands) const;

    /// Sets the ARENA registers of `registers`.
    void bind(std::uint32_t segment, std::span<gpu::Resource> registers) const;
    [[nodiscard]] gpu::BufferView rows_of(std::uint32_t segment) const;

private:
    struct Segment {
        ResizableBuffer buffer;
        gpu::RangeAllocator words;
        std::uint64_t used = 0;           ///< Words.
        std::optional<Placed> sole_pool;  ///< If it is for one large pool.
        bool is_being_emptied = false;
    };

    struct Move {
        std::uint32_t from_segment = 0;
        std::uint32_t to_segment = 0;
        std::uint64_t from = 0;
        std::uint64_t to = 0;
        std::uint64_t words = 0;
    };

    [[nodiscard]] Result<Placed> place(const PoolShape& shape);
    [[nodiscard]] Result<Placed> place_alone(const PoolShape& shape);
    [[nodiscard]] Result<Placed> place_in(std::uint32_t index, const PoolShape& shape);
    [[nodiscard]] std::uint32_t add_segment(std::uint64_t words);
    void free(const Placed& placed);
    [[nodiscard]] Result<void> record_moves(gpu::CommandList& commands, Pipelines& pipelines);
    [[nodiscard]] gpu::BufferView window(std::uint32_t index, std::size_t section,
                                         std::uint32_t stride) const;

    gpu::Device& device_;
    std::shared_ptr<gpu::Account> account_;
    ThreadPolicy threads_;
    std::vector<std::unique_ptr<Segment>> segments_;  ///< Null where one has been freed.
    HandlePool<ArenaRange, Placed> ranges_;
    std::vector<Location> locations_;  ///< By the index of the range.
    std::vector<Move> moves_;
    std::vector<Placed> vacated_;  ///< Still to be read by `moves_`.
    Tables tables_;
    WorkList work_;
};

}  // namespace bulti::effects
