// The buffers of one emitter's particles: 36 bytes a slot, and more only for what it uses.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/gpu_lists.h"
#include "gpu/command_list.h"

namespace bulti::effects {

/// The buffers of shaders/streams.hlsli, in its order. All but the first three may be absent.
constexpr std::size_t kStreamCount = 7;

struct PoolStorage {
    std::uint32_t regions = 0;
    std::uint32_t slots = 0;
    std::uint32_t blocks = 0;
    std::array<OwnedBuffer, kStreamCount> streams;
    OwnedBuffer claims;  ///< The slot of each birth of a round.
    OwnedBuffer occupied;
    OwnedBuffer tallies;
    OwnedBuffer slots_in_use;  ///< hlsl::ListArguments, up to each run's last occupied slot.

    // Of an emitter with events. Their contents last for one round.
    OwnedBuffer event_sets;
    OwnedBuffer events;
    OwnedBuffer event_list;
    OwnedBuffer event_ranges;

    [[nodiscard]] static Result<PoolStorage> create(gpu::Device& device,
                                                    const CompiledEmitter& emitter,
                                                    std::uint32_t regions);

    /// Takes over the contents of a smaller storage, which may have no regions.
    void start_from(gpu::CommandList& commands, const PoolStorage& smaller) const;
};

}  // namespace bulti::effects
