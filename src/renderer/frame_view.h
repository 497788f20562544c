// A camera for one frame, as every pass sees it.
#pragma once

#include "gpu/command_list.h"
#include "renderer/shader_types.h"
#include "scene/scene_desc.h"

namespace bulti::renderer {

struct FrameView {
    glm::uvec2 size{0};
    hlsl::FrameViewConstants constants{};
    gpu::BufferView staged;  ///< `constants` on the GPU, for register b0.

    [[nodiscard]] static FrameView stage(gpu::CommandList& commands, const CameraDesc& camera,
                                         glm::uvec2 size);

    /// How far in front of the camera a point is, along its axis.
    [[nodiscard]] float distance_to(const glm::vec3& point) const;
};

/// Width over height.
[[nodiscard]] float aspect_of(glm::uvec2 size);

}  // namespace bulti::renderer
