// The way from one placement to another.
#pragma once

#include "core/math.h"

namespace bulti::effects {

/// How an instance moves, from a host that knows it at every moment.
class Course {
public:
    virtual ~Course() = default;

    /// `seconds` count from the end of the move. They may lie a tick beyond it.
    [[nodiscard]] virtual glm::dmat4 world_from_effect(double seconds) const = 0;
    /// A bound, in radians a second.
    [[nodiscard]] virtual double turn_rate() const = 0;
};

/// How far an origin went in the move before. With no seconds, there was none.
struct Stride {
    glm::vec3 travel{0.0F};
    float seconds = 0.0F;
};

/// The likeliest way between two placements, when only they are known. It turns at a steady rate,
/// the shorter way round.
///
/// Two placements do not say whether the origin swings round a pivot, as a torch does, or flies
/// straight while it tumbles. So it follows the screw motion that joins them (Chasles' theorem), a
/// straight line, or a blend of the two: whichever best continues the move before.
class Move {
public:
    Move() = default;
    /// `seconds` must be above 0.
    Move(const glm::dmat4& start, const glm::dmat4& end, double seconds, const Stride& earlier);

    /// `seconds` count from its end. Beyond either end, it goes on in the same way.
    [[nodiscard]] glm::dmat4 at(double seconds) const;
    /// In radians a second.
    [[nodiscard]] double turn_rate() const { return angle_ / seconds_; }

private:
    /// From the straight line to the screw, a share `amount` of the way.
    [[nodiscard]] glm::dvec3 swing_at(double amount) const;

    glm::dmat4 start_{1.0};
    glm::dmat4 change_{0.0};  ///< Of what is left without the turn: scale, shear and position.
    double seconds_ = 1.0;
    glm::dvec3 axis_{0.0};
    double angle_ = 0.0;
    double swing_ = 1.0;  ///< From 0 for a straight line to 1 for the screw.
};

}  // namespace bulti::effects
