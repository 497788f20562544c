// One round of simulation, for all effects at once: at most one tick of each run. Runs add their
// pools' work, and it is recorded by phase:
//
//     update | allocate, birth | for each depth of children: list events, allocate, birth
#pragma once

#include "effects/draw/view.h"
#include "effects/runtime/batches.h"
#include "effects/simulate/pool.h"

namespace bulti::effects {

/// A pool in the tables of a pass.
struct PoolInTables {
    const LoadedEmitter* emitter = nullptr;
    std::uint32_t row = 0;  ///< Of its hlsl::PoolState.
    std::uint32_t segment = 0;
    std::uint32_t slots = 0;  ///< No slot at or past this one is in use.
    std::uint32_t expected =
        0;  ///< About how many are. It follows from the effect and its time alone.
};

/// The host's world, as particles collide with it.
struct World {
    std::span<const hlsl::Collider> colliders;
    const View* depth_view = nullptr;
};

class Round {
public:
    /// It overwrites `tables` in each round.
    Round(Runtime& runtime, Tables& tables) : runtime_(runtime), tables_(tables) {}

    void begin(const World& world);
    [[nodiscard]] Tables& tables() { return tables_; }

    void update(const PoolInTables& pool);
    /// `row` is that of an hlsl::BirthJob with these `flags`. `count` is the job's, or for children
    /// a bound on it. The births of a later `stage` come after all of an earlier one's.
    void give_births(const PoolInTables& pool, std::uint32_t row, std::uint32_t flags,
                     std::uint32_t count, std::uint32_t stage = 0,
                     std::uint32_t parent_segment = 0);
    /// Lists the events of one kind of a pool, for the children of `stage`.
    [[nodiscard]] hlsl::EventSource list_events(const Pool& parent, const CompiledEmitter& emitter,
                                                std::uint32_t event, std::uint32_t stage);

    [[nodiscard]] Result<void> record(gpu::CommandList& commands);

private:
    [[nodiscard]] std::uint32_t loop_turns_of(const LoadedEmitter& emitter) const;
    [[nodiscard]] gpu::Bindings world_bindings(gpu::CommandList& commands);

    Runtime& runtime_;
    Tables& tables_;
    World world_;
    Batches batches_;
    bool collides_ = false;
};

}  // namespace bulti::effects
