// The one declaration of the scene format. To add a key, add a member to its description struct
// and an entry to that struct's table: in a file named below, or in effect_fields.h.
#pragma once

#include "io/schema/fields.h"

namespace bulti::io::format {

constexpr std::uint32_t kFormatVersion = 1;

/// The most that an object may be scaled by, its parents' scales included.
constexpr double kMaxScale = 1e6;

/// With every copy that `repeat` makes.
constexpr double kMaxObjects = 1e6;

struct SceneFile {
    std::uint32_t format = kFormatVersion;
    SceneDesc scene;
};

/// The top-level keys, bound to `file`. Its members' values are the defaults.
[[nodiscard]] FieldTable describe(SceneFile& file);

// view_fields.cpp
[[nodiscard]] FieldTable camera_fields(Camera& camera);
[[nodiscard]] FieldTable light_fields(Light& light);
[[nodiscard]] Field layers_field(std::vector<std::string>& layers);

// object_fields.cpp
[[nodiscard]] FieldTable object_fields(ObjectDesc& object);

// material_fields.cpp
[[nodiscard]] FieldTable material_fields(MaterialDesc& material);
[[nodiscard]] FieldTable buffer_fields(ShaderBuffer& buffer);
[[nodiscard]] FieldTable compute_fields(ComputeDesc& compute);

}  // namespace bulti::io::format
