// What every effect and every view uses.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"

namespace bulti::effects {

struct SharedResources {
    gpu::Sampler clamping;
    gpu::Sampler repeating;
    gpu::Sampler nearest;
    gpu::Owned<gpu::Buffer> quad_indices;
    // These stand in for what the host has not given. They are bound, and never read.
    gpu::Owned<gpu::Texture> blank_flat;
    gpu::Owned<gpu::Texture> blank_volume;
    bool is_filled = false;

    [[nodiscard]] static Result<SharedResources> create(gpu::Device& device);
    /// Before the first use. Later calls do nothing.
    void fill(gpu::CommandList& commands);
};

}  // namespace bulti::effects
