#include "effects/draw/sort/layers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

/// What lies on an object is in front of it, up to this share of its distance.
constexpr float kTouching = 1e-4F;

/// A sheet is at most this thick, and at least this broad, as shares of its next longer side.
constexpr float kSheetThickness = 0.1F;
constexpr float kSheetBreadth = 0.2F;

/// An object's box, in view space.
struct SeenBox {
    glm::vec3 middle{0.0F};
    std::array<glm::vec3, 3> halves{};  ///< Shortest first.

    SeenBox(const View& view, const SeeThrough& object) {
        const glm::mat4 view_from_object = view.view_from_world * object.world_from_object;
        middle = view_from_object * glm::vec4(0.5F * (object.box.low + object.box.high), 1.0F);
        for (int axis = 0; axis < 3; ++axis) {
            const glm::vec3 half =
                view_from_object[axis] * (0.5F * (object.box.high - object.box.low)[axis]);
            halves.at(axis) = std::isfinite(glm::length(half)) ? half : glm::vec3(0.0F);
        }
        std::ranges::sort(halves, {}, [](const glm::vec3& half) { return glm::length(half); });
    }

    [[nodiscard]] float half(std::size_t rank) const { return glm::length(halves.at(rank)); }
    [[nodiscard]] float slack() const { return kTouching * glm::length(middle); }
    [[nodiscard]] float depth() const { return slack() - middle.z; }

    [[nodiscard]] bool is_sheet() const {
        return half(0) < kSheetThickness * half(1) && half(1) > kSheetBreadth * half(2);
    }

    /// Whether the ellipsoid within it does.
    [[nodiscard]] bool holds_eye() const {
        return glm::length(glm::inverse(glm::mat3(halves[0], halves[1], halves[2])) * middle) <
               1.0F;
    }
};

hlsl::Divider at_depth(float depth) {
    return {.nearest = depth, .farthest = depth};
}

/// By the side that faces the eye, so that all of a fountain is over its pool. Particles that a
/// plane parts cannot hide each other in the wrong order, however far it reaches.
hlsl::Divider along_sheet(const View& view, const SeenBox& box) {
    const glm::vec3 across = glm::normalize(glm::cross(box.halves[1], box.halves[2]));
    const float towards_eye = view.is_perspective() ? -glm::dot(across, box.middle) : across.z;
    const glm::vec3 normal = towards_eye < 0.0F ? -across : across;
    const float reach =
        std::abs(box.halves[0].z) + std::abs(box.halves[1].z) + std::abs(box.halves[2].z);
    return {.plane = {normal, box.slack() - glm::dot(normal, box.middle) -
                                  std::abs(glm::dot(normal, box.halves[0]))},
            .nearest = box.depth() - reach,
            .farthest = box.depth() + reach};
}

}  // namespace

std::size_t first_object_of(std::size_t divider, std::size_t objects) {
    return objects <= kMaxDividers ? divider : divider * objects / kMaxDividers;
}

void make_dividers(const View& view, std::span<const SeeThrough> objects,
                   std::vector<hlsl::Divider>& dividers) {
    dividers.resize(std::min(objects.size(), kMaxDividers));
    float next_depth = std::numeric_limits<float>::lowest();
    for (std::size_t index = dividers.size(); index-- > 0;) {
        const std::size_t first = first_object_of(index, objects.size());
        const std::size_t count = first_object_of(index + 1, objects.size()) - first;
        const SeenBox box(view, objects[first + count / 2]);
        if (box.is_sheet() && count == 1) {
            dividers[index] = along_sheet(view, box);
            next_depth = box.depth();
        } else if (view.is_perspective() && box.holds_eye()) {
            dividers[index] = at_depth(box.depth() + box.half(0));
        } else {
            // The front of the ball within it, so that what is in a jar is behind the glass. Any
            // nearer than a later object, it would take particles that are in front of that one.
            next_depth = std::max(box.depth() - box.half(0), next_depth);
            dividers[index] = at_depth(next_depth);
        }
    }
}

}  // namespace bulti::effects
