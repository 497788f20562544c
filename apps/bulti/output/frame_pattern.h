#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bulti::tool {

/// A file name with a place for a frame number, such as "f%04d.png". It looks like a printf format
/// but is never used as one.
class FramePattern {
public:
    /// Nothing unless `text` has exactly one %d or %0Nd, and every other percent sign is doubled.
    [[nodiscard]] static std::optional<FramePattern> parse(std::string_view text);

    [[nodiscard]] std::string name(std::uint32_t frame) const;

private:
    std::string before_;
    std::string after_;
    std::uint32_t digits_ = 1;
};

}  // namespace bulti::tool
