// Sprites that need no file.
#pragma once

#include "core/image.h"

#include <optional>
#include <string_view>
#include <vector>

namespace bulti {

/// Each begins with "builtin:".
[[nodiscard]] std::vector<std::string_view> builtin_texture_names();

/// With straight alpha. Nothing for an unknown name.
[[nodiscard]] std::optional<Image> make_builtin_texture(std::string_view name);

}  // namespace bulti
