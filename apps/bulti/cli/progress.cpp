#include "cli/progress.h"

#include "cli/console.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::tool {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::milliseconds kTerminalDelay = 500ms;
constexpr std::chrono::milliseconds kTerminalInterval = 100ms;
constexpr std::chrono::milliseconds kLogInterval = 10s;

std::string clock_text(double seconds) {
    const long long whole = std::llround(std::ceil(seconds));
    const long long minutes = whole / 60;
    return minutes < 60 ? fmt::format("{}:{:02}", minutes, whole % 60)
                        : fmt::format("{}:{:02}:{:02}", minutes / 60, minutes % 60, whole % 60);
}

}  // namespace

std::string progress_line(std::string_view label, double fraction, double elapsed_seconds,
                          bool with_bar) {
    constexpr std::size_t kBarWidth = 30;
    fraction = std::clamp(fraction, 0.0, 1.0);
    std::string line(label);
    if (with_bar) {
        const auto filled = static_cast<std::size_t>(fraction * kBarWidth);
        line += fmt::format(" [{:-<{}}]", std::string(filled, '#'), kBarWidth);
    }
    line += fmt::format(" {:3}%", static_cast<int>(fraction * 100.0));
    if (fraction > 0.0) {
        line += fmt::format(", {} left", clock_text(elapsed_seconds * (1.0 - fraction) / fraction));
    }
    return line;
}

Progress::Progress(std::string_view label)
    : label_(label),
      on_terminal_(messages_reach_a_terminal()),
      next_showing_(start_ + (on_terminal_ ? kTerminalDelay : kLogInterval)) {}

Progress::~Progress() {
    if (drawn_width_ > 0) {
        write_message('\r' + std::string(drawn_width_, ' ') + '\r');
    }
}

void Progress::update(double fraction) {
    const Clock::time_point now = Clock::now();
    if (now < next_showing_) {
        return;
    }
    next_showing_ = now + (on_terminal_ ? kTerminalInterval : kLogInterval);
    const double elapsed = std::chrono::duration<double>(now - start_).count();
    const std::string line = progress_line(label_, fraction, elapsed, on_terminal_);
    if (on_terminal_) {
        drawn_width_ = std::max(drawn_width_, line.size());
        write_message(fmt::format("\r{:<{}}", line, drawn_width_));
    } else {
        write_message(line + '\n');
    }
}

}  // namespace bulti::tool
