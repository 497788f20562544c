#include "effects/draw/sorted_sprites.h"

#include "effects/emitter_budget.h"

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr std::size_t kMaxPools = 4096;

ShaderId pixel_shader_for(std::size_t textures) {
    if (textures == 1) {
        return ShaderId::Blended;
    }
    return textures <= kFewTextures ? ShaderId::BlendedFromFew : ShaderId::BlendedFromMany;
}

}  // namespace

Result<std::size_t> SortedSprites::prepare(const DrawContext& context,
                                           std::span<const ShownPool* const> pools) {
    textures_.clear();
    std::uint32_t sprites = 0;
    std::uint32_t taken = 0;
    for (const ShownPool* pool : pools) {
        const std::uint32_t texture = index_of(pool->texture);
        if (texture == hlsl::kMaxSortedTextures || sprites + pool->slots > kMaxCapacity ||
            taken == kMaxPools) {
            break;
        }
        if (texture == textures_.size()) {
            textures_.push_back(pool->texture);
        }
        sprites += pool->slots;
        ++taken;
    }

    BULTI_TRY(reserve(context.device, sprites));
    for (std::uint32_t index = 0; index < taken; ++index) {
        BULTI_TRY(gather(context, *pools[index], index));
    }
    BULTI_TRY(sort_.sort(context.commands, context.common));
    for (const gpu::Buffer buffer :
         {*parts_[0], *parts_[1], *parts_[2], sort_.items(), sort_.list()}) {
        context.commands.make_readable(buffer);
    }
    return taken;
}

Result<void> SortedSprites::draw(const DrawContext& context) const {
    gpu::Bindings bindings{.constants = {context.view_constants},
                           .reads = {*parts_[0], *parts_[1], *parts_[2]},
                           .samplers = {context.sampler}};
    bindings.reads[kOrderSlot] = sort_.items();
    for (std::size_t index = 0; index < hlsl::kMaxSortedTextures; ++index) {
        bindings.reads[kFirstTextureSlot + index] = textures_[index % textures_.size()];
    }
    return context.draw_sprites(context.common,
                                {.quad_vertex = ShaderId::SortedQuad,
                                 .point_vertex = ShaderId::SortedPoint,
                                 .pixel = pixel_shader_for(textures_.size()),
                                 .list = sort_.list()},
                                bindings);
}

Result<void> SortedSprites::reserve(gpu::Device& device, std::uint32_t sprites) {
    if (sprites <= capacity_) {
        return {};
    }
    for (OwnedBuffer& part : parts_) {
        BULTI_TRY_ASSIGN(part, create_array<hlsl::SpritePart>(device, "sorted sprites", sprites));
    }
    BULTI_TRY_ASSIGN(pool_ends_, create_array<std::uint32_t>(device, "pool ends", kMaxPools));
    BULTI_TRY_ASSIGN(sort_, RadixSort::create(device, sprites));
    capacity_ = sprites;
    return {};
}

Result<void> SortedSprites::gather(const DrawContext& context, const ShownPool& pool,
                                   std::uint32_t index) {
    gpu::Bindings bindings = context.bindings_for(pool);
    bindings.constants[kPassConstantsSlot] = context.commands.stage_constants(
        hlsl::GatherConstants{.pool_index = index, .texture_index = index_of(pool.texture)});
    bindings.writes = {*parts_[0],    *parts_[1],   *parts_[2],
                       sort_.items(), sort_.list(), *pool_ends_};
    return pool.pipelines->dispatch(context.commands, ShaderId::Gather,
                                    over_items(pool.slots_in_use), bindings);
}

std::uint32_t SortedSprites::index_of(gpu::Texture texture) const {
    return static_cast<std::uint32_t>(std::ranges::find(textures_, texture) - textures_.begin());
}

}  // namespace bulti::effects
