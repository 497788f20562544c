#include "effects/draw/tile_rasteriser.h"

#include <algorithm>

namespace bulti::effects {
namespace {

/// On a software device. Shading and resolving every tile costs about as much as drawing one
/// sprite, 32 pixels wide, for this many pixels of the viewport.
constexpr std::uint64_t kPixelsPerTiledSprite = 256;
/// Every device can make a texture of this many rows.
constexpr std::uint32_t kMaxTiledSlots = 4096 * hlsl::kRecordsPerRow;

/// Enough that sprites smaller than a tile get bins of one tile.
std::uint32_t max_entries_for(std::uint32_t slots) {
    constexpr std::uint32_t kForLargeSprites = 1U << 18U;
    return 2 * slots + kForLargeSprites;
}

/// False under an oblique projection, such as a mirror's.
bool keeps_depth_level(const glm::mat4& clip_from_view) {
    return glm::vec4(clip_from_view[0].z, clip_from_view[0].w, clip_from_view[1].z,
                     clip_from_view[1].w) == glm::vec4(0.0F);
}

std::uint64_t sum_over(std::span<const QuadLayer> layers, std::uint32_t ShownPool::* count) {
    std::uint64_t sum = 0;
    for (const QuadLayer& layer : layers) {
        sum += layer.pool->*count;
    }
    return sum;
}

}  // namespace

bool TileRasteriser::suits(const gpu::DeviceInfo& device, const View& view,
                           std::span<const QuadLayer> layers) {
    const auto is_plain = [](const QuadLayer& layer) {
        return !layer.quads->is_rich() && layer.pool->look->faces_camera;
    };
    const bool can = !layers.empty() && layers.size() <= hlsl::kMaxSortedMaterials &&
                     std::ranges::all_of(layers, is_plain) &&
                     sum_over(layers, &ShownPool::most_slots) <= kMaxTiledSlots &&
                     allows_compute(view) && keeps_depth_level(view.clip_from_view) &&
                     pixels_of(view) * sizeof(glm::uvec2) <= device.max_binding_size;
    // A GPU blends in hardware, and nothing has been measured to beat that.
    const bool pays =
        device.type == gpu::DeviceType::Software &&
        sum_over(layers, &ShownPool::most_alive) * kPixelsPerTiledSprite >= pixels_of(view);
    return can && (view.method == DrawMethod::Compute || (view.method == DrawMethod::Auto && pays));
}

Result<void> TileRasteriser::prepare(const DrawContext& context, const SpriteAtlas& atlas,
                                     std::span<const QuadLayer> layers) {
    const auto slots = static_cast<std::uint32_t>(sum_over(layers, &ShownPool::most_slots));
    const auto sprites = static_cast<std::uint32_t>(sum_over(layers, &ShownPool::most_alive));
    BULTI_TRY(reserve(context, slots));
    sheets_.clear();
    features_ = {.depth_test = static_cast<bool>(context.view.depth)};
    for (const QuadLayer& layer : layers) {
        sheets_.push_back(atlas.sheet_of(layer.textures()[0]).value_or(glm::vec4(1.0F)));
        features_.atlas |= sheets_.back() != sheets_.front();
    }
    const hlsl::TileConstants constants{
        .sheet = sheets_.front(),
        .max_entries = max_entries_for(slots),
        .rounds = divide_rounding_up(sprites, hlsl::kEntriesPerRound)};
    BULTI_TRY(sort(context, layers));
    BULTI_TRY(bin(context, sprites, constants));
    return shade(context, atlas, constants);
}

Result<void> TileRasteriser::reserve(const DrawContext& context, std::uint32_t slots) {
    gpu::Device& device = context.device;
    if (slots > capacity_) {
        const std::uint32_t capacity = grown_capacity(capacity_, slots, kMaxTiledSlots);
        BULTI_TRY_ASSIGN(by_depth_, RadixSort::create(device, capacity));
        BULTI_TRY_ASSIGN(by_bin_, RadixSort::create(device, max_entries_for(capacity)));
        gpu::TextureDesc records{.name = "tiled sprites",
                                 .format = gpu::Format::Rg32Float,
                                 .width = hlsl::kRecordsPerRow,
                                 .height = divide_rounding_up(capacity, hlsl::kRecordsPerRow),
                                 .shader_writable = true};
        BULTI_TRY_ASSIGN(extras_, device.create_texture(records));
        records.format = gpu::Format::Rgba32Float;
        records.width *= 2;
        BULTI_TRY_ASSIGN(shapes_, device.create_texture(records));
        capacity_ = capacity;
    }
    const std::uint64_t stretches = divide_rounding_up(capacity_, hlsl::kSpritesPerStretch);
    const std::uint64_t rounds = divide_rounding_up(capacity_, hlsl::kEntriesPerRound);
    BULTI_TRY(bounds_.reserve(device, capacity_));
    BULTI_TRY(sorted_bounds_.reserve(device, capacity_));
    BULTI_TRY(stretches_.reserve(device, stretches * hlsl::kBinSizes));
    BULTI_TRY(most_.reserve(device, hlsl::kMostWords));
    BULTI_TRY(plan_.reserve(device, 1));
    BULTI_TRY(ranges_.reserve(device, hlsl::kMaxBins));
    BULTI_TRY(round_groups_.reserve(device, 2 * rounds));
    return blended_.reserve(device, pixels_of(context.view));
}

Result<void> TileRasteriser::sort(const DrawContext& context, std::span<const QuadLayer> layers) {
    const gpu::Scope scope(context.commands, "sort particles");
    context.commands.clear({*most_});
    for (std::uint32_t index = 0; index < layers.size(); ++index) {
        const ShownPool& pool = *layers[index].pool;
        gpu::Bindings bindings = context.bindings_for(pool);
        bindings.constants[B_PASS] =
            context.commands.stage_constants(hlsl::GatherConstants{.material = index});
        bindings.writes = by_depth_.gather_targets();
        bindings.writes[RadixSort::kGatherTargets] = *bounds_;
        bindings.writes[RadixSort::kGatherTargets + 1] = *most_;
        bindings.writes[RadixSort::kGatherTargets + 2] = *shapes_;
        bindings.writes[RadixSort::kGatherTargets + 3] = *extras_;
        BULTI_TRY(pool.pipelines->dispatch(context.commands, ShaderId::GatherTiled,
                                           over_items(pool.slots_in_use), bindings, features_));
    }
    return by_depth_.sort(context.commands, context.common);
}

Result<void> TileRasteriser::bin(const DrawContext& context, std::uint32_t sprites,
                                 const hlsl::TileConstants& constants) {
    gpu::CommandList& commands = context.commands;
    const gpu::Scope scope(commands, "bin particles");
    gpu::Bindings bindings{
        .constants = context.bindings.constants,
        .reads = {*bounds_, *plan_, by_bin_.items(), by_depth_.items(), by_depth_.list()},
        .writes = {*sorted_bounds_, *stretches_, *most_, *plan_, by_bin_.list(), by_bin_.items(),
                   *ranges_, *round_groups_}};
    bindings.constants[B_PASS] = commands.stage_constants(constants);
    const auto run = [&](ShaderId kernel, const gpu::Dispatch& work) {
        return context.common.dispatch(commands, kernel, work, bindings);
    };
    const auto over_threads = [](std::uint32_t threads) {
        return gpu::Dispatch{
            .groups = {std::max(divide_rounding_up(threads, hlsl::kGroupSize), 1U), 1, 1}};
    };
    const gpu::Rectangle& viewport = context.view.viewport;
    const std::uint32_t tiles = divide_rounding_up(viewport.width, hlsl::kTileSide) *
                                divide_rounding_up(viewport.height, hlsl::kTileSide);
    BULTI_TRY(run(ShaderId::MeasureStretches,
                  over_threads(divide_rounding_up(sprites, hlsl::kSpritesPerStretch))));
    BULTI_TRY(run(ShaderId::PlanBins, {}));
    BULTI_TRY(run(ShaderId::SpreadEntries,
                  {.indirect = {*plan_, offsetof(hlsl::BinPlan, spread_groups)}}));
    BULTI_TRY(by_bin_.sort(commands, context.common, hlsl::kBinKeyBits));
    return run(ShaderId::FindRanges, over_threads(std::min(tiles, hlsl::kMaxBins)));
}

Result<void> TileRasteriser::shade(const DrawContext& context, const SpriteAtlas& atlas,
                                   hlsl::TileConstants constants) {
    gpu::CommandList& commands = context.commands;
    const gpu::Scope scope(commands, "shade tiles");
    gpu::Bindings bindings = context.bindings;
    std::ranges::copy(std::array<gpu::Resource, 6>{*bounds_, *plan_, by_bin_.items(), *ranges_,
                                                   *shapes_, *extras_},
                      bindings.reads.begin());
    bindings.reads[T_MATERIALS] = commands.stage_array<glm::vec4>(sheets_);
    bindings.reads[T_TEXTURE] = atlas.texture();
    bindings.writes = {*blended_};
    gpu::BufferView arguments{*round_groups_};
    for (; constants.round_index < constants.rounds; ++constants.round_index) {
        bindings.constants[B_PASS] = commands.stage_constants(constants);
        for (const ShaderId kernel : {ShaderId::ShadeSmall, ShaderId::ShadeLarge}) {
            BULTI_TRY(context.common.dispatch(commands, kernel, {.indirect = arguments}, bindings,
                                              features_));
            arguments.offset += sizeof(glm::uvec4);
        }
    }
    commands.make_readable(*plan_);
    commands.make_readable(*blended_);
    return {};
}

Result<void> TileRasteriser::draw(const DrawContext& context) const {
    constexpr std::uint32_t kTwoTriangles = 6;
    BULTI_TRY_ASSIGN(const gpu::Pipeline resolve,
                     context.common.graphics({.vertex = ShaderId::CoverTiles,
                                              .pixel = ShaderId::ResolveTiles,
                                              .depth_test = false,
                                              .targets = context.view.targets}));
    context.commands.draw({.pipeline = resolve, .count = kTwoTriangles},
                          {.constants = context.bindings.constants,
                           .reads = {gpu::Resource(), *plan_, {}, *blended_}});
    return {};
}

}  // namespace bulti::effects
