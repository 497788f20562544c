// Keeps a picture of the last good scene, at the moment that is asked for.
#pragma once

#include "gpu/context.h"
#include "viewer/model/live_scene.h"

#include <chrono>

namespace bulti::viewer {

struct PassTime {
    std::string_view name;
    double milliseconds = 0.0;
};

/// Of the last frame that drew the scene.
struct Figures {
    effects::Statistics particles;
    gpu::CommandCounts commands;
    gpu::MemoryUse memory;
    std::vector<PassTime> passes;  ///< Smoothed over a few frames.
};

/// The scope in which a frame's Presenter draws. Its time is not the scene's.
constexpr std::string_view kInterfaceScope = "interface";

/// An earlier moment, or another scene, is reached by playing again from 0, so the picture is the
/// one that `bulti render` gives. That is spread over frames, while the picture before stays up.
class Stage {
public:
    /// `picture` is null if there is none.
    using Presenter = std::function<Result<void>(gpu::CommandList& commands, gpu::Texture picture)>;

    Stage(gpu::Context& context, gpu::ShaderProvider& shaders);

    /// It replaces the scene that plays, unless the device turns it down.
    void offer(SceneDesc scene) { offered_ = std::move(scene); }

    /// Works toward the picture of `time`, and then submits a frame that ends with `present`.
    /// It fails only for the device or for `present`: a scene's failure goes to faults().
    [[nodiscard]] Result<void> frame(effects::Flicks time, const Shot& shot,
                                     const Presenter& present);
    /// A frame with the picture as it is.
    [[nodiscard]] Result<void> repeat_frame(const Presenter& present);

    /// Whether the picture is the one last asked for.
    [[nodiscard]] bool caught_up() const { return !behind_ && !offered_; }
    /// Whether another frame like the last would change nothing, figures included.
    [[nodiscard]] bool at_rest() const { return caught_up() && (!playing_ || draws_due_ == 0); }
    /// From 0 to 1, while it is catching up.
    [[nodiscard]] std::optional<float> progress() const;

    [[nodiscard]] bool has_scene() const { return playing_.has_value(); }
    /// Whether all that will ever happen in the scene has happened.
    [[nodiscard]] bool ended() const { return playing_ && goal_ > 0 && live_.ended(); }
    [[nodiscard]] Camera camera() const { return live_.camera(shot_.size); }
    [[nodiscard]] const Error& faults() const { return faults_; }
    [[nodiscard]] const Figures& figures() const { return figures_; }

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] Result<void> aim(effects::Flicks time, const Shot& shot);
    [[nodiscard]] Result<void> catch_up();
    [[nodiscard]] Result<void> draw(gpu::CommandList*& commands, const Shot& shot);
    [[nodiscard]] bool is_near_goal() const;
    void fall_back(Error faults);
    void note_timings();

    gpu::Context& context_;
    LiveScene live_;
    std::optional<SceneDesc> offered_;
    std::optional<SceneDesc> playing_;
    std::optional<SceneDesc> last_good_;  ///< Kept until `playing_` has been drawn.
    bool proven_ = false;                 ///< `playing_` has been drawn.
    bool restarts_ = false;               ///< `playing_` has yet to be loaded.
    Error faults_;

    effects::Flicks goal_ = 0;
    Clock::time_point goal_set_;
    bool behind_ = false;
    Shot shot_;
    int draws_due_ = 0;
    gpu::Texture picture_;
    Figures figures_;
};

}  // namespace bulti::viewer
