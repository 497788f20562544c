#include "effects/runtime/atlas.h"

#include "gpu/upload.h"

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

constexpr std::uint32_t kBorders = 2 * hlsl::kAtlasBorder;

/// From the corner of level 1, as level_of() in draw/atlas.hlsli.
glm::uvec2 level_offset(glm::uvec2 size, std::uint32_t level) {
    const glm::uvec2 second = mip_level_size(size, 1);
    return level < 2 ? glm::uvec2(0)
                     : glm::uvec2(second.x + kBorders, second.y - (second.y >> (level - 2)) +
                                                           (level - 2) * hlsl::kAtlasLevelGap);
}

/// A texture as wide as the device allows has no room for a border, and needs none at the edge.
glm::uvec2 border_within(glm::uvec2 extent, glm::uvec2 size) {
    return (extent - size) / 2U;
}

/// `texels` of `size`, in a border out to `extent`: their edges or, if they repeat, the opposite
/// ones.
std::vector<std::byte> with_border(std::span<const std::byte> texels, glm::uvec2 size,
                                   glm::uvec2 extent, bool repeats) {
    const std::size_t bytes = texels.size() / size.x / size.y;
    const glm::uvec2 border = border_within(extent, size);
    const std::size_t left = border.x * bytes;
    const std::size_t right = (extent.x - size.x - border.x) * bytes;
    std::vector<std::byte> padded;
    padded.reserve(bytes * extent.x * extent.y);
    for (std::uint32_t y = 0; y < extent.y; ++y) {
        const std::size_t row = repeats ? (y + size.y - border.y) % size.y
                                        : std::min(std::max(y, border.y) - border.y, size.y - 1);
        const std::span<const std::byte> source =
            texels.subspan(row * size.x * bytes, size.x * bytes);
        for (const std::span<const std::byte> part :
             {repeats ? source.last(left) : source.first(left), source,
              repeats ? source.first(right) : source.last(right)}) {
            padded.insert(padded.end(), part.begin(), part.end());
        }
    }
    return padded;
}

}  // namespace

std::array<glm::uvec2, 2> Atlas::extents_of(glm::uvec2 size) const {
    const std::uint32_t levels = full_level_count(size);
    const glm::uvec2 second = mip_level_size(size, 1);
    return {glm::min(size + kBorders, max_side_),
            glm::uvec2(second.x + gpu::mip_size(size.x, 2) + 2 * kBorders,
                       second.y + levels * hlsl::kAtlasLevelGap)};
}

void Atlas::add(std::uint64_t key, std::vector<Image> levels, bool repeats) {
    const glm::uvec2 size(levels.front().width, levels.front().height);
    entries_[key] = {.size = size, .repeats = repeats, .levels = std::move(levels)};
}

void Atlas::remove(std::uint64_t key) {
    if (const std::optional<Blocks>& blocks = entries_.at(key).blocks) {
        for (const Shelves::Place& block : *blocks) {
            shelves_.release(block);
        }
    }
    entries_.erase(key);
}

bool Atlas::place_added() {
    for (auto& [key, entry] : entries_) {
        if (!entry.blocks) {
            const std::array<glm::uvec2, 2> extents = extents_of(entry.size);
            const std::optional<Shelves::Place> first = shelves_.allocate(extents[0]);
            const std::optional<Shelves::Place> rest =
                first ? shelves_.allocate(extents[1]) : std::nullopt;
            if (!first || !rest) {
                if (first) {
                    shelves_.release(*first);
                }
                return false;
            }
            entry.blocks = Blocks{*first, *rest};
        }
    }
    return true;
}

Result<void> Atlas::fit(gpu::Device& device) {
    max_side_ = device.info().max_texture_size;
    if (entries_.empty()) {
        shelves_ = {};
        texture_.drop(device);
        return {};
    }
    if (!place_added()) {
        return lay_out_anew(device);
    }
    if (4 * shelves_.used_area() < shelves_.area_when_laid_out()) {
        // If the budget has no room for the smaller one beside it, this one stays.
        std::ignore = lay_out_anew(device);
    }
    return {};
}

