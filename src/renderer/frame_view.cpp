#include "renderer/frame_view.h"

#include "scene/camera.h"

#include <glm/matrix.hpp>

namespace bulti::renderer {
namespace {

/// In doubles, since a projection's determinant can be too small for a float.
glm::mat4 inverted(const glm::mat4& matrix) {
    return glm::mat4(glm::inverse(glm::dmat4(matrix)));
}

}  // namespace

FrameView FrameView::stage(gpu::CommandList& commands, const CameraDesc& camera, glm::uvec2 size) {
    hlsl::FrameViewConstants constants{.view_from_world = view_from_world(camera),
                                       .clip_from_view = clip_from_view(camera, aspect_of(size)),
                                       .pixel_size = 1.0F / glm::vec2(size),
                                       .near_plane = camera.near_plane,
                                       .far_plane = camera.far_plane};
    constants.world_from_view = inverted(constants.view_from_world);
    constants.view_from_clip = inverted(constants.clip_from_view);
    constants.eye = constants.world_from_view[camera.ortho_height ? 2 : 3];
    return {.size = size, .constants = constants, .staged = commands.stage_constants(constants)};
}

float FrameView::distance_to(const glm::vec3& point) const {
    return -(constants.view_from_world * glm::vec4(point, 1.0F)).z;
}

float aspect_of(glm::uvec2 size) {
    return static_cast<float>(size.x) / static_cast<float>(size.y);
}

}  // namespace bulti::renderer
