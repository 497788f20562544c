#include "scene/camera.h"

#include "scene/placement.h"

#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace bulti {
namespace {

constexpr glm::vec3 kFramingSide{0.3F, 0.35F, 1.0F};  // From the subject toward the camera.
constexpr float kFramingFov = 40.0F;
constexpr float kFramingFill = 0.92F;  // Of the picture, along its tighter axis.
constexpr float kFramingDepthRange =
    100.0F;  // The planes stand this many times nearer and farther.

/// The columns are the camera's right, up and back.
glm::mat3 camera_axes(const glm::dvec3& backward, const glm::dvec3& up = {0, 1, 0}) {
    constexpr double kVertical = 1e-6;
    const double length = glm::length(backward);
    const glm::dvec3 back = length > 0.0 ? backward / length : glm::dvec3(0, 0, 1);
    glm::dvec3 right = glm::cross(up, back);
    if (!(glm::length(right) > kVertical * glm::length(up))) {
        const glm::dvec3 stand_in =
            std::abs(back.x) < 0.5 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 0, 1);
        right = stand_in - back * glm::dot(stand_in, back);
    }
    right = glm::normalize(right);
    return glm::mat3(glm::dmat3(right, glm::cross(back, right), back));
}

}  // namespace

Result<void> check_camera(const Camera& camera) {
    constexpr float kStraightAngle = 180.0F;
    const glm::vec3 lens(camera.near_plane, camera.far_plane, camera.ortho_height.value_or(0.0F));
    for (const glm::vec3& numbers : {camera.position, camera.look_at, camera.up, lens}) {
        if (glm::any(glm::isnan(numbers)) || glm::any(glm::isinf(numbers))) {
            return fail(Code::BadValue, "a camera has a NaN or an infinity in it");
        }
    }
    const bool has_lens = camera.ortho_height ? *camera.ortho_height > 0.0F
                                              : camera.fov > 0.0F && camera.fov < kStraightAngle &&
                                                    camera.near_plane > 0.0F;
    if (!has_lens || camera.near_plane >= camera.far_plane) {
        return fail(Code::BadValue, "a camera's angle or its planes leave it nothing to see",
                    "keep 0 < fov < 180 and 0 < near < far");
    }
    return {};
}

glm::mat4 view_from_world(const Camera& camera) {
    const glm::mat3 rotation =
        glm::transpose(camera_axes(camera.position - camera.look_at, camera.up));
    glm::mat4 matrix(rotation);
    matrix[3] = glm::vec4(rotation * -camera.position, 1.0F);
    return matrix;
}

glm::mat4 clip_from_view(const Camera& camera, float aspect) {
    const float depth_range = camera.far_plane - camera.near_plane;
    glm::mat4 matrix(0.0F);
    if (camera.ortho_height) {
        matrix[1][1] = 2.0F / *camera.ortho_height;
        matrix[2][2] = 1.0F / depth_range;
        matrix[3][2] = camera.far_plane / depth_range;
        matrix[3][3] = 1.0F;
    } else {
        matrix[1][1] = 1.0F / std::tan(glm::radians(camera.fov) / 2.0F);
        matrix[2][2] = camera.near_plane / depth_range;
        matrix[3][2] = camera.near_plane * (camera.far_plane / depth_range);
        matrix[2][3] = -1.0F;
    }
    matrix[0][0] = matrix[1][1] / aspect;
    return matrix;
}

float view_height(const Camera& camera) {
    return camera.ortho_height.value_or(2.0F * glm::distance(camera.position, camera.look_at) *
                                        std::tan(glm::radians(camera.fov) / 2.0F));
}

Camera frame_bounds(const Bounds& bounds, float aspect) {
    if (bounds.empty()) {
        return {};
    }
    const glm::vec3 centre = 0.5F * (bounds.low + bounds.high);
    const glm::mat3 axes = camera_axes(kFramingSide);
    const glm::vec2 slopes =
        kFramingFill * std::tan(glm::radians(kFramingFov) / 2.0F) * glm::vec2(aspect, 1.0F);

    // Each side of the view is pushed out until it clears every corner. Where opposite sides
    // then meet is the nearest that the camera can stand.
    glm::vec2 right_and_top(0.0F);
    glm::vec2 left_and_bottom(0.0F);
    for (const glm::vec3& corner : corners_of(bounds)) {
        const glm::vec3 offset = glm::transpose(axes) * (corner - centre);
        right_and_top = glm::max(right_and_top, slopes * offset.z + glm::vec2(offset));
        left_and_bottom = glm::max(left_and_bottom, slopes * offset.z - glm::vec2(offset));
    }
    const glm::vec2 distances = 0.5F * (right_and_top + left_and_bottom) / slopes;
    const float needed = std::max(distances.x, distances.y);
    const float distance = needed > 0.0F ? needed : 1.0F;  // A point has no size to go by.

    // Perspective makes the box lopsided, and less so on the axis that has room to spare.
    const glm::vec2 shift = 0.5F * (right_and_top - left_and_bottom) * distances / distance;
    const glm::vec3 aim = centre + axes * glm::vec3(shift, 0.0F);
    return {.position = aim + distance * axes[2],
            .look_at = aim,
            .fov = kFramingFov,
            .near_plane = distance / kFramingDepthRange,
            .far_plane = distance * kFramingDepthRange};
}

}  // namespace bulti
