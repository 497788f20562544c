#include "effects/draw/splat/splat_rasteriser.h"

#include "effects/draw/splat/types.h"
#include "effects/draw/tuning.h"

namespace bulti::effects {
namespace {

/// When the user asks for this path. It bounds how long one thread can take.
constexpr std::uint32_t kMaxRequestedSpritePixels = 1024;

std::uint32_t max_sprite_pixels(const DrawContext& context) {
    return context.view.method == DrawMethod::Compute
               ? kMaxRequestedSpritePixels
               : tuning_for(context.runtime.device.info()).most_splatted_pixels;
}

}  // namespace

bool SplatRasteriser::suits(const gpu::DeviceInfo& device, const View& view,
                            std::uint64_t sprites) {
    const std::uint64_t bytes = pixels_of(view) * hlsl::kSplatWordsPerPixel * sizeof(std::uint32_t);
    if (sprites == 0 || !allows_compute(view) || bytes > device.max_binding_size) {
        return false;
    }
    return view.method == DrawMethod::Compute ||
           (view.method == DrawMethod::Auto &&
            sprites * tuning_for(device).pixels_per_splatted_sprite >= pixels_of(view));
}

std::uint32_t SplatRasteriser::threads_for(const DrawContext& context, std::uint32_t sprites,
                                           std::uint32_t loop_turns) {
    return context.runtime.threads.threads_for(sprites, loop_turns + max_sprite_pixels(context));
}

Result<void> SplatRasteriser::begin(const DrawContext& context) {
    Runtime& runtime = context.runtime;
    const std::uint64_t words = pixels_of(context.view) * hlsl::kSplatWordsPerPixel;
    BULTI_TRY(light_.reserve(runtime, words));
    BULTI_TRY(
        overflows_.reserve(runtime, pixels_of(context.view) / hlsl::kPixelsPerOverflowWord + 1));
    context.commands.clear({*light_, 0, words * sizeof(std::uint32_t)});
    context.commands.clear({*overflows_});
    splats_ = 0;
    return runtime.programs.stamps().fill(context.commands, runtime.pipelines, runtime.assets,
                                          context.bindings);
}

Result<void> SplatRasteriser::splat(const DrawContext& context, Pipelines& pipelines,
                                    ShaderVariant kernel, const WorkTable& work,
                                    std::uint32_t items, gpu::Bindings& bindings) {
    Runtime& runtime = context.runtime;
    gpu::CommandList& commands = context.commands;
    large_.resize(std::max(large_.size(), splats_ + 1));
    LargeSprites& large = large_[splats_++];
    const std::uint32_t blocks = divide_rounding_up(items, hlsl::kSlotsPerBlock);
    BULTI_TRY_ASSIGN(const bool is_new,
                     large.set.reserve(runtime, std::uint64_t{blocks} * hlsl::kBlockWords));
    if (is_new) {
        commands.clear({*large.set});
    }
    BULTI_TRY(large.order.reserve(runtime, items));
    BULTI_TRY(large.list.reserve(runtime, 1));

    const gpu::Texture stamps = runtime.programs.stamps().texture();
    const gpu::TextureDesc desc = runtime.device.describe(stamps);
    bindings.reads[T_TEXTURE] = stamps;
    bindings.constants[B_PASS] = commands.stage_constants(
        hlsl::SplatConstants{.texel_size = 1.0F / glm::vec2(desc.width, desc.height),
                             .max_pixels = static_cast<float>(max_sprite_pixels(context))});
    bindings.writes = {*large.set, *light_, *overflows_};
    BULTI_TRY(pipelines.dispatch(commands, kernel, work, bindings));

    bindings.constants[B_PASS] = commands.stage_constants(hlsl::ListConstants{blocks});
    bindings.writes = {*large.set, *large.list, *large.order};
    BULTI_TRY(
        runtime.pipelines.dispatch(commands, {ShaderId::RankSprites}, gpu::Dispatch{}, bindings));
    return runtime.pipelines.dispatch(
        commands, {ShaderId::ListSprites},
        gpu::Dispatch{.groups = {divide_rounding_up(blocks, hlsl::kGroupSize), 1, 1}}, bindings);
}

void SplatRasteriser::end(gpu::CommandList& commands) {
    large_.resize(splats_);
    for (const LargeSprites& large : large_) {
        commands.make_readable(*large.list);
        commands.make_readable(*large.order);
    }
    commands.make_readable(*light_);
    commands.make_readable(*overflows_);
}

void SplatRasteriser::choose_large_sprites(std::size_t number, QuadDraw& draw) const {
    draw.lists = {*large_[number].list};
    draw.order = {.buffer = *large_[number].order, .stride = sizeof(std::uint32_t)};
}

Result<void> SplatRasteriser::resolve(const DrawContext& context) const {
    BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline,
                     context.runtime.pipelines.graphics(context.state_for(DrawKind::Splats)));
    constexpr std::uint32_t kPixelBytes = hlsl::kSplatWordsPerPixel * sizeof(std::uint32_t);
    const gpu::BufferView pixels{
        .buffer = *light_, .size = pixels_of(context.view) * kPixelBytes, .stride = kPixelBytes};
    context.commands.draw(
        {.pipeline = pipeline, .count = 3},
        {.constants = {context.bindings.constants[B_VIEW]}, .reads = {pixels, *overflows_}});
    return {};
}

}  // namespace bulti::effects
