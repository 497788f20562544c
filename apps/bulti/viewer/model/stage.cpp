#include "viewer/model/stage.h"

#include <algorithm>
#include <cmath>

namespace bulti::viewer {
namespace {

/// How long one frame may spend on catching up.
constexpr std::chrono::milliseconds kCatchUpSlice{80};

/// A goal is held this long before a newer one replaces it. Otherwise a drag would start the
/// replay afresh in every frame, and show nothing until it ended.
constexpr std::chrono::milliseconds kGoalPatience{500};

/// Counts and timings come back from the GPU a few frames late.
constexpr int kDrawsToSettle = 4;

bool looks_alike(const Shot& first, const Shot& second) {
    const Camera one = first.camera.value_or(Camera());
    const Camera other = second.camera.value_or(Camera());
    return first.size == second.size && first.drawing.target == second.drawing.target &&
           first.camera.has_value() == second.camera.has_value() &&
           one.position == other.position && one.look_at == other.look_at &&
           one.ortho_height == other.ortho_height;
}

}  // namespace

Stage::Stage(gpu::Context& context, gpu::ShaderProvider& shaders)
    : context_(context), live_(context, shaders) {}

Result<void> Stage::frame(effects::Flicks time, const Shot& shot, const Presenter& present) {
    Result<void> outcome = aim(time, shot);
    if (outcome) {
        outcome = catch_up();
    }
    if (outcome && playing_ && draws_due_ > 0 && is_near_goal()) {
        BULTI_TRY_ASSIGN(gpu::CommandList * commands, context_.begin_frame());
        note_timings();
        outcome = live_.simulate(*commands, goal_);
        if (outcome && !live_.is_catching_up()) {
            outcome = draw(commands, shot);
        }
        if (outcome) {
            behind_ = goal_ != time || live_.is_catching_up();
            BULTI_TRY(present(*commands, picture_));
            return context_.submit();
        }
    }
    if (!outcome) {
        fall_back(std::move(outcome.error()));
    }
    return repeat_frame(present);
}

Result<void> Stage::repeat_frame(const Presenter& present) {
    BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context_.begin_frame());
    BULTI_TRY(present(*commands, picture_));
    return context_.submit();
}

std::optional<float> Stage::progress() const {
    if (!playing_ || goal_ <= live_.now()) {
        return std::nullopt;
    }
    return static_cast<float>(live_.now()) / static_cast<float>(goal_);
}

Result<void> Stage::aim(effects::Flicks time, const Shot& shot) {
    if (!looks_alike(shot, shot_)) {
        shot_ = shot;
        draws_due_ = kDrawsToSettle;
        if (!playing_ && !offered_) {
            offered_ = std::exchange(last_good_, std::nullopt);  // The old shot may be to blame.
        }
    }
    const bool changed = offered_ || time != goal_;
    if (changed && Clock::now() - goal_set_ > kGoalPatience) {
        goal_ = time;
        goal_set_ = Clock::now();
        draws_due_ = kDrawsToSettle;
        if (offered_) {
            if (std::exchange(proven_, false)) {
                last_good_ = std::move(playing_);
            }
            playing_ = std::exchange(offered_, std::nullopt);
            faults_.clear();
            restarts_ = true;
        }
    }
    behind_ = playing_ && (restarts_ || time != live_.now() || live_.is_catching_up());
    if (std::exchange(restarts_, false) && playing_) {
        return live_.load(*playing_);
    }
    return goal_ < live_.now() ? live_.rewind() : Result<void>();
}

Result<void> Stage::catch_up() {
    const Clock::time_point deadline = Clock::now() + kCatchUpSlice;
    while (playing_ && !is_near_goal() && Clock::now() < deadline) {
        BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context_.begin_frame());
        const effects::Flicks step = live_.is_catching_up() ? 0 : live_.longest_step();
        BULTI_TRY(live_.simulate(*commands, live_.now() + step));
        BULTI_TRY(context_.submit());
    }
    return {};
}

bool Stage::is_near_goal() const {
    return !live_.is_catching_up() && goal_ - live_.now() <= live_.longest_step();
}

Result<void> Stage::draw(gpu::CommandList*& commands, const Shot& shot) {
    picture_ = {};
    BULTI_TRY_ASSIGN(const gpu::Texture picture, live_.draw(commands, shot));
    BULTI_TRY(commands->status());
    picture_ = picture;
    goal_set_ = {};
    proven_ = true;
    last_good_.reset();
    --draws_due_;
    figures_.particles = live_.statistics();
    figures_.commands = commands->counts();
    figures_.memory = context_.device().memory_use();
    return {};
}

void Stage::fall_back(Error faults) {
    faults_ = std::move(faults);
    std::swap(playing_, last_good_);
    if (playing_) {
        last_good_.reset();
    } else {
        picture_ = {};
    }
    restarts_ = playing_.has_value();
    proven_ = restarts_;
    behind_ = restarts_;
}

void Stage::note_timings() {
    constexpr double kSmoothing = 0.25;
    std::vector<PassTime> passes;
    for (const gpu::ScopeTiming& scope : context_.timings()) {
        if (scope.depth > 0 || scope.name == kInterfaceScope) {
            continue;
        }
        const auto known = std::ranges::find(passes, scope.name, &PassTime::name);
        (known != passes.end() ? *known : passes.emplace_back(PassTime{scope.name})).milliseconds +=
            scope.milliseconds;
    }
    // Frames that only catch up, or only draw the interface, say nothing of the scene's cost.
    if (passes.empty() || context_.timings().back().name != kInterfaceScope) {
        return;
    }
    for (PassTime& pass : passes) {
        const auto before = std::ranges::find(figures_.passes, pass.name, &PassTime::name);
        // A still picture gets too few frames for the cost of its first to fade.
        if (before != figures_.passes.end() && draws_due_ == kDrawsToSettle) {
            pass.milliseconds = std::lerp(before->milliseconds, pass.milliseconds, kSmoothing);
        }
    }
    figures_.passes = std::move(passes);
}

}  // namespace bulti::viewer
