// The one declaration of the scene format. To add a key, add a member to its description struct
// and an entry to that struct's table: in scene_fields.cpp, or for an effect see effect_fields.h.
#pragma once

#include "io/format/fields.h"

namespace bulti::io::format {

constexpr std::uint32_t kFormatVersion = 1;

/// The most that an object may be scaled by, its parents' scales included.
constexpr double kMaxScale = 1e6;

struct SceneFile {
    std::uint32_t format = kFormatVersion;
    SceneDesc scene;
};

/// The top-level keys, bound to `file`. Its members' values are the defaults.
[[nodiscard]] FieldTable describe(SceneFile& file);

}  // namespace bulti::io::format
