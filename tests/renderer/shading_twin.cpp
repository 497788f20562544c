#include "renderer/shading_twin.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bulti::testing {
namespace {

using std::pow;
using std::numbers::pi;

glm::dvec3 brdf(const ShadedPoint& point, const glm::dvec3& to_light) {
    const auto halfway = glm::normalize(to_light + point.to_eye);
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
    const auto dielectric = glm::mix(point.base_color / pi, specular, 0.04 + 0.96 * weight);
    const auto metal = specular * (point.base_color + (1.0 - point.base_color) * weight);
    return glm::mix(dielectric, metal, point.metallic);
}

}  // namespace

glm::dvec3 shade(const ShadedPoint& point, const Light& light) {
    const auto direction = glm::normalize(glm::dvec3(light.direction));
    auto to_light = -direction;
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

}  // namespace bulti::testing
