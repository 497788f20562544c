#include "effects/simulate/move.h"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

/// The turn that is left of axes without their scale and shear. They must have a volume.
glm::dquat turn_of_axes(const glm::dmat3& axes) {
    const glm::dvec3 x = glm::normalize(axes[0]);
    const glm::dvec3 z = glm::normalize(glm::cross(axes[0], axes[1]));
    return glm::quat_cast(glm::dmat3(x, glm::cross(z, x), z));
}

}  // namespace

Move::Move(const glm::dmat4& start, const glm::dmat4& end, double seconds, const Stride& earlier)
    : start_(start), change_(end - start), seconds_(seconds) {
    constexpr double kLeastSine = 1e-6;  // Below this, the axis is the rounding of floats.
    const glm::dmat3 from(start);
    const glm::dmat3 to(end);
    // No turn leads to a mirror image, or to or from what is flat.
    if (from == to || glm::determinant(from) * glm::determinant(to) <= 0.0) {
        return;
    }
    glm::dquat turn = turn_of_axes(to) * glm::conjugate(turn_of_axes(from));
    turn = turn.w < 0.0 ? -turn : turn;
    const glm::dvec3 axis(turn.x, turn.y, turn.z);
    const double sine = glm::length(axis);
    if (sine < kLeastSine) {
        return;
    }
    axis_ = axis / sine;
    angle_ = 2.0 * std::atan2(sine, turn.w);
    const glm::dvec4 travel = change_[3];
    change_ = glm::dmat4(glm::mat3_cast(glm::conjugate(turn)) * to - from);
    change_[3] = travel;

    // By least squares, the blend that comes from nearest to where the move before started.
    const double back = -earlier.seconds / seconds;
    const glm::dvec3 swung = swing_at(back);
    const glm::dvec3 strayed = -glm::dvec3(earlier.travel) - glm::dvec3(travel) * back;
    if (const double reach = glm::dot(swung, swung); reach > 0.0) {
        swing_ = std::clamp(glm::dot(strayed, swung) / reach, 0.0, 1.0);
    }
}

glm::dvec3 Move::swing_at(double amount) const {
    const glm::dvec3 travel(change_[3]);
    const glm::dvec3 chord = travel - axis_ * glm::dot(travel, axis_);
    const double half = 0.5 * angle_;
    const glm::dvec3 turned = glm::angleAxis((amount - 1.0) * half, axis_) * chord;
    return turned * (std::sin(amount * half) / std::sin(half)) - chord * amount;
}

glm::dmat4 Move::at(double seconds) const {
    const double amount = 1.0 + seconds / seconds_;
    const glm::dmat4 straight = start_ + change_ * amount;
    if (angle_ == 0.0) {
        return straight;
    }
    glm::dmat4 placed(glm::mat3_cast(glm::angleAxis(amount * angle_, axis_)) *
                      glm::dmat3(straight));
    placed[3] = straight[3] + glm::dvec4(swing_ * swing_at(amount), 0.0);
    return placed;
}

}  // namespace bulti::effects
