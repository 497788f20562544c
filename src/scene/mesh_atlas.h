// Packs a model's base colour textures into one, for what draws with a single repeating texture.
#pragma once

#include "effects/desc/birth_desc.h"

#include <bulti/components.h>

namespace bulti {

constexpr std::uint32_t kMaxMeshAtlasSide = 4096;

/// `merged` has the vertices of the model's triangle parts in order, with the coordinates of their
/// base colour. It comes back unchanged if one repeating texture, or none, serves every part.
[[nodiscard]] MergedMesh with_atlas(const Model& model, MergedMesh merged);

}  // namespace bulti
