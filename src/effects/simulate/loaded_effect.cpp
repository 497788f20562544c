#include "effects/simulate/loaded_effect.h"

#include "effects/emitter_budget.h"
#include "gpu/upload.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

/// Bounds the commands of one frame. A run that is further behind catches up in later frames.
constexpr int kMaxTicksPerFrame = 4096;

}  // namespace

Result<std::unique_ptr<LoadedEffect>> LoadedEffect::create(gpu::Device& device,
                                                           PipelineCache& pipelines,
                                                           CompiledEffect compiled) {
    auto effect = std::make_unique<LoadedEffect>(device, std::move(compiled));
    for (const CompiledEmitter& emitter : effect->compiled_.emitters) {
        BULTI_TRY_ASSIGN(ParticlePool pool, ParticlePool::create(device, pipelines, emitter));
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
    runs_.emplace_back(index);
    return index;
}

void LoadedEffect::release_run(std::uint32_t index) {
    runs_[index].clear();
    free_runs_.push_back(index);
}

Result<void> LoadedEffect::grow_pools() {
    std::uint32_t runs = room_for_runs_ + std::max(room_for_runs_ / 2, 1U);
    for (const CompiledEmitter& emitter : compiled_.emitters) {
        runs = std::min({runs, kMaxCapacity / emitter.capacity, gpu::kMaxGroupsPerAxis});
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
        BULTI_TRY_ASSIGN(storages.emplace_back(),
                         PoolStorage::create(device_, runs, emitter.capacity));
    }
    for (std::size_t index = 0; index < pools_.size(); ++index) {
        pools_[index].grow_into(std::move(storages[index]));
    }
    room_for_runs_ = runs;
    return {};
}

Result<void> LoadedEffect::upload_textures(gpu::CommandList& commands) {
    while (textures_.size() < compiled_.textures.size()) {
        Image& image = compiled_.textures[textures_.size()];
        BULTI_TRY_ASSIGN(gpu::Owned<gpu::Texture> texture,
                         gpu::upload_image(device_, commands, "sprite", image));
        textures_.push_back(std::move(texture));
        image = {};
    }
    return {};
}

Result<void> LoadedEffect::simulate(gpu::CommandList& commands) {
    BULTI_TRY(upload_textures(commands));
    for (ParticlePool& pool : pools_) {
        pool.begin_frame(commands);
    }
    // The first round only completes the births of ticks already begun. Then the runs start their
    // next ticks together, whatever their phases, in one update.
    for (int round = 0; round <= kMaxTicksPerFrame && std::ranges::any_of(runs_, &Run::has_work);
         ++round) {
        BULTI_TRY(simulate_round(commands, round > 0));
    }
    for (ParticlePool& pool : pools_) {
        pool.end_frame(commands);
    }
    return {};
}

Result<void> LoadedEffect::simulate_round(gpu::CommandList& commands, bool may_tick) {
    for (EmitterRound& round : rounds_) {
        round.reset();
    }
    for (Run& run : runs_) {
        run.take_round(compiled_, may_tick, rounds_);
    }
    for (std::size_t emitter = 0; emitter < pools_.size(); ++emitter) {
        BULTI_TRY(pools_[emitter].simulate(commands, rounds_[emitter]));
    }
    return {};
}

std::optional<ShownPool> LoadedEffect::show(gpu::CommandList& commands, std::size_t emitter,
                                            const Run* only) {
    shown_runs_.clear();
    for (const Run& run : runs_) {
        if (run.may_have_particles(emitter) && (only == nullptr || only == &run)) {
            shown_runs_.push_back(run.state_of(compiled_, emitter));
        }
    }
    if (shown_runs_.empty()) {
        return std::nullopt;
    }
    ShownPool pool = pools_[emitter].show(commands, shown_runs_);
    pool.texture = *textures_[compiled_.emitters[emitter].texture];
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
