#include "effects/desc/expression/noise.h"

#include <array>

namespace bulti {
namespace {

constexpr glm::vec3 kOffLattice(0.317F, 0.571F, 0.139F);
constexpr float kNoiseGain = 1.7F;
constexpr float kCurlGain = 0.88F;

glm::uvec3 mix_lanes(glm::uvec3 state) {
    state.x += state.y * state.z;
    state.y += state.z * state.x;
    state.z += state.x * state.y;
    return state;
}

glm::uvec3 hash_cell(const glm::ivec3& cell) {
    const glm::uvec3 state = mix_lanes(glm::uvec3(cell) * 1664525U + 1013904223U);
    return mix_lanes(state ^ (state >> 16U));
}

glm::vec3 gradient_of(std::uint32_t bits) {
    return glm::vec3(glm::uvec3(bits >> 24U, bits >> 16U, bits >> 8U) & 255U) / 127.5F - 1.0F;
}

/// Three unrelated noises: each has its slope in xyz and its value in w.
std::array<glm::vec4, 3> noise_fields(const glm::vec3& point) {
    constexpr float kFarthestCell = 1e9F;  // Within an int.
    if (!glm::all(glm::lessThan(glm::abs(point), glm::vec3(kFarthestCell)))) {
        return {glm::vec4(0.0F), glm::vec4(0.0F), glm::vec4(0.0F)};
    }
    const glm::vec3 cell = glm::floor(point + kOffLattice);
    const glm::vec3 inside = point + kOffLattice - cell;
    const glm::vec3 fade = inside * inside * inside * (inside * (inside * 6.0F - 15.0F) + 10.0F);
    const glm::vec3 fade_slope = 30.0F * inside * inside * (inside * (inside - 2.0F) + 1.0F);
    std::array<glm::vec4, 3> fields{glm::vec4(0.0F), glm::vec4(0.0F), glm::vec4(0.0F)};
    for (int index = 0; index < 8; ++index) {
        const glm::vec3 corner(index % 2, index / 2 % 2, index / 4);
        const glm::vec3 part = glm::mix(1.0F - fade, fade, corner);
        const float weight = part.x * part.y * part.z;
        const glm::vec3 weight_slope = (corner * 2.0F - 1.0F) * fade_slope *
                                       glm::vec3(part.y * part.z, part.z * part.x, part.x * part.y);
        const glm::uvec3 bits = hash_cell(glm::ivec3(cell + corner));
        for (int field = 0; field < 3; ++field) {
            const glm::vec3 gradient = gradient_of(bits[field]);
            const float value = glm::dot(gradient, inside - corner);
            fields[field] += glm::vec4(gradient * weight + weight_slope * value, value * weight);
        }
    }
    return fields;
}

}  // namespace

float gradient_noise(const glm::vec3& point) {
    return glm::clamp(noise_fields(point)[0].w * kNoiseGain, -1.0F, 1.0F);
}

glm::vec3 curl_noise(const glm::vec3& point) {
    const auto [x, y, z] = noise_fields(point);
    return glm::vec3(z.y - y.z, x.z - z.x, y.x - x.y) * kCurlGain;
}

}  // namespace bulti
