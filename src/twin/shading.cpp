#include "twin/shading.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bulti::twin {
namespace {

using std::pow;
using std::numbers::pi;

struct ShadedPoint {
    glm::dvec3 position;
    glm::dvec3 normal;
    glm::dvec3 to_eye;
    glm::dvec3 base_color;
    double roughness = 1.0;
    double metallic = 0.0;
};

glm::dvec3 brdf(const ShadedPoint& point, const glm::dvec3& to_light) {
    const glm::dvec3 halfway = glm::normalize(to_light + point.to_eye);
    const double n_l = std::abs(glm::dot(point.normal, to_light));
    const double n_v = std::abs(glm::dot(point.normal, point.to_eye));
    const double n_h = glm::dot(point.normal, halfway);
    const double alpha2 = pow(point.roughness, 4);

    const double distribution = alpha2 / (pi * pow(n_h * n_h * (alpha2 - 1) + 1, 2));
    const double masking = 2 * n_l * n_v /
                           (n_v * std::sqrt(alpha2 + (1 - alpha2) * n_l * n_l) +
                            n_l * std::sqrt(alpha2 + (1 - alpha2) * n_v * n_v));
    const glm::dvec3 specular(distribution * masking / (4 * n_l * n_v));

    const double weight = pow(1 - std::abs(glm::dot(point.to_eye, halfway)), 5);
    const glm::dvec3 dielectric = glm::mix(point.base_color / pi, specular, 0.04 + 0.96 * weight);
    const glm::dvec3 metal = specular * (point.base_color + (1.0 - point.base_color) * weight);
    return glm::mix(dielectric, metal, point.metallic);
}

/// The light that leaves the point toward the eye.
glm::dvec3 shade(const ShadedPoint& point, const Light& light) {
    const glm::dvec3 direction = glm::normalize(glm::dvec3(light.direction));
    glm::dvec3 to_light = -direction;
    double strength = light.intensity;
    if (light.type != LightType::Directional) {
        const double distance = glm::distance(glm::dvec3(light.position), point.position);
        to_light = (glm::dvec3(light.position) - point.position) / distance;
        strength /= distance * distance;
        if (light.range) {
            strength *= std::clamp(1 - pow(distance / *light.range, 4), 0.0, 1.0);
        }
    }
    if (light.type == LightType::Spot) {
        const double outer = std::cos(glm::radians<double>(light.angle));
        const double inner = std::cos(glm::radians<double>(light.inner_angle));
        const double fade = (glm::dot(direction, -to_light) - outer) / (inner - outer);
        strength *= pow(std::clamp(fade, 0.0, 1.0), 2);
    }
    const double cosine = glm::dot(point.normal, to_light);
    return cosine > 0 ? brdf(point, to_light) * glm::dvec3(light.color) * strength * cosine
                      : glm::dvec3(0.0);
}

}  // namespace

Image shade_wall(const SceneDesc& scene) {
    const ObjectDesc& object = scene.objects.at(0);
    const glm::dvec3 eye(scene.cameras.at(0).position);
    const glm::dvec2 size(scene.render.size);
    const double metres_per_pixel = 2 * eye.z * std::tan(glm::radians(30.0)) / size.y;
    Image image = Image::blank(scene.render.size.x, scene.render.size.y, Encoding::Float32);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::dvec2 offset = metres_per_pixel * (glm::dvec2(x, y) + 0.5 - 0.5 * size);
            const glm::dvec3 position(offset.x, -offset.y, 0);
            const ShadedPoint point{.position = position,
                                    .normal = {0, 0, 1},
                                    .to_eye = glm::normalize(eye - position),
                                    .base_color = glm::vec3(object.color),
                                    .roughness = object.roughness.value_or(1),
                                    .metallic = object.metallic.value_or(0)};
            glm::dvec3 sum(0.0);
            for (const Light& light : scene.lights) {
                sum += shade(point, light);
            }
            image.set(x, y, glm::vec4(sum * double{object.color.a}, 1));
        }
    }
    return image;
}

}  // namespace bulti::twin
