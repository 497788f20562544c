// Sprites that are mostly geometry.
#include "core/math.h"
#include "effects/desc/textures/noise_tile.h"
#include "effects/desc/textures/painters.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace bulti::textures {
namespace {

constexpr float kFullTurn = 2.0F * std::numbers::pi_v<float>;

glm::vec4 white_with(float alpha) {
    return {1.0F, 1.0F, 1.0F, std::clamp(alpha, 0.0F, 1.0F)};
}

/// 1 at 0, and about a third at `width`.
float bell(float distance, float width) {
    return std::exp(-distance * distance / (width * width));
}

/// A diffraction spike, which narrows and dims to nothing at `length`.
float spike(float along, float across, float length) {
    const float left = std::max(1.0F - std::abs(along) / length, 0.0F);
    const float width = 0.006F + 0.022F * left * left;
    return left * left * (0.8F * bell(across, width) + 0.12F * left * bell(across, 4.0F * width));
}

}  // namespace

glm::vec4 paint_dot(const Texel& texel) {
    const float inside = std::max(1.0F - (texel.x * texel.x + texel.y * texel.y), 0.0F);
    return white_with(inside * inside);
}

glm::vec4 paint_beam(const Texel& texel) {
    return paint_dot({.y = texel.y});
}

glm::vec4 paint_white(const Texel& /*texel*/) {
    return white_with(1.0F);
}

glm::vec4 paint_spark(const Texel& texel) {
    constexpr float kHead = 0.55F;
    const float tail = std::min((texel.x + 1.0F) / (kHead + 1.0F), 1.0F);
    const float ahead = std::max(texel.x - kHead, 0.0F) * 2.0F;
    const float distance = std::hypot(ahead, texel.y);
    const float width = 0.06F + 0.2F * tail;
    const float light = 0.9F * bell(distance, width) + 0.14F * bell(distance, 2.0F * width);
    return white_with(light * tail * std::sqrt(tail) * ease(0.88F, 0.3F, distance));
}

glm::vec4 paint_star(const Texel& texel) {
    const float radius = std::hypot(texel.x, texel.y);
    const float rising = (texel.x + texel.y) / std::numbers::sqrt2_v<float>;
    const float falling = (texel.x - texel.y) / std::numbers::sqrt2_v<float>;
    const float spikes = spike(texel.x, texel.y, 0.98F) + spike(texel.y, texel.x, 0.98F) +
                         0.5F * (spike(rising, falling, 0.5F) + spike(falling, rising, 0.5F));
    const float turn = std::atan2(texel.y, texel.x) / kFullTurn;
    const float rays = 0.4F + 1.2F * NoiseTile::clouds().at(3.0F * turn, 0.3F);
    const float halo = 0.45F * std::exp(-9.0F * radius) * rays * ease(0.95F, 0.3F, radius);
    return white_with(1.0F - std::exp(-1.6F * (spikes + halo + 2.0F * bell(radius, 0.06F))));
}

glm::vec4 paint_ring(const Texel& texel) {
    constexpr float kFront = 0.88F;
    const float radius = std::hypot(texel.x, texel.y);
    const float turn = std::atan2(texel.y, texel.x) / kFullTurn;
    const float streaks = std::max(NoiseTile::clouds().at(5.0F * turn, 0.25F * radius), 0.0F);
    const float behind = std::max(kFront - radius, 0.0F);
    const float wake = 0.5F * std::exp(-behind / (0.025F + 0.11F * streaks)) *
                       ease(0.3F, 0.7F, radius) * ease(kFront + 0.03F, kFront - 0.01F, radius);
    const float glow = 0.1F * bell(radius - kFront, 0.06F) * ease(0.99F, 0.92F, radius);
    return white_with((0.3F + 0.3F * streaks) * bell(radius - kFront, 0.014F) + wake + glow);
}

glm::vec4 paint_bubble(const Texel& texel) {
    constexpr float kSkin = 0.95F;
    const float x = texel.x / kSkin;
    const float y = texel.y / kSkin;
    const float radius = std::hypot(x, y);
    const float grazing = 1.0F - std::sqrt(std::max(1.0F - radius * radius, 0.0F));
    const float film = 0.02F + 0.8F * grazing * grazing * std::sqrt(grazing);

    // A window to the upper left shows in the near side, and again upside down in the far one.
    const float towards = -0.6F * x + 0.8F * y;
    const float beside = 0.8F * x + 0.6F * y;
    const float highlight = ease(1.0F, 0.55F, std::hypot((radius - 0.66F) / 0.11F, beside / 0.27F));
    const float echo = 0.3F * bell(radius - 0.78F, 0.06F) * bell(beside, 0.35F);
    const float glint = towards > 0.0F ? 0.9F * highlight : echo;

    // A thin film's colour goes round the hues with its thickness.
    const float thickness =
        1.2F * grazing + 0.35F * y + 0.6F * NoiseTile::clouds().at(0.12F * x, 0.2F * y);
    const glm::vec3 sheen =
        0.74F + 0.26F * glm::cos(kFullTurn * (thickness + glm::vec3(0.0F, 0.33F, 0.67F)));
    const float alpha = std::min(film + glint, 1.0F);
    return {glm::mix(sheen, glm::vec3(1.0F), std::min(glint / alpha, 1.0F)),
            alpha * ease(1.015F, 0.985F, radius)};
}

}  // namespace bulti::textures
