// Shows how far long work has come, on standard error. Short work shows nothing.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace bulti::tool {

/// On a terminal it is one line, redrawn and then erased. In a log it is a plain line now and then.
class Progress {
public:
    /// `label` must be a literal.
    explicit Progress(std::string_view label);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// `fraction` goes from 0 to 1.
    void update(double fraction);

private:
    using Clock = std::chrono::steady_clock;

    std::string_view label_;
    bool on_terminal_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point next_showing_;
    std::size_t drawn_width_ = 0;
};

/// Such as "Rendering [#####-----]  50%, 1:05 left", or the same with no bar.
[[nodiscard]] std::string progress_line(std::string_view label, double fraction,
                                        double elapsed_seconds, bool with_bar);

}  // namespace bulti::tool
