// Copies of live particles, for tools and tests. Nothing in a frame depends on them.
#pragma once

#include "effects/effect_system.h"
#include "effects/simulate/loaded_effect.h"

namespace bulti::effects {

struct Snapshot {
    struct Part {
        std::uint32_t emitter = 0;
        std::uint32_t firing = 0;
        OwnedBuffer records;
    };

    std::vector<Part> parts;
};

[[nodiscard]] Result<Snapshot> record_snapshot(gpu::Device& device, gpu::CommandList& commands,
                                               LoadedEffect& effect,
                                               std::span<const std::uint32_t> runs);

[[nodiscard]] std::vector<ParticleRecord> read_snapshot(const gpu::Device& device,
                                                        const Snapshot& snapshot);

}  // namespace bulti::effects
