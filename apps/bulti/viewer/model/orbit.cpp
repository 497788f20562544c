#include "viewer/model/orbit.h"

#include "scene/camera.h"

#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace bulti::viewer {

void orbit(Camera& camera, const glm::vec2& drag) {
    constexpr float kTurnPerHeight = glm::radians(240.0F);
    constexpr float kSteepest = glm::radians(89.0F);
    const glm::vec3 offset = camera.position - camera.look_at;
    const float level = std::hypot(offset.x, offset.z);
    const float heading = std::atan2(offset.x, offset.z) - drag.x * kTurnPerHeight;
    const float pitch =
        std::clamp(std::atan2(offset.y, level) + drag.y * kTurnPerHeight, -kSteepest, kSteepest);
    const glm::vec3 side(std::sin(heading) * std::cos(pitch), std::sin(pitch),
                         std::cos(heading) * std::cos(pitch));
    camera.position = camera.look_at + glm::length(offset) * side;
}

void pan(Camera& camera, const glm::vec2& drag) {
    const float height = view_height(camera);
    const glm::mat3 axes = glm::transpose(glm::mat3(view_from_world(camera)));
    const glm::vec3 shift = height * (drag.y * axes[1] - drag.x * axes[0]);
    camera.position += shift;
    camera.look_at += shift;
}

void zoom(Camera& camera, float steps) {
    constexpr float kFactorPerStep = 0.88F;
    constexpr float kNearest = 1e-3F;
    constexpr float kFarthest = 1e6F;
    constexpr float kPlaneMargin = 4.0F;
    const float factor = std::pow(kFactorPerStep, steps);
    if (camera.ortho_height) {
        camera.ortho_height = std::clamp(*camera.ortho_height * factor, kNearest, kFarthest);
        return;
    }
    const glm::vec3 offset = camera.position - camera.look_at;
    const float before = std::max(glm::length(offset), kNearest);
    const float distance = std::clamp(before * factor, kNearest, kFarthest);
    camera.position = camera.look_at + offset * (distance / before);
    camera.near_plane = std::min(camera.near_plane, distance / kPlaneMargin);
    camera.far_plane = std::max(camera.far_plane, distance * kPlaneMargin);
}

}  // namespace bulti::viewer
