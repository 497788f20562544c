// The buffers of one emitter's particles: 36 bytes a slot, and a bit to say that it is occupied.
#pragma once

#include "effects/gpu_lists.h"
#include "gpu/command_list.h"

namespace bulti::effects {

struct PoolStorage {
    std::uint32_t regions = 0;
    std::uint32_t slots = 0;
    std::uint32_t blocks = 0;
    OwnedBuffer positions;
    OwnedBuffer velocities;
    OwnedBuffer claims;  ///< The slot of each birth of a round.
    OwnedBuffer occupied;
    OwnedBuffer tallies;
    OwnedBuffer slots_in_use;  ///< hlsl::ListArguments, up to each run's last occupied slot.

    [[nodiscard]] static Result<PoolStorage> create(gpu::Device& device, std::uint32_t regions,
                                                    std::uint32_t capacity);

    /// Takes over the contents of a smaller storage, which may have no regions.
    void start_from(gpu::CommandList& commands, const PoolStorage& smaller) const;
};

}  // namespace bulti::effects
