#include "scene/repeat.h"

#include "scene/random_stream.h"

#include <cmath>
#include <numbers>

namespace bulti {

glm::vec3 with_hue_turned(const glm::vec3& color, float degrees) {
    if (degrees == 0.0F) {
        return color;
    }
    const glm::vec3 axis(std::numbers::inv_sqrt3_v<float>);
    const glm::vec3 grey = axis * glm::dot(axis, color);
    const float angle = glm::radians(degrees);
    return glm::max(
        grey + (color - grey) * std::cos(angle) + glm::cross(axis, color) * std::sin(angle), 0.0F);
}

std::vector<Variation> variations_of(const ObjectDesc& desc) {
    const Transform own{desc.position, desc.rotation, desc.scale};
    if (!desc.repeat) {
        return {{own}};
    }
    const RepeatDesc& repeat = *desc.repeat;
    const glm::uvec3 count(repeat.count);
    RandomStream random(repeat.seed);
    std::vector<Variation> variations;
    for (std::uint32_t index = 0; index < count.x * count.y * count.z; ++index) {
        const glm::vec3 cell(index % count.x, index / count.x % count.y, index / count.x / count.y);
        const glm::vec3 offset = (cell - 0.5F * (repeat.count - 1.0F)) * repeat.step +
                                 repeat.jitter * random.either_way_on_each_axis();
        Variation copy{own};
        copy.transform.position += offset;
        copy.transform.rotation += repeat.turn * random.either_way_on_each_axis();
        copy.transform.scale *= 1.0F + repeat.vary_scale * random.either_way();
        copy.hue = repeat.vary_hue * random.either_way();
        if (glm::length(offset) >= repeat.clearing) {
            variations.push_back(copy);
        }
    }
    return variations;
}

}  // namespace bulti
