// One placed copy of an effect: its newest run, and older ones that are still playing out.
#pragma once

#include "effects/simulate/loaded_effect.h"

namespace bulti::effects {

class PlayingInstance {
public:
    /// It plays nothing until fire(). `effect` must outlive it.
    PlayingInstance(LoadedEffect& effect, std::uint32_t seed, const glm::mat4& world_from_effect);

    /// Starts the effect from its beginning. Earlier firings give no more births, and play out.
    /// Its runs name `self` as their owner.
    [[nodiscard]] Result<void> fire(fx::Instance self);
    void stop();
    void move(const glm::mat4& world_from_effect, const std::shared_ptr<const Course>& course);
    void teleport(const glm::mat4& world_from_effect);
    [[nodiscard]] Result<void> set_property(std::string_view name, std::span<const float> value);
    void set_paused(bool paused);
    /// Becomes what the first firing alone would be at `time`, had it always stood where it does.
    void seek(Flicks time);
    /// Gives its runs back, which removes their particles.
    void release();

    /// After one of its runs has finished. Returns true once each time that the instance comes to
    /// its end.
    [[nodiscard]] bool settle();

    [[nodiscard]] LoadedEffect& effect() const { return *effect_; }
    [[nodiscard]] const std::vector<std::uint32_t>& runs() const { return runs_; }

private:
    void apply_properties();

    LoadedEffect* effect_;
    std::uint32_t seed_;
    glm::mat4 world_from_effect_;
    std::vector<std::uint32_t> runs_;  ///< Oldest first. The last is kept even when finished.
    std::vector<glm::vec4> properties_;
    std::uint32_t firings_ = 0;
    bool paused_ = false;
    bool end_reported_ = false;
};

}  // namespace bulti::effects
