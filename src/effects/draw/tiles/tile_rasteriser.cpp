#include "effects/draw/tiles/tile_rasteriser.h"

#include "effects/draw/sort/item_pass.h"
#include "effects/draw/tuning.h"

#include <algorithm>

namespace bulti::effects {
namespace {

/// Every device can make a texture of this many rows.
constexpr std::uint32_t kMaxTiledSprites = 4096 * hlsl::kProjectedPerRow;
/// So that their entries can be counted in 32 bits, and measured in one dispatch.
constexpr std::uint64_t kMaxTiledRecords = 1U << 27U;
/// After a warm-up. They take 5 MiB.
constexpr std::uint32_t kFixedTiledSprites = 128 * hlsl::kProjectedPerRow;

/// False under an oblique projection, such as a mirror's.
bool keeps_depth_level(const glm::mat4& clip_from_view) {
    return glm::vec4(clip_from_view[0].z, clip_from_view[0].w, clip_from_view[1].z,
                     clip_from_view[1].w) == glm::vec4(0.0F);
}

std::uint64_t records_of(std::span<const PoolQuads> parts) {
    std::uint64_t sum = 0;
    for (const auto& [pool, quads] : parts) {
        sum += std::uint64_t{pool->slots} * quads->records_per_slot;
    }
    return sum;
}

bool is_software(const Runtime& runtime) {
    return runtime.device.info().type == gpu::DeviceType::Software;
}

bool goes_by_columns(const DrawContext& context, std::span<const PoolQuads> parts,
                     const LookSet& looks, const ScreenSprites& screen) {
    return is_software(context.runtime) && suits_columns(looks.looks()) &&
           records_of(parts) <= screen.limit() && keeps_depth_level(context.view.clip_from_view);
}

std::uint32_t tiles_in(const View& view) {
    return divide_rounding_up(view.viewport.width, hlsl::kTileSide) *
           divide_rounding_up(view.viewport.height, hlsl::kTileSide);
}

std::uint32_t features_of(const DrawContext& context, const LookSet& looks) {
    return looks.looks() | context.depth_test() |
           (context.view.fog.density > 0.0F ? hlsl::kRasteriserAddsFog : 0);
}

gpu::Dispatch over_threads(std::uint32_t threads) {
    return {.groups = {std::max(divide_rounding_up(threads, hlsl::kGroupSize), 1U), 1, 1}};
}

}  // namespace

Result<void> ShadedTiles::draw(const DrawContext& context) const {
    constexpr std::uint32_t kTwoTriangles = 6;
    BULTI_TRY_ASSIGN(const gpu::Pipeline resolve,
                     context.runtime.pipelines.graphics(context.state_for(DrawKind::Tiles)));
    context.commands.draw(
        {.pipeline = resolve, .count = kTwoTriangles},
        {.constants = context.bindings.constants, .reads = {gpu::Resource(), *plan, {}, *sums}});
    return {};
}

std::uint32_t ScreenSprites::limit() const {
    return is_fixed_ ? capacity_ : kMaxTiledSprites;
}

Result<void> ScreenSprites::reserve(Runtime& runtime, std::uint32_t sprites) {
    if (is_fixed_ ||
        (sprites <= capacity_ && 4 * round_up(sprites, hlsl::kProjectedPerRow) >= capacity_)) {
        return {};
    }
    const std::uint32_t roomy =
        capacity_ > 0 && sprites > capacity_ ? sprites + sprites / 4 : sprites;
    *this = {};
    gpu::TextureDesc desc{
        .name = "sprites on screen",
        .format = gpu::Format::Rg32Float,
        .width = hlsl::kProjectedPerRow,
        .height = divide_rounding_up(std::min(roomy, kMaxTiledSprites), hlsl::kProjectedPerRow),
        .shader_writable = true,
        .account = runtime.drawing_account};
    BULTI_TRY_ASSIGN(extras, runtime.device.create_texture(desc));
    desc.format = gpu::Format::Rgba32Float;
    desc.width *= 2;
    BULTI_TRY_ASSIGN(shapes, runtime.device.create_texture(desc));
    capacity_ = desc.height * hlsl::kProjectedPerRow;
    return {};
}

Result<void> ScreenSprites::fix_size(Runtime& runtime) {
    // With no room for them in the budget, all sprites are drawn as quads.
    const Result<void> made =
        is_software(runtime) ? reserve(runtime, kFixedTiledSprites) : Result<void>();
    is_fixed_ = true;
    return made || made.error().front().code == Code::OverLimit ? Result<void>() : made;
}

bool TileRasteriser::suits(const DrawContext& context, std::span<const PoolQuads> parts,
                           const LookSet& looks, const ScreenSprites& screen) {
    const View& view = context.view;
    const std::uint64_t binding = context.runtime.device.info().max_binding_size;
    // Its records are one chunk, and its entries and its sums each one binding.
    const std::uint64_t most_records =
        std::min(binding / sizeof(glm::uvec4), kMaxTiledRecords) - hlsl::max_entries_for(0) / 2;
    if (looks.has_meshes() || !allows_compute(view) || records_of(parts) > most_records ||
        pixels_of(view) * sizeof(glm::uvec2) > binding) {
        return false;
    }
    // In software, a thread for each pixel is slower than the driver's own rasteriser.
    return view.method == DrawMethod::Compute ||
           (view.method == DrawMethod::Auto && pays_for_tiles(context, parts) &&
            (!is_software(context.runtime) || goes_by_columns(context, parts, looks, screen)));
}

Result<void> TileRasteriser::rasterise(const DrawContext& context, std::span<const PoolQuads> parts,
                                       const LookSet& looks, ScreenSprites& screen,
                                       ShadedTiles& tiles) {
    const auto sprites = static_cast<std::uint32_t>(records_of(parts));
    const bool by_columns = goes_by_columns(context, parts, looks, screen);
    const std::uint32_t per_round = by_columns ? hlsl::kEntriesPerSmallRound
                                    : is_software(context.runtime)
                                        ? hlsl::kEntriesPerSoftwarePixelRound
                                        : hlsl::kEntriesPerPixelRound;
    const Pass pass{
        context,
        looks,
        screen,
        tiles,
        by_columns,
        sprites,
        {.sheet = context.runtime.programs.material(looks.material()).sheet,
         .small_rounds = divide_rounding_up(sprites, per_round),
         .large_rounds = by_columns ? divide_rounding_up(sprites, hlsl::kEntriesPerLargeRound) : 0,
         .entries_per_round = per_round}};
    BULTI_TRY(reserve(pass));
    {
        const gpu::Scope scope(context.commands, "sort particles");
        BULTI_TRY(by_columns ? project(pass, parts) : bound(pass, parts));
        BULTI_TRY(by_depth_.sort(context.runtime, context.commands, {.count = sprites}));
    }
    BULTI_TRY(bin(pass));
    return shade(pass);
}

Result<void> TileRasteriser::reserve(const Pass& pass) {
    Runtime& runtime = pass.context.runtime;
    const std::uint64_t stretches = divide_rounding_up(pass.sprites, hlsl::kSpritesPerStretch);
    if (pass.by_columns) {
        BULTI_TRY(pass.screen.reserve(runtime, pass.sprites));
    }
    BULTI_TRY(by_depth_.reserve(runtime, pass.sprites));
    BULTI_TRY(by_bin_.reserve(runtime, hlsl::max_entries_for(pass.sprites)));
    BULTI_TRY(bounds_.reserve(runtime, pass.sprites));
    BULTI_TRY(sorted_bounds_.reserve(runtime, pass.sprites));
    BULTI_TRY(stretches_.reserve(runtime, stretches * hlsl::kBinSizes));
    BULTI_TRY(ranges_.reserve(runtime, std::min(tiles_in(pass.context.view), hlsl::kMaxBins)));
    BULTI_TRY(
        round_groups_.reserve(runtime, pass.constants.small_rounds + pass.constants.large_rounds));
    BULTI_TRY(pass.tiles.plan.reserve(runtime, 1));
    BULTI_TRY(pass.tiles.sums.reserve(runtime, pixels_of(pass.context.view)));
    BULTI_TRY_ASSIGN(const bool is_new, maxima_.reserve(runtime, hlsl::kMaximaWords));
    if (is_new) {
        pass.context.commands.clear({*maxima_});
    }
    return {};
}

// The sprites of large emitters come straight from their pools, and the others from records. All
// are numbered in the order of their parts, which is how the sort breaks ties.
Result<void> TileRasteriser::project(const Pass& pass, std::span<const PoolQuads> parts) {
    const DrawContext& context = pass.context;
    Runtime& runtime = context.runtime;
    bool has_large = false;
    records_.clear();
    for (const auto& [pool, quads] : parts) {
        if (pool->emitter->own) {
            has_large = true;
        } else {
            records_.add_quads(context, *pool, *quads);
        }
    }
    BULTI_TRY(records_.gather(context));

    context.job_tables.truncate();
    Tables& tables = has_large ? context.shown.tables() : context.job_tables;
    const ShaderVariant kernel =
        variant_for(ShaderId::ProjectSprites, features_of(context, pass.looks));
    batches_.clear();
    std::uint32_t first_item = 0;
    std::uint32_t first_record = 0;
    for (auto part = parts.begin(); part != parts.end();) {
        const ShownPool& pool = *part->pool;
        const LoadedEmitter* const large = pool.emitter->if_specialised();
        hlsl::SpriteJob job{large != nullptr ? pool.row : first_record, pool.slots, first_item,
                            part->quads->material};
        for (++part; large == nullptr && part != parts.end() && !part->pool->emitter->own &&
                     part->quads->material == job.material;
             ++part) {
            job.count += part->pool->slots;
        }
        batches_[{.kernel = kernel,
                  .segment = large != nullptr ? pool.segment : 0,
                  .specialised = large}]
            .add(tables.add(job), 0,
                 runtime.threads.threads_for(job.count, large != nullptr ? large->loop_turns : 1));
        first_item += job.count;
        first_record += large != nullptr ? 0 : job.count;
    }
    const std::span<const Batch> batches = batches_.write(tables);
    gpu::Bindings bindings = context.bindings;
    bindings.reads[T_TABLES] = tables.stage(context.commands);
    bindings.writes = {by_depth_.items(), *bounds_, *maxima_, *pass.screen.shapes,
                       *pass.screen.extras};
    for (const Batch& batch : batches) {
        if (batch.key.specialised != nullptr) {
            runtime.arena.bind(batch.key.segment, bindings.reads);
        } else {
            records_.chunks().front().bind(bindings);
        }
        BULTI_TRY(batch.bind_program(runtime, context.commands, bindings)
                      .dispatch(context.commands, kernel, batch.table, bindings));
    }
    return {};
}

Result<void> TileRasteriser::bound(const Pass& pass, std::span<const PoolQuads> parts) {
    const DrawContext& context = pass.context;
    BULTI_TRY(records_.gather_for_view(context, parts));
    gpu::Bindings bindings = context.bindings;
    records_.chunks().front().bind(bindings);
    bindings.writes = {by_depth_.items(), *bounds_, *maxima_};
    return dispatch_over_items(context, variant_for(ShaderId::BoundQuads, pass.looks.looks()),
                               {pass.sprites}, bindings);
}

Result<void> TileRasteriser::bin(const Pass& pass) {
    const DrawContext& context = pass.context;
    gpu::CommandList& commands = context.commands;
    const gpu::Scope scope(commands, "bin particles");
    const gpu::Buffer plan = *pass.tiles.plan;
    gpu::Bindings bindings{
        .constants = context.bindings.constants,
        .reads = {*bounds_, plan, by_bin_.items(), by_depth_.items(), by_depth_.list()},
        .writes = {*sorted_bounds_, *stretches_, *maxima_, plan, by_bin_.list(), by_bin_.items(),
                   *ranges_, *round_groups_}};
    bindings.constants[B_PASS] = commands.stage_constants(pass.constants);
    const auto run = [&](ShaderId kernel, const gpu::Dispatch& work) {
        return context.runtime.pipelines.dispatch(commands, {kernel}, work, bindings);
    };
    BULTI_TRY(run(ShaderId::MeasureStretches,
                  over_threads(divide_rounding_up(pass.sprites, hlsl::kSpritesPerStretch))));
    BULTI_TRY(run(ShaderId::PlanBins, {}));
    BULTI_TRY(
        run(ShaderId::SpreadEntries, {.indirect = {plan, offsetof(hlsl::BinPlan, spread_groups)}}));
    BULTI_TRY(by_bin_.sort(context.runtime, commands, {.key_bits = hlsl::kBinKeyBits}));
    return run(ShaderId::FindRanges,
               over_threads(std::min(tiles_in(context.view), hlsl::kMaxBins)));
}

Result<void> TileRasteriser::shade(const Pass& pass) {
    const DrawContext& context = pass.context;
    gpu::CommandList& commands = context.commands;
    const gpu::Scope scope(commands, "shade tiles");
    gpu::Bindings bindings = context.bindings;
    std::ranges::copy(
        std::array<gpu::Resource, 6>{*bounds_, *pass.tiles.plan, by_bin_.items(), *ranges_,
                                     *pass.screen.shapes, *pass.screen.extras},
        bindings.reads.begin());
    pass.looks.bind_atlases(context.runtime.assets, bindings);
    bindings.writes = {*pass.tiles.sums};
    std::uint32_t features = features_of(context, pass.looks);
    if (pass.by_columns) {
        // These read what the variant of the projection has written.
        features = variant_for(ShaderId::ProjectSprites, features).features;
    } else {
        records_.chunks().front().bind(bindings);
    }
    const ShaderId for_small = pass.by_columns ? ShaderId::ShadeSmall : ShaderId::ShadePixels;
    hlsl::TileConstants constants = pass.constants;
    for (std::uint32_t round = 0; round < constants.small_rounds + constants.large_rounds;
         ++round) {
        const bool is_small = round < constants.small_rounds;
        constants.entries_per_round =
            is_small ? pass.constants.entries_per_round : hlsl::kEntriesPerLargeRound;
        constants.entries_done =
            (is_small ? round : round - constants.small_rounds) * constants.entries_per_round;
        bindings.constants[B_PASS] = commands.stage_constants(constants);
        BULTI_TRY(context.runtime.pipelines.dispatch(
            commands, variant_for(is_small ? for_small : ShaderId::ShadeLarge, features),
            gpu::Dispatch{.indirect = {*round_groups_, round * sizeof(glm::uvec4)}}, bindings));
    }
    commands.make_readable(*pass.tiles.plan);
    commands.make_readable(*pass.tiles.sums);
    return {};
}

}  // namespace bulti::effects
