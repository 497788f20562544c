#include "effects/draw/sprite_stamps.h"

#include <algorithm>

namespace bulti::effects {

Result<Stamps> SpriteStamps::stamps_of(const DrawContext& context, gpu::Texture source) {
    if (const auto known = std::ranges::find(entries_, source, &Entry::source);
        known != entries_.end()) {
        return Stamps{*known->texture, known->levels};
    }
    const gpu::TextureDesc desc = context.device.describe(source);
    const std::uint32_t count = std::min(desc.mips, hlsl::kMaxStampLevels);
    const hlsl::StampLevels levels{.texture_size = glm::vec2(desc.width, desc.height),
                                   .first = static_cast<float>(desc.mips - count),
                                   .count = static_cast<float>(count)};
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Texture> texture,
                     context.device.create_texture({.name = "sprite stamps",
                                                    .format = gpu::Format::Rgba16Float,
                                                    .width = hlsl::kStampSide,
                                                    .height = hlsl::kStampSide * count,
                                                    .shader_writable = true}));
    constexpr std::uint32_t kGroups = hlsl::kStampSide / hlsl::kFillGroupSide;
    BULTI_TRY(context.common.dispatch(context.commands, ShaderId::FillStamps,
                                      {.groups = {kGroups, kGroups * count, 1}},
                                      {.constants = {context.commands.stage_constants(levels)},
                                       .reads = {source},
                                       .writes = {*texture},
                                       .samplers = {context.shared.clamping}}));
    return Stamps{*entries_.emplace_back(Entry{source, std::move(texture), levels}).texture,
                  levels};
}

}  // namespace bulti::effects
