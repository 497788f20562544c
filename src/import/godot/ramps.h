// Godot's curves and gradients.
#pragma once

#include "import/godot/properties.h"

namespace bulti::io::importer::godot {

[[nodiscard]] Ramp gradient_ramp(const Properties& gradient);

/// From a Curve or a Gradient, or a texture that is made of them. All else is noted, and gives 1.
[[nodiscard]] Ramp read_ramp(const Properties& owner, std::string_view name);

/// Alpha stays as it is, and values above 1 follow the same power law.
[[nodiscard]] glm::dvec4 decode_srgb(const glm::dvec4& color);

}  // namespace bulti::io::importer::godot
