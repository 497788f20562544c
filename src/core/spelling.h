// Finding the name that a user meant.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace bulti {

/// Changes ASCII letters only.
[[nodiscard]] std::string lower_case(std::string_view text);

/// The candidate that is fewest typing slips from `word`, whatever the letter case. Empty if there
/// are no candidates.
[[nodiscard]] std::string_view nearest(std::string_view word,
                                       std::span<const std::string_view> candidates);

}  // namespace bulti
