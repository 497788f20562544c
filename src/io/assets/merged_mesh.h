// A model as the single mesh that an effect draws, gives birth on or collides with.
#pragma once

#include "core/result.h"
#include "effects/desc/birth_desc.h"

#include <bulti/components.h>

namespace bulti::io {

/// Of vertices, and of triangles. Either then fits in the 128 MiB that Vulkan promises a binding.
constexpr std::size_t kMaxMergedElements = 2'000'000;

/// Whether any triangle has an area.
[[nodiscard]] bool has_faces(const Mesh& mesh);

/// The model's triangles, with each part's transform, base colour and its texture's coordinates
/// baked into its vertices. The base colour's texture is kept if every part has the same one.
/// Errors have no location.
[[nodiscard]] Result<MergedMesh> merge_parts(const Model& model);

}  // namespace bulti::io
