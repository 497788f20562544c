#include "effects/draw/light_rasteriser.h"

#include "core/assert.h"

namespace bulti::effects {
namespace {

struct Tuning {
    /// Above this many pixels in its bounds, a sprite is cheaper as two triangles.
    float max_sprite_pixels;
    /// Clearing and resolving the buffer pays off at one particle for this many pixels.
    std::uint64_t pixels_per_particle;
};

constexpr Tuning kSoftwareTuning{.max_sprite_pixels = 64.0F, .pixels_per_particle = 64};
/// Not measured: a GPU sets up triangles and blends in hardware, so both bars are set higher.
constexpr Tuning kHardwareTuning{.max_sprite_pixels = 16.0F, .pixels_per_particle = 8};
/// When the user asks for this path. It bounds how long one thread can take.
constexpr float kMaxRequestedSpritePixels = 1024.0F;

const Tuning& tuning_for(const gpu::DeviceInfo& device) {
    return device.type == gpu::DeviceType::Software ? kSoftwareTuning : kHardwareTuning;
}

const CompiledQuads& sprites_of(const ShownPool& pool) {
    const std::optional<CompiledQuads>& sprites = pool.look->sprites;
    BULTI_ASSERT(sprites.has_value(), "the pool has no sprites");
    return *sprites;
}

}  // namespace

bool LightRasteriser::suits(const gpu::DeviceInfo& device, const View& view,
                            std::span<const ShownPool* const> pools) {
    const std::uint64_t bytes = pixels_of(view) * hlsl::kSplatWordsPerPixel * sizeof(std::uint32_t);
    if (pools.empty() || !allows_compute(view) || bytes > device.max_binding_size) {
        return false;
    }
    std::uint64_t particles = 0;
    for (const ShownPool* pool : pools) {
        particles += pool->most_alive;
    }
    return view.method == DrawMethod::Compute ||
           (view.method == DrawMethod::Auto &&
            particles * tuning_for(device).pixels_per_particle >= pixels_of(view));
}

Result<void> LightRasteriser::prepare(const DrawContext& context, SpriteStamps& stamps,
                                      std::span<const ShownPool* const> pools) {
    const std::uint64_t words = pixels_of(context.view) * hlsl::kSplatWordsPerPixel;
    BULTI_TRY(light_.reserve(context.device, words));
    context.commands.clear({*light_, 0, words * sizeof(std::uint32_t)});
    BULTI_TRY(overflows_.reserve(context.device,
                                 pixels_of(context.view) / hlsl::kPixelsPerOverflowWord + 1));
    context.commands.clear({*overflows_});

    large_.resize(std::max(large_.size(), pools.size()));
    for (std::size_t index = 0; index < pools.size(); ++index) {
        BULTI_TRY(large_[index].reserve(context.device, context.commands, pools[index]->slots,
                                        pools[index]->blocks));
        BULTI_TRY(splat(context, stamps, *pools[index], large_[index]));
    }
    context.commands.make_readable(*light_);
    context.commands.make_readable(*overflows_);
    return {};
}

Result<void> LightRasteriser::splat(const DrawContext& context, SpriteStamps& stamps,
                                    const ShownPool& pool, const SlotList& large) const {
    gpu::Bindings bindings = context.bindings_for(pool, sprites_of(pool));
    BULTI_TRY_ASSIGN(const Stamps stamped,
                     stamps.stamps_of(context, std::get<gpu::Texture>(bindings.reads[T_TEXTURE])));
    bindings.reads[T_TEXTURE] = stamped.texture;
    const bool requested = context.view.method == DrawMethod::Compute;
    bindings.constants[B_PASS] = context.commands.stage_constants(hlsl::SplatConstants{
        .levels = stamped.levels,
        .max_pixels = requested ? kMaxRequestedSpritePixels
                                : tuning_for(context.device.info()).max_sprite_pixels});
    bindings.writes = {*large.marked, *light_, *overflows_};
    BULTI_TRY(pool.pipelines->dispatch(context.commands, ShaderId::Splat,
                                       over_items(pool.slots_in_use), bindings,
                                       {.depth_test = static_cast<bool>(context.view.depth)}));
    return large.build(context.commands, context.common, bindings);
}

Result<void> LightRasteriser::draw(const DrawContext& context,
                                   std::span<const ShownPool* const> pools) const {
    for (std::size_t index = 0; index < pools.size(); ++index) {
        const ShownPool& pool = *pools[index];
        gpu::Bindings bindings = context.bindings_for(pool, sprites_of(pool));
        bindings.reads[T_ORDER] = *large_[index].slots;
        BULTI_TRY(context.draw_quads(
            *pool.pipelines, {.quad_vertex = ShaderId::ListedQuad, .list = *large_[index].list},
            bindings));
    }
    BULTI_TRY_ASSIGN(const gpu::Pipeline resolve,
                     context.common.graphics({.vertex = ShaderId::CoverViewport,
                                              .pixel = ShaderId::Resolve,
                                              .depth_test = false,
                                              .targets = context.view.targets}));
    const gpu::BufferView pixels{.buffer = *light_,
                                 .stride = hlsl::kSplatWordsPerPixel * sizeof(std::uint32_t)};
    context.commands.draw(
        {.pipeline = resolve, .count = 3},
        {.constants = {context.bindings.constants[B_VIEW]}, .reads = {pixels, *overflows_}});
    return {};
}

}  // namespace bulti::effects
