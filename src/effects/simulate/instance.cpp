#include "effects/simulate/instance.h"

#include "core/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

/// Odd and large, so that later firings' seeds stay clear of other instances' numbers.
constexpr std::uint32_t kSeedStepPerFiring = 0x9E3779B9;

}  // namespace

PlayingInstance::PlayingInstance(LoadedEffect& effect, std::uint32_t seed,
                                 const glm::mat4& world_from_effect)
    : effect_(&effect), seed_(seed), world_from_effect_(world_from_effect) {
    for (const PropertyDesc& property : effect.compiled().properties) {
        properties_.push_back(property.value);
    }
}

Result<void> PlayingInstance::fire(fx::Instance self) {
    if (runs_.empty() || !effect_->run(runs_.back()).finished()) {
        BULTI_TRY_ASSIGN(const std::uint32_t run, effect_->add_run(self));
        stop();
        runs_.push_back(run);
    }
    const std::uint32_t seed = seed_ + kSeedStepPerFiring * firings_++;
    effect_->run(runs_.back()).start(seed, world_from_effect_);
    effect_->run(runs_.back()).set_paused(paused_);
    apply_properties();
    end_reported_ = false;
    return {};
}

void PlayingInstance::stop() {
    for (const std::uint32_t run : runs_) {
        effect_->run(run).stop_births();
    }
}

void PlayingInstance::move(const glm::mat4& world_from_effect,
                           const std::shared_ptr<const Course>& course) {
    world_from_effect_ = world_from_effect;
    for (const std::uint32_t run : runs_) {
        effect_->run(run).placement().move(world_from_effect, course);
    }
}

void PlayingInstance::teleport(const glm::mat4& world_from_effect) {
    world_from_effect_ = world_from_effect;
    for (const std::uint32_t run : runs_) {
        effect_->run(run).placement().teleport(world_from_effect);
    }
}

Result<void> PlayingInstance::set_property(std::string_view name, std::span<const float> value) {
    const std::vector<PropertyDesc>& properties = effect_->compiled().properties;
    const auto property = std::ranges::find(properties, name, &PropertyDesc::name);
    if (property == properties.end()) {
        std::vector<std::string_view> names(properties.size());
        std::ranges::transform(properties, names.begin(), &PropertyDesc::name);
        return fail(Code::UnknownKey, fmt::format("the effect has no property '{}'", name),
                    names.empty() ? "declare it under [properties]"
                                  : fmt::format("the nearest is '{}'", nearest(name, names)));
    }
    const bool fits =
        property->type == ValueType::Number
            ? value.size() == 1
            : value.size() == 3 || (value.size() == 4 && property->type == ValueType::Color);
    if (!fits || !std::ranges::all_of(value, [](float number) { return std::isfinite(number); })) {
        return fail(Code::BadValue, fmt::format("property '{}' takes a finite {}", name,
                                                to_string(property->type)));
    }
    glm::vec4& stored = properties_[property - properties.begin()];
    stored = glm::vec4(1.0F);
    std::ranges::copy(value, &stored[0]);
    stored = glm::clamp(stored, property->minimum, property->maximum);
    apply_properties();
    return {};
}

void PlayingInstance::apply_properties() {
    for (const std::uint32_t run : runs_) {
        effect_->run(run).set_properties(properties_);
    }
}

void PlayingInstance::seek(Flicks time) {
    const std::uint32_t kept = runs_.back();
    runs_.pop_back();
    release();
    runs_.push_back(kept);
    effect_->run(kept).start(seed_, world_from_effect_);
    effect_->run(kept).set_time(time);
    firings_ = 1;
    end_reported_ = false;
}

void PlayingInstance::set_paused(bool paused) {
    paused_ = paused;
    for (const std::uint32_t run : runs_) {
        effect_->run(run).set_paused(paused);
    }
}

void PlayingInstance::release() {
    for (const std::uint32_t run : runs_) {
        effect_->remove_run(run);
    }
    runs_.clear();
}

bool PlayingInstance::settle() {
    for (std::size_t index = runs_.size() - 1; index-- > 0;) {
        if (effect_->run(runs_[index]).finished()) {
            effect_->remove_run(runs_[index]);
            runs_.erase(runs_.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
    const bool at_end = runs_.size() == 1 && effect_->run(runs_.back()).finished();
    return at_end && !std::exchange(end_reported_, true);
}

}  // namespace bulti::effects
