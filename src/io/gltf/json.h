// A glTF's JSON, checked before tinygltf sees it. tinygltf takes a value of the wrong type for an
// absent one, so that `"mesh": "0"` would lose a mesh without a word.
#pragma once

#include "core/result.h"

#include <nlohmann/json.hpp>

#include <string_view>

namespace bulti::io::gltf {

using Json = nlohmann::json;

/// An object. A syntax error has its line and column, but no file.
[[nodiscard]] Result<Json> parse_json(std::string_view bytes);

/// Checks the type of every value that Bulti reads, and that each needed one is there. Whole
/// numbers written as 2.0 become integers, and nulls are dropped.
[[nodiscard]] Result<void> check_types(Json& root);

}  // namespace bulti::io::gltf
