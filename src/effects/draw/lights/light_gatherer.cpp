#include "effects/draw/lights/light_gatherer.h"

#include "effects/draw/lights/types.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

/// It follows from what is playing, and not from any report, since a renderer may choose by it.
std::uint32_t most_lights(std::span<const ShownPool> pools) {
    std::uint64_t total = 0;
    for (auto pool = pools.begin(); pool != pools.end();) {
        const CompiledEmitter& emitter = *pool->emitter->compiled;
        std::uint64_t particles = 0;
        for (; pool != pools.end() && pool->emitter->compiled == &emitter; ++pool) {
            particles += emitter.size.most;
        }
        total += std::min<std::uint64_t>(particles, emitter.look.light_budget);
    }
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(total, kMaxParticleLights));
}

}  // namespace

Result<ParticleLights> LightGatherer::gather(const PassContext& context, std::uint32_t host_axes) {
    Runtime& runtime = context.runtime;
    gpu::CommandList& commands = context.commands;
    const gpu::Scope scope(commands, "particle lights");
    records_.clear();
    for (const ShownPool& pool : context.shown.pools) {
        if (pool.emitter->gives_light) {
            records_.add_lights(context, pool);
        }
    }
    const RecordChunk& first = records_.chunks().front();
    if (records_.chunks().size() > 1) {
        return fail(
            Code::OverLimit,
            fmt::format("more particles give light than the {} that this device can choose among",
                        runtime.device.info().max_binding_size / sizeof(glm::uvec4)),
            "give the light to a sparser emitter");
    }
    Tables& tables = context.job_tables;
    tables.truncate();
    jobs_.clear();
    for (const RecordSpan& span : first.spans) {
        jobs_.add(tables.add(hlsl::LightOwner{span.first, span.count,
                                              span.emitter->compiled->look.light_budget}),
                  0, runtime.threads.threads_for(span.count, hlsl::kBlockWords));
    }
    const hlsl::LightConstants constants{
        .owners = tables.size(),
        .blocks = divide_rounding_up(first.count, hlsl::kSlotsPerBlock),
        .capacity = most_lights(context.shown.pools),
        .host_axes = host_axes};
    BULTI_TRY(records_.gather(context));
    BULTI_TRY(chosen_.reserve(runtime, std::uint64_t{constants.blocks} * hlsl::kBlockWords));
    BULTI_TRY(owners_.reserve(runtime, std::uint64_t{constants.owners} * hlsl::kOwnerWords));
    BULTI_TRY(lights_.reserve(runtime, constants.capacity));
    BULTI_TRY(count_.reserve(runtime, 1));
    commands.clear({*chosen_});
    commands.clear({*owners_});

    const WorkTable work = jobs_.write(tables);
    gpu::Bindings bindings{.writes = {*chosen_, *owners_, *lights_, *count_}};
    bindings.constants[B_PASS] = commands.stage_constants(constants);
    bindings.reads[T_TABLES] = tables.stage(commands);
    records_.chunks().front().bind(bindings);
    Pipelines& pipelines = runtime.pipelines;
    BULTI_TRY(pipelines.dispatch(commands, {ShaderId::MeasureLights}, work, bindings));
    BULTI_TRY(pipelines.dispatch(commands, {ShaderId::ShareBudget}, gpu::Dispatch{}, bindings));
    BULTI_TRY(pipelines.dispatch(commands, {ShaderId::ChooseLights}, work, bindings));
    BULTI_TRY(pipelines.dispatch(commands, {ShaderId::PlaceLights}, gpu::Dispatch{}, bindings));
    BULTI_TRY(pipelines.dispatch(commands, {ShaderId::WriteLights}, work, bindings));
    commands.make_readable(*lights_);
    commands.make_readable(*count_);
    return ParticleLights{.lights = *lights_, .count = *count_, .capacity = constants.capacity};
}

}  // namespace bulti::effects
