// Smoke and flame, from noise that flows.
#include "effects/desc/textures/noise_tile.h"
#include "effects/desc/textures/painters.h"

#include <algorithm>
#include <cmath>

namespace bulti::textures {
namespace {

/// A ball of billows that roll outwards, swell and tear as `age` goes from 0 to 1.
glm::vec4 billowing_smoke(const Texel& texel, float age, float pattern) {
    const float border = ease(0.97F, 0.6F, texel.x * texel.x + texel.y * texel.y);
    if (border == 0.0F) {
        return {0.6F, 0.6F, 0.6F, 0.0F};
    }
    const NoiseTile& clouds = NoiseTile::clouds();
    const NoiseTile& billows = NoiseTile::billows();
    const float size = 0.72F + 0.26F * age * (2.0F - age);
    float x = texel.x / size;
    float y = texel.y / size;
    const float stirring = 0.12F + 0.3F * age;
    const float push_x = clouds.at(0.16F * x + 0.1F * age + pattern, 0.16F * y) - 0.5F;
    const float push_y = clouds.at(0.16F * x + 0.5F, 0.16F * y - 0.1F * age + pattern) - 0.5F;
    x += stirring * push_x;
    y += stirring * push_y;

    // The lumps are foreshortened towards the rim, as they would be on a ball.
    const float reach = x * x + y * y;
    const float zoom = (0.36F - 0.1F * age) * (1.0F + 0.25F * reach);
    const float u = x * zoom + pattern;
    const float v = y * zoom - 0.06F * age;
    const float lump = billows.at(u, v);
    const float wisps = clouds.at(1.3F * u + 0.3F * push_y, 1.3F * v + 0.3F * push_x) - 0.5F;
    const float thickness = 0.72F - 0.95F * reach + 0.75F * (lump - 0.5F) +
                            (0.2F + 0.9F * age) * wisps - 0.5F * age * age;
    const float depth = std::max(thickness + 0.08F, 0.0F);
    const float alpha = 1.0F - std::exp(-(4.5F - 3.3F * age) * depth * depth);

    // Lit from above: a lump shades what is below it, and creases are dark. Thin smoke is flat.
    const float relief = 2.0F * lump - billows.at(u, v + 0.018F) - billows.at(u, v + 0.05F);
    const float shape = 0.34F * relief + 0.42F * (lump - 0.5F) + 0.14F * y;
    const float contrast = (1.0F - 0.6F * age) * (0.45F + 0.55F * alpha);
    const float light = std::clamp(0.64F + contrast * shape, 0.2F, 1.0F);
    return {light, light, light, alpha * border};
}

}  // namespace

glm::vec4 paint_puff(const Texel& texel) {
    return billowing_smoke(texel, 0.35F, 0.62F);
}

glm::vec4 paint_smoke(const Texel& texel) {
    glm::vec4 color = billowing_smoke(texel, texel.phase, 0.21F);
    color.a *= ease(1.0F, 0.7F, texel.phase);
    return color;
}

glm::vec4 paint_flame(const Texel& texel) {
    const NoiseTile& clouds = NoiseTile::clouds();
    const float height = 0.5F + 0.5F * texel.y;
    // Gas speeds up as it rises, which draws the pattern out. Each layer scrolls by a whole tile in
    // one loop, so the last frame leads into the first.
    const float risen = std::sqrt(height + 0.15F);
    const float sway = clouds.at(0.1F * texel.x + 0.3F, 0.6F * risen - texel.phase) - 0.5F;
    const float x = texel.x + (0.1F + 0.9F * height) * sway;
    const float tongues = clouds.at(0.42F * x + 0.7F, 0.7F * risen - texel.phase + 0.4F) - 0.5F;
    const float folds = clouds.at(0.4F * x + 0.35F * tongues, 0.8F * risen - texel.phase) - 0.5F;

    const float width = 0.86F - 0.2F * height;
    const float below = std::max(0.24F - height, 0.0F) / 0.24F;
    const float fuel = 1.0F - x * x / (width * width) - below * below - 1.15F * height +
                       (0.4F + 2.0F * height) * tongues;
    // A flame is a sheet, and brightest where it is seen edge on: at its rim and along its folds.
    const float body = ease(0.0F, 0.3F - 0.16F * height, fuel);
    const float sheets = ease(0.22F, 0.0F, std::abs(folds));
    const float heat = std::clamp(0.16F * body + fuel * (0.7F + 0.35F * sheets), 0.0F, 1.0F);
    const float border = ease(0.97F, 0.75F, std::abs(texel.x)) * ease(0.98F, 0.8F, texel.y) *
                         ease(-0.98F, -0.45F, texel.y);
    const float alpha = body * (0.3F + 0.15F * sheets + 0.55F * heat) * border;
    return {1.0F, 0.08F + 0.62F * heat * std::sqrt(heat), 0.008F + 0.24F * heat * heat * heat,
            alpha};
}

glm::vec4 paint_wisp(const Texel& texel) {
    // The flame's green follows its heat, which alpha must carry alone here.
    const glm::vec4 flame = paint_flame(texel);
    return {1.0F, 1.0F, 1.0F, flame.a * std::min(0.2F + 1.15F * flame.g, 1.0F)};
}

}  // namespace bulti::textures
