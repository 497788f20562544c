#include "effects/draw/light_gatherer.h"

#include "effects/shaders/registers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

std::uint32_t lights_wanted(const ShownPool& pool) {
    return std::min(pool.look->light_budget, pool.most_slots);
}

}  // namespace

Result<ParticleLights> LightGatherer::gather(gpu::Device& device, gpu::CommandList& commands,
                                             Pipelines& common, std::span<const ShownPool> pools,
                                             std::uint32_t host_axes) {
    std::uint64_t wanted = 0;
    for (const ShownPool& pool : pools) {
        wanted += lights_wanted(pool);
    }
    if (wanted == 0) {
        return ParticleLights{};
    }
    const gpu::Scope scope(commands, "particle lights");
    const std::uint32_t capacity =
        static_cast<std::uint32_t>(std::min<std::uint64_t>(wanted, kMaxParticleLights));
    BULTI_TRY(lights_.reserve(device, capacity));
    BULTI_TRY(ends_.reserve(device, pools.size() + 1));

    // Past the limit on all lights together, every emitter's budget shrinks alike.
    hlsl::LightConstants constants{.host_axes = host_axes};
    for (const ShownPool& pool : pools) {
        constants.budget =
            static_cast<std::uint32_t>(std::uint64_t{lights_wanted(pool)} * capacity / wanted);
        if (constants.budget > 0) {
            BULTI_TRY(gather_pool(device, commands, common, pool, constants));
            ++constants.pool_index;
        }
    }
    commands.make_readable(*lights_);
    commands.make_readable(*ends_);
    return ParticleLights{.lights = *lights_, .count = *ends_, .capacity = capacity};
}

Result<void> LightGatherer::gather_pool(gpu::Device& device, gpu::CommandList& commands,
                                        Pipelines& common, const ShownPool& pool,
                                        const hlsl::LightConstants& constants) {
    const std::uint64_t groups = std::uint64_t{pool.slots / pool.capacity} *
                                 divide_rounding_up(pool.capacity, hlsl::kSlotsPerGroup);
    BULTI_TRY(powers_.reserve(device, groups * hlsl::kGroupSize));
    BULTI_TRY(chosen_.reserve(device, commands, pool.slots, pool.blocks));

    gpu::Bindings bindings = pool.bindings;
    bindings.constants[B_PASS] = commands.stage_constants(constants);
    bindings.reads[T_DRAWN] = *chosen_.list;
    bindings.reads[T_ORDER] = *chosen_.slots;
    bindings.writes = {*chosen_.marked, *powers_, *lights_, *ends_};
    BULTI_TRY(pool.pipelines->dispatch(commands, ShaderId::ChooseLights,
                                       over_items(pool.slots_in_use), bindings));
    BULTI_TRY(chosen_.build(commands, common, bindings));
    BULTI_TRY(pool.pipelines->dispatch(commands, ShaderId::SumPowers, {}, bindings));
    return pool.pipelines->dispatch(
        commands, ShaderId::WriteLights,
        {.groups = {divide_rounding_up(constants.budget, hlsl::kGroupSize), 1, 1}}, bindings);
}

}  // namespace bulti::effects
