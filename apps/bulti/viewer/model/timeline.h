#pragma once

#include "effects/runtime/flicks.h"

namespace bulti::viewer {

/// The moment that is shown, and how it moves on.
class Timeline {
public:
    static constexpr std::int64_t kFramesPerSecond = 60;
    static constexpr effects::Flicks kFrame = effects::kFlicksPerSecond / kFramesPerSecond;

    [[nodiscard]] effects::Flicks time() const { return time_; }
    [[nodiscard]] effects::Flicks length() const { return length_; }
    [[nodiscard]] std::int64_t frame() const { return time_ / kFrame; }
    [[nodiscard]] bool playing() const { return playing_; }

    /// At the end, it starts again.
    void play();
    /// Stops on a whole frame, so that `bulti render` can be asked for the same picture.
    void pause();
    void toggle() { playing_ ? pause() : play(); }
    /// The timeline grows to hold `time`.
    void seek(effects::Flicks time);
    /// Pauses, and moves by whole frames.
    void step(std::int64_t frames);
    void set_length(effects::Flicks length);

    /// Plays on by so many seconds of real time. If the scene has `ended`, a loop comes round
    /// early.
    void advance(double seconds, bool ended);

    bool loops = true;
    double speed = 1.0;

private:
    effects::Flicks time_ = 0;
    effects::Flicks length_ = 10 * effects::kFlicksPerSecond;
    bool playing_ = true;
};

}  // namespace bulti::viewer
