// The statements of an MTL file, through tinyobjloader.
#pragma once

#include "io/files.h"

#include <tiny_obj_loader.h>

namespace bulti::io::obj {

constexpr std::uint64_t kMaxMtlFileBytes = 16 * kMebibyte;

/// A material that leaves them out has a white `diffuse`, a `shininess` of 0 and a `roughness` of
/// -1. Errors have a line, and no file.
[[nodiscard]] Result<std::vector<tinyobj::material_t>> parse_mtl(std::string_view bytes);

}  // namespace bulti::io::obj
