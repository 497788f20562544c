// Sweeps a ball against one collider or kill volume, in the effect's space.
#pragma once

#include "twin/emitter.h"

namespace bulti::twin {

/// A hit leaves the ball this far off the surface.
constexpr double kSkin = 1e-4;

struct Hit {
    double part = kInfinity;  ///< Of the travel.
    glm::dvec3 position{0};
    glm::dvec3 normal{0};
    glm::dvec3 surface_velocity{0};

    [[nodiscard]] bool happened() const { return part <= 1; }
};

/// A plane, sphere, box, capsule or height field, during one step of one particle. It is met where
/// it ends up, by a ball that starts further on by as much as the solid has moved.
class Solid {
public:
    /// `owner` starts the names of the solid's values. `desc` must outlive the solid.
    Solid(const Emitter& emitter, const ColliderDesc& desc, std::string_view owner,
          const Particle& start, const Particle& end);

    [[nodiscard]] Hit sweep(const glm::dvec3& from, const glm::dvec3& travel, double ball) const;
    /// How much of the travel is over when a point is first inside; infinity for never.
    [[nodiscard]] double entry(const glm::dvec3& from, const glm::dvec3& travel) const;
    /// Likewise for being outside.
    [[nodiscard]] double exit(const glm::dvec3& from, const glm::dvec3& travel) const;

private:
    struct Probe {
        glm::dvec3 normal{0};
        double distance = 0;  ///< Negative inside.
    };

    /// In the solid's own frame.
    struct Line {
        glm::dvec3 from;
        glm::dvec3 travel;

        [[nodiscard]] glm::dvec3 at(double part) const { return from + travel * part; }
    };

    [[nodiscard]] Line line_of(const glm::dvec3& from, const glm::dvec3& travel) const;
    [[nodiscard]] Probe probe(const glm::dvec3& point) const;
    [[nodiscard]] Probe probe_heights(const glm::dvec3& point) const;
    [[nodiscard]] bool presses(const Probe& touch, const Line& line) const;
    [[nodiscard]] double meet(const Line& line, double ball) const;
    [[nodiscard]] double march(const Line& line, double ball) const;

    const ColliderDesc& desc_;
    double lean_;
    glm::dmat3 axes_;
    glm::dvec3 centre_;
    glm::dvec3 shift_;
    double seconds_;
    double radius_;
    double half_axis_;  ///< Of a capsule.
};

}  // namespace bulti::twin
