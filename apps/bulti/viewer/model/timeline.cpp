#include "viewer/model/timeline.h"

#include "io/scene_file.h"

#include <algorithm>

namespace bulti::viewer {

void Timeline::play() {
    time_ = time_ >= length_ ? 0 : time_;
    playing_ = true;
}

void Timeline::pause() {
    if (playing_) {
        // Onward: an earlier moment would have to be played again from the start.
        time_ = std::min((time_ + kFrame - 1) / kFrame * kFrame, length_);
    }
    playing_ = false;
}

void Timeline::seek(effects::Flicks time) {
    time_ = std::clamp<effects::Flicks>(time, 0, effects::flicks_from_seconds(io::kMaxTime));
    length_ = std::max(length_, time_);
}

void Timeline::step(std::int64_t frames) {
    pause();
    seek(std::min((frame() + frames) * kFrame, length_));
}

void Timeline::set_length(effects::Flicks length) {
    length_ = std::clamp(length, kFrame, effects::flicks_from_seconds(io::kMaxTime));
    time_ = std::min(time_, length_);
}

void Timeline::advance(double seconds, bool ended) {
    // A slow frame must not make the next slower still.
    constexpr double kLongestStep = 0.25;
    if (!playing_) {
        return;
    }
    if (loops && (ended || time_ >= length_)) {
        time_ = 0;
        return;
    }
    time_ = std::min(time_ + effects::flicks_from_seconds(std::min(seconds, kLongestStep) * speed),
                     length_);
    playing_ = loops || time_ < length_;
}

}  // namespace bulti::viewer
