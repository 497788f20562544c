#include "output/frame_pattern.h"

#include <fmt/format.h>

#include <charconv>

namespace bulti::tool {

std::optional<FramePattern> FramePattern::parse(std::string_view text) {
    constexpr std::uint32_t kMaxDigits = 20;
    FramePattern pattern;
    bool has_number = false;
    while (!text.empty()) {
        if (text[0] != '%' || text.starts_with("%%")) {
            (has_number ? pattern.after_ : pattern.before_) += text[0];
            text.remove_prefix(text[0] == '%' ? 2 : 1);
            continue;
        }
        text.remove_prefix(1);
        if (text.starts_with('0')) {
            const std::from_chars_result width =
                std::from_chars(text.data(), text.data() + text.size(), pattern.digits_);
            if (width.ec != std::errc() || pattern.digits_ == 0 || pattern.digits_ > kMaxDigits) {
                return std::nullopt;
            }
            text.remove_prefix(width.ptr - text.data());
        }
        if (has_number || !text.starts_with('d')) {
            return std::nullopt;
        }
        text.remove_prefix(1);
        has_number = true;
    }
    return has_number ? std::optional(pattern) : std::nullopt;
}

std::string FramePattern::name(std::uint32_t frame) const {
    return fmt::format("{}{:0{}}{}", before_, frame, digits_, after_);
}

}  // namespace bulti::tool
