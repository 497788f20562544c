#include "effects/draw/sort/layers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

/// What lies on an object is in front of it, up to this share of its distance.
constexpr float kTouching = 1e-4F;

/// Divides by depth alone.
hlsl::Divider flat_divider(float depth) {
    return {.nearest = depth, .farthest = depth};
}

hlsl::Divider divider_of(const View& view, const SeeThrough& object, bool is_shared) {
    const glm::mat4 view_from_object = view.view_from_world * object.world_from_object;
    const glm::vec3 middle(view_from_object *
                           glm::vec4(0.5F * (object.box.low + object.box.high), 1.0F));
    const glm::vec3 half_size = 0.5F * (object.box.high - object.box.low);
    const glm::mat3 axes(view_from_object);
    const glm::vec3 depths(axes[0].z, axes[1].z, axes[2].z);
    const float slack = kTouching * glm::length(middle);
    const float reach =
        std::min(glm::dot(glm::abs(depths), half_size), object.radius * glm::length(depths));
    if (is_shared) {
        return flat_divider(slack - middle.z);
    }
    hlsl::Divider divider{.nearest = slack - middle.z - reach,
                          .farthest = slack - middle.z + reach};
    std::array<glm::vec4, 3> rows{};
    for (int axis = 0; axis < 3; ++axis) {
        // The other two axes span its sides, even if it is sheared or scaled to nothing along this.
        const glm::vec3 across = glm::cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
        if (!std::isnormal(glm::length(across))) {
            continue;
        }
        const glm::vec3 normal = glm::normalize(across);
        const float half = std::abs(glm::dot(normal, axes[axis])) * half_size[axis];
        const float eye = view.is_perspective() ? -glm::dot(normal, middle) : normal.z;
        const bool is_seen = std::abs(eye) > (view.is_perspective() ? half : kTouching);
        rows.at(axis) = {normal, -glm::dot(normal, middle)};
        divider.sides[axis] = is_seen ? glm::sign(eye) : 0.0F;
        divider.half_size[axis] = is_seen ? half - slack : half;
    }
    divider.box_from_view = {rows[0], rows[1], rows[2]};
    return divider;
}

}  // namespace

std::size_t first_object_of(std::size_t divider, std::size_t objects) {
    return objects <= kMaxDividers ? divider : divider * objects / kMaxDividers;
}

void make_dividers(const View& view, std::span<const SeeThrough> objects,
                   std::vector<hlsl::Divider>& dividers) {
    dividers.resize(std::min(objects.size(), kMaxDividers));
    for (std::size_t index = 0; index < dividers.size(); ++index) {
        const std::size_t first = first_object_of(index, objects.size());
        const std::size_t count = first_object_of(index + 1, objects.size()) - first;
        dividers[index] = divider_of(view, objects[first + count / 2], count > 1);
    }
}

}  // namespace bulti::effects
