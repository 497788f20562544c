// A camera for one frame, as every pass sees it.
#pragma once

#include "core/image.h"
#include "core/math.h"
#include "gpu/command_list.h"
#include "renderer/frame/shader_types.h"

#include <bulti/components.h>

#include <bulti/scene.h>

namespace bulti::renderer {

constexpr std::string_view kParticleLayer = "particles";

struct FrameView {
    /// A scissor is folded into this and the projection, so particles need know nothing of it.
    gpu::Rectangle viewport;
    hlsl::FrameViewConstants constants{};
    std::array<glm::vec4, 6> planes{};    ///< In world space, facing inward.
    std::span<const std::string> layers;  ///< All if empty.
    Object hidden;                        ///< An object that it does not see.
    bool backdrop = false;                ///< It draws the sky or the background.

    /// `camera` must outlive the view. `jitter` shifts the picture, in pixels. The viewport may
    /// come out empty.
    [[nodiscard]] static FrameView of(const Camera& camera, glm::uvec2 picture, float time,
                                      glm::vec2 jitter = glm::vec2(0.0F));

    [[nodiscard]] bool is_perspective() const { return constants.eye.w != 0.0F; }
    [[nodiscard]] bool sees(const Bounds& bounds) const;
    [[nodiscard]] bool sees(std::string_view layer) const;

    /// How far in front of the camera a point is, along its axis.
    [[nodiscard]] float distance_to(const glm::vec3& point) const;
    /// The least and the greatest of those within `bounds`, kept between the camera's planes.
    [[nodiscard]] glm::vec2 depth_range_of(const Bounds& bounds) const;
};

/// For register b0.
[[nodiscard]] gpu::BufferView stage_views(gpu::CommandList& commands,
                                          std::span<const FrameView> views);
[[nodiscard]] gpu::BufferView stage_view(gpu::CommandList& commands, const FrameView& view);

/// The views of a cube's faces, in its order. `lens` gives their position, planes and angle.
[[nodiscard]] std::vector<FrameView> cube_views(Camera lens, std::uint32_t size, float time);

/// Width over height.
[[nodiscard]] float aspect_of(glm::uvec2 size);

}  // namespace bulti::renderer
