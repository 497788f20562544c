#include "effects/simulate/playing_instance.h"

namespace bulti::effects {
namespace {

/// Odd and large, so that later firings' seeds stay clear of other instances' numbers.
constexpr std::uint32_t kSeedStepPerFiring = 0x9E3779B9;

}  // namespace

PlayingInstance::PlayingInstance(LoadedEffect& effect, std::uint32_t seed,
                                 const glm::mat4& world_from_effect)
    : effect_(&effect), seed_(seed), world_from_effect_(world_from_effect) {}

Result<void> PlayingInstance::fire() {
    if (runs_.empty() || !effect_->run(runs_.back()).finished()) {
        BULTI_TRY_ASSIGN(const std::uint32_t run, effect_->acquire_run());
        stop();
        runs_.push_back(run);
    }
    const std::uint32_t seed = seed_ + kSeedStepPerFiring * firings_++;
    effect_->run(runs_.back()).start(effect_->compiled(), seed, world_from_effect_);
    end_reported_ = false;
    return {};
}

void PlayingInstance::stop() {
    for (const std::uint32_t run : runs_) {
        effect_->run(run).stop_births();
    }
}

void PlayingInstance::move(const glm::mat4& world_from_effect, bool teleport) {
    world_from_effect_ = world_from_effect;
    for (const std::uint32_t run : runs_) {
        effect_->run(run).move(world_from_effect, teleport);
    }
}

void PlayingInstance::seek(Flicks time) {
    const std::uint32_t kept = runs_.back();
    runs_.pop_back();
    release();
    runs_.push_back(kept);
    effect_->run(kept).start(effect_->compiled(), seed_, world_from_effect_);
    effect_->run(kept).set_time(time);
    firings_ = 1;
    end_reported_ = false;
}

void PlayingInstance::advance(Flicks elapsed) {
    if (paused_) {
        return;
    }
    for (const std::uint32_t index : runs_) {
        Run& run = effect_->run(index);
        run.set_time(run.time() + elapsed);
    }
}

void PlayingInstance::release() {
    for (const std::uint32_t run : runs_) {
        effect_->release_run(run);
    }
    runs_.clear();
}

bool PlayingInstance::settle() {
    for (std::size_t index = runs_.size() - 1; index-- > 0;) {
        if (effect_->run(runs_[index]).finished()) {
            effect_->release_run(runs_[index]);
            runs_.erase(runs_.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
    const bool at_end = runs_.size() == 1 && effect_->run(runs_.back()).finished();
    return at_end && !std::exchange(end_reported_, true);
}

}  // namespace bulti::effects
