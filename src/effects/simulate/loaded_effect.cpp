#include "effects/simulate/loaded_effect.h"

#include "effects/effect_plan.h"
#include "effects/shaders/registers.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

/// Bounds the commands of one frame. A run that is further behind catches up in later frames.
constexpr std::uint32_t kMaxTicksPerFrame = kMaxPrewarmTicks + 2048;

}  // namespace

Result<std::unique_ptr<LoadedEffect>> LoadedEffect::create(gpu::Device& device,
                                                           PipelineCache& pipelines,
                                                           CompiledEffect compiled) {
    auto effect = std::make_unique<LoadedEffect>(device, std::move(compiled));
    for (std::size_t index = 0; index < effect->compiled_.emitters.size(); ++index) {
        BULTI_TRY_ASSIGN(ParticlePool pool,
                         ParticlePool::create(device, pipelines, effect->compiled_, index));
        effect->pools_.push_back(std::move(pool));
    }
    return effect;
}

LoadedEffect::LoadedEffect(gpu::Device& device, CompiledEffect compiled)
    : device_(device), compiled_(std::move(compiled)), rounds_(compiled_.emitters.size()) {}

Result<std::uint32_t> LoadedEffect::acquire_run() {
    if (!free_runs_.empty()) {
        const std::uint32_t index = free_runs_.back();
        free_runs_.pop_back();
        return index;
    }
    if (runs_.size() == room_for_runs_) {
        BULTI_TRY(grow_pools());
    }
    const std::uint32_t index = static_cast<std::uint32_t>(runs_.size());
    runs_.emplace_back(compiled_, index);
    properties_.resize(runs_.size() * compiled_.properties.size());
    return index;
}

void LoadedEffect::release_run(std::uint32_t index) {
    runs_[index].clear();
    free_runs_.push_back(index);
}

Result<void> LoadedEffect::grow_pools() {
    std::uint32_t runs = room_for_runs_ + std::max(room_for_runs_ / 2, 1U);
    for (const CompiledEmitter& emitter : compiled_.emitters) {
        runs = std::min({runs, emitter.slot_limit / emitter.capacity, gpu::kMaxGroupsPerAxis});
        if (runs <= room_for_runs_) {
            return fail(Code::OverLimit,
                        fmt::format("emitter '{}' has room for only {} instances of {} particles",
                                    emitter.name, runs, emitter.capacity),
                        "destroy instances that have finished, or lower the emitter's capacity");
        }
    }
    // All or none, so that a failure leaves the effect playing as it was.
    std::vector<PoolStorage> storages;
    for (const CompiledEmitter& emitter : compiled_.emitters) {
        BULTI_TRY_ASSIGN(storages.emplace_back(), PoolStorage::create(device_, emitter, runs));
    }
    for (std::size_t index = 0; index < pools_.size(); ++index) {
        pools_[index].grow_into(std::move(storages[index]));
    }
    room_for_runs_ = runs;
    return {};
}

std::span<glm::vec4> LoadedEffect::properties_of(std::uint32_t run) {
    return std::span(properties_)
        .subspan(run * compiled_.properties.size(), compiled_.properties.size());
}

gpu::BufferView LoadedEffect::stage_properties(gpu::CommandList& commands) const {
    return properties_.empty() ? gpu::BufferView() : commands.stage_array<glm::vec4>(properties_);
}

Result<void> LoadedEffect::simulate(SimulationInputs inputs) {
    if (!assets_) {
        BULTI_TRY_ASSIGN(assets_, EffectAssets::upload(device_, inputs.commands, compiled_));
        compiled_.textures = {};
        compiled_.vector_fields = {};
        compiled_.grids = std::vector<float>();  // `= {}` would keep the memory.
    }
    inputs.assets = &*assets_;
    inputs.bindings.reads[T_PROPERTIES] = stage_properties(inputs.commands);
    for (ParticlePool& pool : pools_) {
        pool.begin_frame(inputs.commands);
    }
    // The first round only completes the births of ticks already begun. Then the runs start their
    // next ticks together, whatever their phases, in one update.
    for (std::uint32_t round = 0;
         round <= kMaxTicksPerFrame && std::ranges::any_of(runs_, &Run::has_work); ++round) {
        BULTI_TRY(simulate_round(inputs, round > 0));
    }
    for (ParticlePool& pool : pools_) {
        BULTI_TRY(pool.end_frame(inputs));
    }
    return {};
}

Result<void> LoadedEffect::simulate_round(const SimulationInputs& inputs, bool may_tick) {
    for (EmitterRound& round : rounds_) {
        round.reset();
    }
    for (std::uint32_t index = 0; index < runs_.size(); ++index) {
        runs_[index].take_round(may_tick, properties_of(index), rounds_);
    }
    // Every update comes before any child, which must not be moved twice in its first tick.
    for (std::size_t emitter = 0; emitter < pools_.size(); ++emitter) {
        BULTI_TRY(pools_[emitter].simulate(inputs, rounds_[emitter]));
    }
    for (const std::uint32_t parent : compiled_.order) {
        const std::vector<CompiledEvent>& events = compiled_.emitters[parent].events;
        for (std::uint32_t event = 0; rounds_[parent].has_work && event < events.size(); ++event) {
            const std::uint32_t child = events[event].child;
            BULTI_TRY(pools_[parent].give_children(inputs, rounds_[parent], event, pools_[child],
                                                   rounds_[child]));
        }
    }
    return {};
}

std::optional<ShownPool> LoadedEffect::show(gpu::CommandList& commands, std::size_t emitter,
                                            const Run* only) {
    shown_runs_.clear();
    std::uint32_t most_alive = 0;
    for (const Run& run : runs_) {
        if (run.may_have_particles(emitter) && (only == nullptr || only == &run)) {
            shown_runs_.push_back(run.shown_state(emitter));
            most_alive += run.most_alive(emitter);
        }
    }
    if (shown_runs_.empty() || !assets_) {
        return std::nullopt;
    }
    ShownPool pool = pools_[emitter].show(commands, shown_runs_);
    pool.bindings.reads[T_PROPERTIES] = stage_properties(commands);
    pool.most_alive = most_alive;
    pool.assets = &assets_->emitters[emitter];
    pool.textures = assets_->textures;
    return pool;
}

Statistics LoadedEffect::statistics() {
    Statistics total;
    for (ParticlePool& pool : pools_) {
        total += pool.statistics();
    }
    return total;
}

}  // namespace bulti::effects
