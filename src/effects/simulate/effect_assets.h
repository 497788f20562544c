// The parts of an effect that never change, on the device.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/gpu_lists.h"
#include "gpu/command_list.h"

namespace bulti::effects {

struct EmitterAssets {
    OwnedBuffer surface;
    OwnedBuffer mesh_vertices;
    OwnedBuffer mesh_indices;
    OwnedBuffer mesh_draw;  ///< The arguments that draw a mesh for every slot in use.
};

struct EffectAssets {
    std::vector<gpu::Owned<gpu::Texture>> textures;
    std::vector<gpu::Owned<gpu::Texture>> vector_fields;
    OwnedBuffer grids;
    std::vector<EmitterAssets> emitters;

    [[nodiscard]] static Result<EffectAssets> upload(gpu::Device& device,
                                                     gpu::CommandList& commands,
                                                     const CompiledEffect& effect);
};

}  // namespace bulti::effects
