// --set NAME=VALUE
#pragma once

#include "core/result.h"
#include "scene/scene_desc.h"

#include <map>

namespace bulti::tool {

/// By name: one number, or three or four.
using PropertySettings = std::map<std::string, std::vector<float>>;

/// A value as a file writes it, though a list needs no brackets and "#rrggbb" no quotes.
[[nodiscard]] std::optional<std::vector<float>> parse_property_value(std::string_view text);

/// Sets each property in every effect of the scene that has it. As for a host, a value is held
/// between the property's `min` and `max`, and then the scene gets a note. Whatever can be set is,
/// even if it fails.
[[nodiscard]] Result<void> set_properties(SceneDesc& scene, const PropertySettings& settings);

}  // namespace bulti::tool
