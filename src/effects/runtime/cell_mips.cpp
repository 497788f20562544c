#include "effects/runtime/cell_mips.h"

#include <utility>

namespace bulti::effects {

std::vector<Image> cell_mip_chain(Image sheet, glm::uvec2 grid) {
    const glm::uvec2 size(sheet.width, sheet.height);
    std::vector<Image> own = std::exchange(sheet.mips, {});
    std::vector<Image> levels;
    levels.push_back(std::move(sheet));
    glm::uvec2 filled = size;  // Of the last level.
    for (std::uint32_t level = 1; level < full_level_count(size); ++level) {
        const glm::uvec2 sides = mip_level_size(size, level);
        const glm::uvec2 cell = sides / grid;
        if (cell * grid != sides) {
            own.clear();
        }
        if (level <= own.size()) {
            levels.push_back(std::move(own[level - 1]));
        } else {
            Image smaller = Image::blank(sides.x, sides.y, levels.back().encoding);
            for (std::uint32_t index = 0; cell.x * cell.y > 0 && index < grid.x * grid.y; ++index) {
                const glm::uvec2 place(index % grid.x, index / grid.x);
                // Only the texels that are wholly the cell's.
                const glm::uvec2 start = (place * filled + grid - 1U) / grid;
                const glm::uvec2 end = (place + 1U) * filled / grid;
                average_into(smaller, {place * cell, cell}, levels.back(), {start, end - start});
            }
            levels.push_back(std::move(smaller));
        }
        filled = cell * grid;
    }
    return levels;
}

}  // namespace bulti::effects
