// Each texture gets one cell of a grid. The cell holds all that its parts' coordinates span,
// repeats included, and is filled to its edges by the texture's own wrapping, so that no mip level
// but the last few takes colour from a neighbour.
#include "scene/mesh_atlas.h"

#include "core/image.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <span>
#include <tuple>

namespace bulti {
namespace {

/// A cell's side, over that of what it must hold.
constexpr double kCellRoom = 1.25;
constexpr double kLeastCellSide = 4.0;

struct AtlasCell {
    const MaterialTexture* texture = nullptr;
    Bounds span;  ///< Of the coordinates, in X and Y.
    std::vector<std::span<Vertex>> parts;
};

std::vector<AtlasCell> cells_of(const Model& model, std::span<Vertex> vertices) {
    std::map<std::tuple<const Image*, TextureWrap, TextureWrap>, std::size_t> numbers;
    std::vector<AtlasCell> cells;
    for (const ModelPart& part : model.parts) {
        if (part.mesh->primitive != Primitive::Triangles) {
            continue;
        }
        const MaterialTexture& texture = part.material.base_color_texture;
        const auto [entry, is_new] = numbers.try_emplace(
            {texture.image.get(), texture.wrap_u, texture.wrap_v}, cells.size());
        if (is_new) {
            cells.push_back({.texture = &texture});
        }
        AtlasCell& cell = cells[entry->second];
        cell.parts.push_back(vertices.first(part.mesh->vertices.size()));
        vertices = vertices.subspan(part.mesh->vertices.size());
        for (Vertex& vertex : cell.parts.back()) {
            constexpr float kFarthest = 1e6F;
            const bool is_usable = texture.image && glm::length(vertex.uv) <= kFarthest;
            vertex.uv = is_usable ? vertex.uv : glm::vec2(0.0F);
            cell.span.include(glm::vec3(vertex.uv, 0.0F));
        }
    }
    return cells;
}

/// The side of the cell that holds `span` of `image`, texel for texel.
glm::dvec2 side_for(const Bounds& span, const Image& image) {
    const glm::dvec2 texels =
        glm::dvec2(span.high - span.low) * glm::dvec2(image.width, image.height);
    return glm::ceil(kCellRoom * texels + 2.0);
}

std::uint32_t wrapped_texel(std::int64_t place, std::int64_t size, TextureWrap wrap) {
    if (wrap == TextureWrap::Clamp) {
        return static_cast<std::uint32_t>(std::clamp<std::int64_t>(place, 0, size - 1));
    }
    const std::int64_t period = wrap == TextureWrap::Mirror ? 2 * size : size;
    const std::int64_t within = (place % period + period) % period;
    return static_cast<std::uint32_t>(within < size ? within : period - 1 - within);
}

/// The largest mip level of the cell's texture that fits in `side`, with the own mips below it.
Image fitted_image(const AtlasCell& cell, const glm::dvec2& side) {
    if (!cell.texture->image) {
        Image white = Image::blank(1, 1, Encoding::Srgb8);
        white.set(0, 0, glm::vec4(1.0F));
        return white;
    }
    const auto fits = [&](const Image& level) {
        return glm::all(glm::lessThanEqual(side_for(cell.span, level), side));
    };
    if (fits(*cell.texture->image)) {
        return *cell.texture->image;
    }
    std::vector<Image> levels = mip_chain(*cell.texture->image);
    const auto top = std::find_if(levels.begin(), levels.end() - 1, fits);
    const auto last_own = levels.begin() + std::ssize(cell.texture->image->mips);
    top->mips.assign(top + 1, std::max(top, last_own) + 1);
    return std::move(*top);
}

/// Returns the texel of `image` that lies at the cell's first.
glm::dvec2 fill_cell(const AtlasCell& cell, const Image& image, glm::uvec2 corner, glm::uvec2 side,
                     Image& atlas) {
    const glm::dvec2 middle = 0.5 * glm::dvec2(cell.span.low + cell.span.high);
    const glm::dvec2 first =
        glm::round(middle * glm::dvec2(image.width, image.height) - 0.5 * glm::dvec2(side));
    const std::size_t bytes = bytes_per_texel(atlas.encoding);
    for (std::uint32_t y = 0; y < side.y; ++y) {
        const std::uint32_t row = wrapped_texel(static_cast<std::int64_t>(first.y) + y,
                                                image.height, cell.texture->wrap_v);
        for (std::uint32_t x = 0; x < side.x; ++x) {
            const std::uint32_t column = wrapped_texel(static_cast<std::int64_t>(first.x) + x,
                                                       image.width, cell.texture->wrap_u);
            if (image.encoding != atlas.encoding) {
                atlas.set(corner.x + x, corner.y + y, image.get(column, row));
                continue;
            }
            const std::size_t to = std::size_t{corner.y + y} * atlas.width + corner.x + x;
            const std::size_t from = std::size_t{row} * image.width + column;
            std::memcpy(&atlas.bytes[to * bytes], &image.bytes[from * bytes], bytes);
        }
    }
    return first;
}

/// Fills the cell in each of the atlas's own mips, from the same level of `image`.
void fill_cell_mips(const AtlasCell& cell, const Image& image, glm::uvec2 corner, glm::uvec2 side,
                    const glm::dvec2& first, Image& atlas) {
    const std::vector<Image> levels = mip_chain(image);
    for (std::size_t level = 1; level <= atlas.mips.size(); ++level) {
        Image& mip = atlas.mips[level - 1];
        const Image& source = levels[std::min(level, levels.size() - 1)];
        const glm::dvec2 step =
            glm::dvec2(atlas.width, atlas.height) / glm::dvec2(mip.width, mip.height);
        const glm::dvec2 scale =
            glm::dvec2(source.width, source.height) / glm::dvec2(image.width, image.height);
        const glm::uvec2 low(glm::round(glm::dvec2(corner) / step));
        const glm::uvec2 high(glm::round(glm::dvec2(corner + side) / step));
        for (std::uint32_t y = low.y; y < high.y; ++y) {
            for (std::uint32_t x = low.x; x < high.x; ++x) {
                const glm::i64vec2 place(glm::floor(
                    ((glm::dvec2(x, y) + 0.5) * step - glm::dvec2(corner) + first) * scale));
                mip.set(x, y,
                        source.get(wrapped_texel(place.x, source.width, cell.texture->wrap_u),
                                   wrapped_texel(place.y, source.height, cell.texture->wrap_v)));
            }
        }
    }
}

Image pack_cells(std::span<const AtlasCell> cells) {
    const auto count = static_cast<std::uint32_t>(cells.size());
    const auto columns = static_cast<std::uint32_t>(std::ceil(std::sqrt(count)));
    const glm::uvec2 grid(columns, divide_rounding_up(count, columns));
    glm::dvec2 wanted(kLeastCellSide);
    Encoding encoding = Encoding::Srgb8;
    std::size_t own_mips = 0;
    for (const AtlasCell& cell : cells) {
        if (const Image* const image = cell.texture->image.get()) {
            wanted = glm::max(wanted, side_for(cell.span, *image));
            encoding = image->encoding == Encoding::Float32 ? image->encoding : encoding;
            own_mips = std::max(own_mips, image->mips.size());
        }
    }
    const glm::uvec2 side(glm::min(wanted, glm::dvec2(kMaxMeshAtlasSide / grid)));
    Image atlas = Image::blank(grid.x * side.x, grid.y * side.y, encoding);
    for (std::uint32_t level = 1; level <= own_mips && level < full_level_count(side); ++level) {
        const glm::uvec2 size = mip_level_size(grid * side, level);
        atlas.mips.push_back(Image::blank(size.x, size.y, encoding));
    }
    for (std::uint32_t number = 0; number < grid.x * grid.y; ++number) {
        // Spare cells repeat the last, since clear ones would thin out the smallest mip levels.
        const AtlasCell& cell = cells[std::min(number, count - 1)];
        const glm::uvec2 corner = side * glm::uvec2(number % columns, number / columns);
        const Image image = fitted_image(cell, side);
        const glm::dvec2 first = fill_cell(cell, image, corner, side, atlas);
        if (!atlas.mips.empty()) {
            fill_cell_mips(cell, image, corner, side, first, atlas);
        }
        if (number >= count) {
            continue;
        }
        for (const std::span<Vertex> part : cell.parts) {
            for (Vertex& vertex : part) {
                // Only a texture of one texel can overflow its cell, and that is alike all over.
                const glm::dvec2 texel = glm::clamp(
                    glm::dvec2(vertex.uv) * glm::dvec2(image.width, image.height) - first,
                    glm::dvec2(0.5), glm::dvec2(side) - 0.5);
                vertex.uv = (glm::dvec2(corner) + texel) / glm::dvec2(grid * side);
            }
        }
    }
    return atlas;
}

}  // namespace

MergedMesh with_atlas(const Model& model, MergedMesh merged) {
    Mesh mesh = *merged.mesh;
    const std::vector<AtlasCell> cells = cells_of(model, mesh.vertices);
    const MaterialTexture& first = *cells.front().texture;
    const bool repeats = first.wrap_u == TextureWrap::Repeat && first.wrap_v == TextureWrap::Repeat;
    if (cells.size() > 1 || (first.image && !repeats)) {
        merged.texture = std::make_shared<const Image>(pack_cells(cells));
        merged.mesh = std::make_shared<const Mesh>(std::move(mesh));
    }
    return merged;
}

}  // namespace bulti
