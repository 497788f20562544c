// Copies of live particles, for tools and tests. Nothing in a frame depends on them.
#pragma once

#include "effects/effect_system.h"
#include "effects/simulate/instance.h"
#include "effects/simulate/shown_pools.h"

namespace bulti::effects {

struct Snapshot {
    struct Part {
        std::uint32_t emitter = 0;
        std::uint32_t firing = 0;
        gpu::Owned<gpu::Buffer> records;
    };

    std::vector<Part> parts;
};

[[nodiscard]] Result<Snapshot> record_snapshot(Runtime& runtime, gpu::CommandList& commands,
                                               ShownPools& shown, const PlayingInstance& instance);

[[nodiscard]] std::vector<ParticleRecord> read_snapshot(const gpu::Device& device,
                                                        const Snapshot& snapshot);

}  // namespace bulti::effects
