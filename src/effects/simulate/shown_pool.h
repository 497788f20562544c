#pragma once

#include "effects/pipelines.h"
#include "effects/simulate/effect_assets.h"

namespace bulti::effects {

/// What drawing needs of a pool. It holds for one frame.
struct ShownPool {
    gpu::Bindings bindings;  ///< Those of shown.hlsli.
    gpu::Buffer slots_in_use;
    std::uint32_t capacity = 0;  ///< Of a region.
    std::uint32_t slots = 0;
    std::uint32_t blocks = 0;
    std::uint32_t most_slots = 0;  ///< The capacity of the runs that have any.
    std::uint32_t most_alive = 0;  ///< A bound that follows recent births.
    Pipelines* pipelines = nullptr;
    const CompiledLook* look = nullptr;
    const EmitterAssets* assets = nullptr;
    std::span<const gpu::Owned<gpu::Texture>> textures;
};

}  // namespace bulti::effects
