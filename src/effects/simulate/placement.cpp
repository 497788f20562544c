#include "effects/simulate/placement.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace bulti::effects {
namespace {

hlsl::Affine affine_of(const glm::mat4& matrix) {
    const glm::mat4 rows = glm::transpose(matrix);
    return {rows[0], rows[1], rows[2]};
}

}  // namespace

void Placement::move(const glm::mat4& world_from_effect, bool teleport) {
    end_ = world_from_effect;
    if (teleport) {
        teleports_ += start_ != end_ ? 1 : 0;
        start_ = world_from_effect;
    }
    is_moving_ = start_ != end_;
    const float volume = std::abs(glm::determinant(glm::mat3(end_)));
    state_.world_from_effect = affine_of(end_);
    state_.effect_from_world =
        affine_of(std::isnormal(volume) ? glm::inverse(end_) : glm::mat4(0.0F));
    state_.scale = std::cbrt(volume);
}

void Placement::arrive() {
    if (std::exchange(is_moving_, false)) {
        start_ = end_;
    }
    start_time_ = end_time_;
}

void Placement::reset(const glm::mat4& world_from_effect) {
    move(world_from_effect, true);
    start_time_ = 0.0;
    end_time_ = 0.0;
}

hlsl::Affine Placement::world_from_effect_at(double time) const {
    const double span = end_time_ - start_time_;
    const double amount = span > 0.0 ? std::max((time - start_time_) / span, 0.0) : 1.0;
    return affine_of(start_ + (end_ - start_) * static_cast<float>(amount));
}

glm::vec3 Placement::velocity() const {
    const double span = end_time_ - start_time_;
    return is_moving_ && span > 0.0 ? glm::vec3(end_[3] - start_[3]) / static_cast<float>(span)
                                    : glm::vec3(0.0F);
}

glm::vec3 Placement::velocity_in_effect() const {
    const hlsl::Affine& rows = state_.effect_from_world;
    return velocity() * glm::mat3(rows.x, rows.y, rows.z);
}

}  // namespace bulti::effects
