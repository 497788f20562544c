#include "effects/draw/sprite_atlas.h"

#include "effects/shaders/draw/types.h"

#include <algorithm>
#include <cmath>

namespace bulti::effects {
namespace {

/// 512 MiB when full.
constexpr std::uint32_t kMaxAtlasSide = 8192;

}  // namespace

glm::uvec2 SpriteAtlas::Entry::extent() const {
    return {size.x + gpu::mip_size(size.x, 1) + 4 * hlsl::kAtlasBorder,
            size.y + levels * hlsl::kAtlasLevelGap};
}

glm::vec4 SpriteAtlas::Entry::sheet_at(glm::uvec2 at) const {
    return {at + hlsl::kAtlasBorder, size};
}

void SpriteAtlas::want(const gpu::Device& device, gpu::Texture texture) {
    if (std::ranges::find(entries_, texture, &Entry::texture) == entries_.end()) {
        const gpu::TextureDesc desc = device.describe(texture);
        entries_.push_back({texture, {desc.width, desc.height}, desc.mips});
        is_stale_ = true;
    }
}

Result<void> SpriteAtlas::update(gpu::Device& device, gpu::CommandList& commands,
                                 Pipelines& common) {
    if (!is_stale_) {
        return {};
    }
    const glm::uvec2 size = lay_out(std::min(device.info().max_texture_size, kMaxAtlasSide));
    BULTI_TRY_ASSIGN(texture_, device.create_texture({.name = "sprite atlas",
                                                      .format = gpu::Format::Rgba16Float,
                                                      .width = size.x,
                                                      .height = size.y,
                                                      .shader_writable = true}));
    for (const Entry& entry : entries_) {
        if (entry.corner) {
            BULTI_TRY(fill(commands, common, entry, *entry.corner));
        }
    }
    commands.make_readable(*texture_);
    is_stale_ = false;
    return {};
}

std::optional<glm::vec4> SpriteAtlas::sheet_of(gpu::Texture texture) const {
    const auto entry = std::ranges::find(entries_, texture, &Entry::texture);
    if (entry == entries_.end()) {
        return std::nullopt;
    }
    const std::optional<glm::uvec2>& corner = entry->corner;
    return corner ? std::optional(entry->sheet_at(*corner)) : std::nullopt;
}

// In shelves, tallest first.
glm::uvec2 SpriteAtlas::lay_out(std::uint32_t max_side) {
    std::ranges::sort(entries_, std::greater(), [](const Entry& entry) { return entry.size.y; });
    double area = 0.0;
    std::uint32_t width = 0;
    for (const Entry& entry : entries_) {
        area += static_cast<double>(entry.extent().x) * entry.extent().y;
        width = std::max(width, entry.extent().x);
    }
    width = std::min(std::max(width, static_cast<std::uint32_t>(std::sqrt(2.0 * area))), max_side);

    glm::uvec2 next(0);
    glm::uvec2 used(1);
    for (Entry& entry : entries_) {
        const glm::uvec2 extent = entry.extent();
        const glm::uvec2 corner = next.x + extent.x <= width ? next : glm::uvec2(0, used.y);
        entry.corner.reset();
        if (corner.x + extent.x <= width && corner.y + extent.y <= max_side) {
            entry.corner = corner;
            next = {corner.x + extent.x, corner.y};
            used = glm::max(used, corner + extent);
        }
    }
    return used;
}

Result<void> SpriteAtlas::fill(gpu::CommandList& commands, Pipelines& common, const Entry& entry,
                               glm::uvec2 corner) const {
    for (std::uint32_t level = 0; level < entry.levels; ++level) {
        const auto groups = [&](std::uint32_t size) {
            return divide_rounding_up(gpu::mip_size(size, level) + 2 * hlsl::kAtlasBorder,
                                      hlsl::kFillGroupSide);
        };
        const hlsl::FillAtlasConstants constants{.sheet = entry.sheet_at(corner), .level = level};
        BULTI_TRY(common.dispatch(commands, ShaderId::FillAtlas,
                                  {.groups = {groups(entry.size.x), groups(entry.size.y), 1}},
                                  {.constants = {commands.stage_constants(constants)},
                                   .reads = {entry.texture},
                                   .writes = {*texture_}}));
    }
    return {};
}

}  // namespace bulti::effects
