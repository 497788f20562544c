#include "renderer/passes/simulation/object_course.h"

#include "scene/placement.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace bulti::renderer {
namespace {

glm::vec3 spin_of(const Scene& scene, Object object) {
    const auto* script = scene.get<Script>(object);
    return script != nullptr ? script->spin : glm::vec3(0.0F);
}

}  // namespace

bool ObjectCourse::is_needed_for(const Scene& scene, Object object) {
    return scene.parent(object) || spin_of(scene, object) != glm::vec3(0.0F);
}

bool ObjectCourse::follow(const Scene& scene, Object object, double seconds) {
    bool is_known = seconds > 0.0;
    std::size_t depth = 0;
    for (; object; object = scene.parent(object), ++depth) {
        links_.resize(std::max(links_.size(), depth + 1));
        Link& link = links_[depth];
        const Transform& now = *scene.transform(object);
        Transform before = std::exchange(link.transform, now);
        link.spin = spin_of(scene, object);
        is_known = std::exchange(link.object, object) == object && is_known;
        if (!is_known) {
            link.stride = {};
            continue;
        }
        Transform after = now;
        if (link.spin != glm::vec3(0.0F)) {
            before.rotation = after.rotation = glm::vec3(0.0F);
        }
        link.move = {to_matrix(before), to_matrix(after), seconds, link.stride};
        link.stride = {now.position - before.position, static_cast<float>(seconds)};
    }
    is_known = is_known && depth == links_.size();
    links_.resize(depth);
    return is_known;
}

bool ObjectCourse::spins() const {
    return std::ranges::any_of(links_,
                               [](const Link& link) { return link.spin != glm::vec3(0.0F); });
}

glm::dmat4 ObjectCourse::world_from_effect(double seconds) const {
    glm::dmat4 placed(1.0);
    for (const Link& link : links_) {
        glm::dmat4 own = link.move.at(seconds);
        if (link.spin != glm::vec3(0.0F)) {
            const glm::dvec3 now(link.transform.rotation);
            const glm::dquat then(glm::radians(now + glm::dvec3(link.spin) * seconds));
            const glm::dvec4 position = own[3];
            own = glm::dmat4(glm::mat3_cast(then) * glm::dmat3(own));
            own[3] = position;
        }
        placed = &link == &links_.front() ? own : own * placed;
    }
    return placed;
}

double ObjectCourse::turn_rate() const {
    double rate = 0.0;
    for (const Link& link : links_) {
        const glm::dvec3 spin = glm::abs(glm::radians(link.spin));
        rate += link.move.turn_rate() + spin.x + spin.y + spin.z;
    }
    return rate;
}

}  // namespace bulti::renderer
