// The mip levels of a flipbook, in which no frame takes colour from another.
#pragma once

#include "core/image.h"

namespace bulti::effects {

/// A mip_chain() whose levels, after the first, give each cell the same whole number of texels,
/// from their corner on. The image's own mips are kept for as long as they divide in that way.
/// Levels that have no texel for each cell are blank, and are never sampled.
[[nodiscard]] std::vector<Image> cell_mip_chain(Image sheet, glm::uvec2 grid);

}  // namespace bulti::effects
