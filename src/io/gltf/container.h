// Where a glTF keeps its bytes: the chunks of a .glb, data URIs and files beside it.
#pragma once

#include "core/result.h"

#include <optional>
#include <string>
#include <string_view>

namespace bulti::io::gltf {

struct Chunks {
    std::string_view json;
    std::optional<std::string_view> binary;
};

/// A file that is no .glb is all JSON, whatever its name.
[[nodiscard]] Result<Chunks> split_chunks(std::string_view bytes);

[[nodiscard]] bool is_data_uri(std::string_view uri);
[[nodiscard]] Result<std::string> decode_data_uri(std::string_view uri);

}  // namespace bulti::io::gltf