Result<void> Atlas::lay_out_anew(gpu::Device& device) {
    std::vector<glm::uvec2> extents;
    for (const auto& [key, entry] : entries_) {
        std::ranges::copy(extents_of(entry.size), std::back_inserter(extents));
    }
    std::vector<Shelves::Place> places;
    const Shelves shelves = Shelves::holding(extents, max_side_, places);
    const auto make = [&](const Shelves& layout) -> Result<void> {
        BULTI_TRY(texture_.replace(device, {.name = "sprite atlas",
                                            .kind = gpu::TextureKind::Array,
                                            .format = format_,
                                            .width = layout.size().x,
                                            .height = layout.size().y,
                                            .layers = layout.size().z,
                                            .account = account_}));
        shelves_ = layout;
        return {};
    };
    // Once it has had to grow it takes room to spare, if the budget has it, or every load would lay
    // it out anew.
    const bool grows = shelves_.used_area() > 0 && shelves.used_area() > shelves_.used_area();
    if (!grows || !make(shelves.with_room(max_side_))) {
        BULTI_TRY(make(shelves));
    }
    std::size_t index = 0;
    for (auto& [key, entry] : entries_) {
        entry.blocks = Blocks{places[index], places[index + 1]};
        index += 2;
    }
    return {};
}

Result<void> Atlas::commit(gpu::Device& device, gpu::CommandList& commands) {
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Texture> old, texture_.commit(device));
    for (auto& [key, entry] : entries_) {
        const Blocks blocks = entry.blocks.value_or(Blocks{});
        if (!entry.committed) {
            upload(commands, entry, blocks);
            entry.levels = std::vector<Image>();
        } else if (old) {
            for (std::size_t part = 0; part < blocks.size(); ++part) {
                const auto& [corner, extent, layer] = (*entry.committed)[part];
                commands.copy({.texture = *texture_, .layer = blocks[part].layer},
                              blocks[part].corner, {.texture = *old, .layer = layer},
                              {corner.x, corner.y, extent.x, extent.y});
            }
        }
        entry.committed = blocks;
    }
    if (*texture_) {
        commands.make_readable(*texture_);
    }
    return {};
}

void Atlas::upload(gpu::CommandList& commands, const Entry& entry, const Blocks& blocks) const {
    for (std::uint32_t level = 0; level < entry.levels.size(); ++level) {
        const Image& image = entry.levels[level];
        const Shelves::Place& block = blocks[level == 0 ? 0 : 1];
        const glm::uvec2 size(image.width, image.height);
        const glm::uvec2 corner = block.corner + level_offset(entry.size, level);
        const glm::uvec2 extent = level == 0 ? block.extent : size + kBorders;
        const std::vector<glm::uvec2> halves =
            format_ == gpu::Format::Rgba16Float ? gpu::to_halves(image) : std::vector<glm::uvec2>();
        const std::span<const std::byte> texels =
            halves.empty() ? std::span(image.bytes) : std::as_bytes(std::span(halves));
        commands.upload({.texture = *texture_, .layer = block.layer},
                        {corner.x, corner.y, extent.x, extent.y},
                        with_border(texels, size, extent, entry.repeats));
    }
}

hlsl::Sheet Atlas::sheet_of(std::uint64_t key) const {
    const Entry& entry = entries_.at(key);
    const auto [first, rest] = entry.blocks.value_or(Blocks{});
    const float mark = format_ == gpu::Format::Rgba16Float ? hlsl::kHalfAtlasMark : 0.0F;
    return {.first = {first.corner + border_within(first.extent, entry.size), entry.size},
            .rest = {rest.corner + hlsl::kAtlasBorder, static_cast<float>(first.layer) + mark,
                     rest.layer}};
}

}  // namespace bulti::effects
