#pragma once

#include "core/result.h"

#include <algorithm>

namespace bulti {

/// Only such a name is ever written into a shader, so a user's text cannot become code.
[[nodiscard]] inline Result<void> check_shader_name(const std::string& name) {
    constexpr std::size_t kLongest = 64;
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    const auto fits = [&](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '_'; };
    if (name.empty() || name.size() > kLongest || !is_letter(name.front()) ||
        !std::ranges::all_of(name, fits)) {
        return fail(Code::BadValue,
                    "'" + name.substr(0, kLongest) + "' cannot be a name in a shader",
                    "use up to 64 letters, digits and underscores, starting with a letter");
    }
    return {};
}

}  // namespace bulti
