#include "core/image.h"
#include "core/math.h"
#include "scene/random_stream.h"

#include <bulti/components.h>

#include <algorithm>
#include <cmath>

namespace bulti {
namespace {

/// Tries for each plant, before the ground is taken to be unfit.
constexpr std::uint64_t kTriesPerPlant = 100;

/// In degrees, across one texel.
float slope_at(const Terrain& terrain, float x, float z) {
    const float step_x = 0.5F * terrain.size.x / static_cast<float>(terrain.heights->width);
    const float step_z = 0.5F * terrain.size.z / static_cast<float>(terrain.heights->height);
    const glm::vec2 rise(height_at(terrain, x + step_x, z) - height_at(terrain, x - step_x, z),
                         height_at(terrain, x, z + step_z) - height_at(terrain, x, z - step_z));
    return glm::degrees(std::atan(glm::length(rise / (2.0F * glm::vec2(step_x, step_z)))));
}

bool suits(const Terrain& terrain, const Scatter& options, const glm::vec3& foot) {
    constexpr float kSheer = 90.0F;
    const bool minds_slope = terrain.heights && options.max_slope < kSheer;
    return foot.y >= options.lowest.value_or(foot.y) &&
           foot.y <= options.highest.value_or(foot.y) &&
           std::hypot(foot.x, foot.z) >= options.clearing &&
           (!minds_slope || slope_at(terrain, foot.x, foot.z) <= options.max_slope);
}

}  // namespace

float height_at(const Terrain& terrain, float x, float z) {
    if (!terrain.heights || !is_whole(*terrain.heights)) {
        return 0.0F;
    }
    const Image& map = *terrain.heights;
    const glm::uvec2 last(map.width - 1, map.height - 1);
    const glm::vec2 across = glm::vec2(x / terrain.size.x, z / terrain.size.z) + 0.5F;
    // In this order, the bounds also take the place of a NaN.
    const glm::vec2 inside(std::min(1.0F, std::max(0.0F, across.x)),
                           std::min(1.0F, std::max(0.0F, across.y)));
    const glm::vec2 texel = inside * glm::vec2(last);
    const glm::uvec2 low(texel);
    const glm::uvec2 high = glm::min(low + 1U, last);
    const glm::vec2 share = texel - glm::vec2(low);
    const float top = glm::mix(map.get(low.x, low.y).r, map.get(high.x, low.y).r, share.x);
    const float bottom = glm::mix(map.get(low.x, high.y).r, map.get(high.x, high.y).r, share.x);
    return terrain.size.y * glm::mix(top, bottom, share.y);
}

std::vector<Plant> scatter(const Terrain& terrain, const Scatter& options) {
    RandomStream random(options.seed);
    std::vector<Plant> plants;
    for (std::uint64_t tries = kTriesPerPlant * options.count;
         tries > 0 && plants.size() < options.count; --tries) {
        const float x = 0.5F * terrain.size.x * random.either_way();
        const float z = 0.5F * terrain.size.z * random.either_way();
        const glm::vec3 foot(x, height_at(terrain, x, z), z);
        if (suits(terrain, options, foot)) {
            const float height = glm::mix(options.min_height, options.max_height, random.share());
            plants.push_back({foot, height, random.below(options.pictures)});
        }
    }
    return plants;
}

}  // namespace bulti
