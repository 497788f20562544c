// A scene's lights on the GPU.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"
#include "scene/scene_desc.h"

namespace bulti::renderer {

/// One buffer of hlsl::PunctualLight: first those that reach everywhere, then those with a volume.
struct Lights {
    gpu::Owned<gpu::Buffer> buffer;
    std::uint32_t count = 0;
    std::uint32_t unbounded_count = 0;
    glm::vec3 ambient{0.0F};
};

/// Leaves out lights that can light nothing.
[[nodiscard]] Result<Lights> upload_lights(gpu::Device& device, gpu::CommandList& commands,
                                           std::span<const LightDesc> lights,
                                           const glm::vec3& ambient);

}  // namespace bulti::renderer
