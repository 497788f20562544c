// Meshes that need no file. Each is 1 across and centred on the origin.
#pragma once

#include "core/image.h"
#include "core/math.h"

#include <bulti/components.h>

#include <array>
#include <optional>
#include <string_view>

namespace bulti {

/// The plane faces +Y. The cylinder and the cone stand along Y, the cone with its tip up.
constexpr std::array<std::string_view, 5> kBuiltinMeshNames{"plane", "cube", "sphere", "cylinder",
                                                            "cone"};

/// Nothing for an unknown name.
[[nodiscard]] std::optional<Mesh> make_builtin_mesh(std::string_view name);

/// The mesh as a model, which all callers share. Null for an unknown name.
[[nodiscard]] std::shared_ptr<const Model> builtin_model(std::string_view name);

}  // namespace bulti
