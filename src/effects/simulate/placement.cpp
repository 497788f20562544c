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

void Placement::place(const glm::mat4& world_from_effect) {
    way_->end = world_from_effect;
    const float volume = std::abs(glm::determinant(glm::mat3(way_->end)));
    state_.world_from_effect = affine_of(way_->end);
    state_.effect_from_world =
        affine_of(std::isnormal(volume) ? glm::inverse(way_->end) : glm::mat4(0.0F));
    state_.scale = std::cbrt(volume);
}

void Placement::move(const glm::mat4& world_from_effect, std::shared_ptr<const Course> course) {
    place(world_from_effect);
    way_->course = std::move(course);
    is_moving_ = way_->course || way_->start != way_->end;
}

void Placement::teleport(const glm::mat4& world_from_effect) {
    place(world_from_effect);
    way_->teleports += way_->start != way_->end ? 1 : 0;
    way_->start = way_->end;
    way_->course.reset();
    way_->earlier = {};
    is_moving_ = false;
}

void Placement::arrive() {
    if (std::exchange(is_moving_, false)) {
        way_->earlier = {way_->end[3] - way_->start[3],
                         static_cast<float>(end_time_ - start_time_)};
        way_->earlier_end_time = end_time_;
        way_->start = way_->end;
        way_->course.reset();
    }
    start_time_ = end_time_;
}

void Placement::reset(const glm::mat4& world_from_effect) {
    teleport(world_from_effect);
    start_time_ = 0.0;
    end_time_ = 0.0;
}

Move Placement::guess() const {
    const Way& way = *way_;
    const Stride earlier = way.earlier_end_time == start_time_ ? way.earlier : Stride{};
    return way.course ? Move() : Move(way.start, way.end, end_time_ - start_time_, earlier);
}

glm::dmat4 Placement::placed_at(const Move& move, double seconds) const {
    return way_->course ? way_->course->world_from_effect(seconds) : move.at(seconds);
}

std::uint32_t Placement::write_track(Tables& tables, const TrackSpan& span) const {
    // A parabola through the ends and the middle of such an arc strays by 1/23,000 of its radius.
    constexpr double kLongestArc = glm::radians(10.0);
    constexpr double kMostPieces = 1024.0;
    const Move move = guess();
    // Births from before the move take only the place and the velocity of its start.
    const double from = std::max(span.from, start_time_);
    const double seconds =
        span.until > from ? span.until - from : std::min(1.0 / span.tick_rate, end_time_ - from);
    const double turn = seconds * (way_->course ? way_->course->turn_rate() : move.turn_rate());
    const double pieces = std::min(kMostPieces, std::floor(turn / kLongestArc) + 1.0);
    const auto at = [&](double piece) {
        return placed_at(move, from - end_time_ + seconds * (piece / pieces));
    };
    const std::uint32_t row = tables.add(
        hlsl::Track{.ticks_left = static_cast<float>((span.tick_end - from) * span.tick_rate),
                    .pieces_per_tick = static_cast<float>(pieces / (seconds * span.tick_rate)),
                    .last_piece = static_cast<float>(pieces - 1.0)});
    glm::dmat4 start = at(0.0);
    for (std::uint32_t piece = 0; piece < static_cast<std::uint32_t>(pieces); ++piece) {
        const glm::dmat4 end = at(piece + 1.0);
        const glm::dmat4 bend = 2.0 * (start + end) - 4.0 * at(piece + 0.5);
        tables.add(
            hlsl::TrackPiece{affine_of(start), affine_of(end - start - bend), affine_of(bend)});
        start = end;
    }
    return row;
}

glm::dmat4 Placement::drift_at(double time) const {
    constexpr double kMoment = 1e-6;
    const Move move = guess();
    const double middle = std::max(time, start_time_) - end_time_;
    const glm::dmat3 axes(placed_at(move, middle));
    if (!std::isnormal(static_cast<float>(glm::determinant(axes)))) {
        return glm::dmat4(0.0);
    }
    return glm::dmat4(glm::inverse(axes)) *
           (placed_at(move, middle + kMoment) - placed_at(move, middle - kMoment)) /
           (2.0 * kMoment);
}

}  // namespace bulti::effects
