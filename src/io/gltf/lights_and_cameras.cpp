#include "io/gltf/lights_and_cameras.h"

#include "io/gltf/vertices.h"
#include "io/text.h"

#include <algorithm>
#include <cmath>

namespace bulti::io::gltf {
namespace {

/// Of distances and intensities. It keeps their squares and products finite.
constexpr double kLargestQuantity = 1e12;

bool is_quantity(double value) {
    return value >= 0.0 && value <= kLargestQuantity;
}

glm::vec3 forward_of(const glm::mat4& model_from_node) {
    return unit_or(-glm::vec3(model_from_node[2]), {0.0F, 0.0F, -1.0F});
}

Result<LightType> light_type_of(const std::string& name) {
    if (name == "directional") {
        return LightType::Directional;
    }
    if (name == "point") {
        return LightType::Point;
    }
    if (name == "spot") {
        return LightType::Spot;
    }
    return damaged("there is no light type " + quote(name));
}

/// A camera at the origin, if the numbers make one.
std::optional<Camera> lens_of(const tinygltf::Camera& source) {
    constexpr double kHalfTurn = 180.0;
    // glTF allows no far plane at all, and an orthographic near plane of 0.
    constexpr double kEndlessRatio = 1e6;
    Camera camera;
    double near_plane = source.perspective.znear;
    double far_plane = source.perspective.zfar;
    if (source.type == "orthographic") {
        const double height = 2.0 * std::abs(source.orthographic.ymag);
        if (height == 0.0 || !is_quantity(height)) {
            return std::nullopt;
        }
        camera.ortho_height = static_cast<float>(height);
        near_plane = source.orthographic.znear;
        far_plane = source.orthographic.zfar;
        near_plane = near_plane == 0.0 ? far_plane / kEndlessRatio : near_plane;
    } else {
        const double fov = glm::degrees(source.perspective.yfov);
        if (fov <= 0.0 || fov >= kHalfTurn || near_plane == 0.0) {
            return std::nullopt;
        }
        camera.fov = static_cast<float>(fov);
        far_plane = far_plane == 0.0 ? near_plane * kEndlessRatio : far_plane;
    }
    far_plane = std::min(far_plane, kLargestQuantity);
    if (!is_quantity(near_plane) || !is_quantity(far_plane)) {
        return std::nullopt;
    }
    camera.near_plane = static_cast<float>(near_plane);
    camera.far_plane = static_cast<float>(far_plane);
    return camera.near_plane < camera.far_plane ? std::optional(camera) : std::nullopt;
}

}  // namespace

Result<Light> read_light(const File& file, int index, const glm::mat4& model_from_node) {
    BULTI_TRY_ASSIGN(const tinygltf::Light* source, item_at(file.lights, index, "light"));
    Light light{.position = model_from_node[3], .direction = forward_of(model_from_node)};
    BULTI_TRY_ASSIGN(light.type, light_type_of(source->type));
    BULTI_TRY(read_numbers(source->color, {&light.color[0], 3}, "a light's colour"));
    light.color = glm::clamp(light.color, 0.0F, 1.0F);
    if (!is_quantity(source->intensity) || !is_quantity(source->range)) {
        return damaged(
            fmt::format("light {} has a negative or absurdly large intensity or range", index));
    }
    light.intensity = static_cast<float>(source->intensity);
    if (source->range > 0.0 && light.type != LightType::Directional) {
        light.range = static_cast<float>(source->range);
    }
    if (light.type == LightType::Spot) {
        constexpr double kRightAngle = 90.0;
        if (source->spot.outerConeAngle <= 0.0) {
            return damaged(fmt::format("light {} has a cone with no width", index));
        }
        // Exporters round a right angle up, and give a hard edge two equal angles.
        const double outer = std::min(glm::degrees(source->spot.outerConeAngle), kRightAngle);
        light.angle = static_cast<float>(outer);
        light.inner_angle =
            static_cast<float>(std::clamp(glm::degrees(source->spot.innerConeAngle), 0.0, outer));
    }
    return light;
}

Result<Camera> read_camera(const File& file, int index, const glm::mat4& model_from_node) {
    BULTI_TRY_ASSIGN(const tinygltf::Camera* source, item_at(file.cameras, index, "camera"));
    std::optional<Camera> camera = lens_of(*source);
    if (!camera) {
        return damaged(fmt::format("camera {} has an impossible view or depth range", index));
    }
    camera->position = model_from_node[3];
    // Far from the origin, a point close ahead would round to another direction.
    const float distance = std::max(glm::length(camera->position), 1.0F);
    camera->look_at = camera->position + distance * forward_of(model_from_node);
    camera->up = unit_or(glm::vec3(model_from_node[1]), camera->up);
    return *camera;
}

}  // namespace bulti::io::gltf
