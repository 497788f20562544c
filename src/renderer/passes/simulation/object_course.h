// How an object has moved in the last step of a scene. Each of its ancestors moves within its own
// parent, so what a turning parent carries goes round in an arc.
#pragma once

#include "effects/simulate/move.h"

#include <bulti/scene.h>

namespace bulti::renderer {

class ObjectCourse final : public effects::Course {
public:
    /// Whether the object has a parent or a spin. If not, its placements say all that is known.
    [[nodiscard]] static bool is_needed_for(const Scene& scene, Object object);

    /// Takes in a step of `seconds`, since which the object's ancestors and their transforms may
    /// have changed. Returns whether the course is known, which needs the same ancestors as before.
    bool follow(const Scene& scene, Object object, double seconds);

    /// Then it moves even in a step that ends where it began.
    [[nodiscard]] bool spins() const;

    [[nodiscard]] glm::dmat4 world_from_effect(double seconds) const override;
    [[nodiscard]] double turn_rate() const override;

private:
    struct Link {
        Object object;
        Transform transform;
        glm::vec3 spin{0.0F};
        effects::Move move;  ///< If it spins, without any rotation.
        effects::Stride stride;
    };

    std::vector<Link> links_;  ///< From the object up.
};

}  // namespace bulti::renderer
