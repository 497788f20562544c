#include "effects/effect_system.h"

#include "effects/draw/particle_drawer.h"
#include "effects/runtime/warm_up.h"
#include "effects/simulate/simulator.h"
#include "effects/simulate/snapshot.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

Failure stale_effect() {
    return fail(Code::StaleHandle, "the effect has been unloaded, or was never loaded here");
}

Failure stale_instance() {
    return fail(Code::StaleHandle, "the instance has been destroyed, or was never played here");
}

}  // namespace

struct EffectSystem::State {
    State(gpu::Device& device, gpu::ShaderProvider& shaders, const Budgets& budgets, Pace pace)
        : runtime(device, shaders, budgets),
          specialisations(runtime),
          warm_up(runtime),
          simulator(runtime, effects, pace),
          drawer(runtime, simulator.shown()) {}

    [[nodiscard]] LoadedEffect* find(Effect handle) {
        const std::unique_ptr<LoadedEffect>* const effect = effects.find(handle);
        return effect != nullptr ? effect->get() : nullptr;
    }

    template <typename Change>
    Result<void> change(Instance handle, const Change& apply) {
        PlayingInstance* instance = instances.find(handle);
        if (instance == nullptr) {
            return stale_instance();
        }
        apply(*instance);
        return {};
    }

    Runtime runtime;
    AssetBaker baker;
    Specialisations specialisations;
    WarmUp warm_up;
    LoadedEffects effects;
    HandlePool<Instance, PlayingInstance> instances;
    Simulator simulator;
    ParticleDrawer drawer;
    std::vector<hlsl::Collider> colliders;
    std::vector<Instance> finished;
    std::vector<Drop> drops;
    std::optional<Needs> needs;  ///< Until an effect is loaded or unloaded.
};

EffectSystem::EffectSystem(gpu::Device& device, gpu::ShaderProvider& shaders,
                           const Budgets& budgets, Pace pace)
    : state_(std::make_unique<State>(device, shaders, budgets, pace)) {}

EffectSystem::~EffectSystem() = default;

Result<Effect> EffectSystem::load(const EffectDesc& desc) {
    BULTI_TRY_ASSIGN(CompiledEffect compiled, compile_effect(desc, state_->baker));
    return load(std::move(compiled));
}

Result<Effect> EffectSystem::load(CompiledEffect compiled) {
    BULTI_TRY_ASSIGN(
        std::unique_ptr<LoadedEffect> loaded,
        LoadedEffect::create(state_->runtime, state_->specialisations, std::move(compiled)));
    if (state_->warm_up.has_run()) {
        state_->warm_up.add_emitters(loaded->emitters());
        BULTI_TRY(state_->warm_up.make_pipelines(nullptr));
    }
    state_->needs.reset();
    return state_->effects.insert(std::move(loaded));
}

Result<void> EffectSystem::unload(Effect effect) {
    const std::unique_ptr<LoadedEffect> loaded = state_->effects.remove(effect).value_or(nullptr);
    if (!loaded) {
        return stale_effect();
    }
    state_->instances.for_each([&](Instance handle, const PlayingInstance& instance) {
        if (&instance.effect() == loaded.get()) {
            state_->instances.remove(handle);
        }
    });
    state_->drawer.forget(*loaded);
    state_->needs.reset();
    return {};
}

Result<void> EffectSystem::warm_up(std::span<const WarmPass> passes,
                                   std::unique_lock<std::mutex>* lock) {
    if (!passes.empty()) {
        BULTI_TRY(state_->drawer.warm_up());
    }
    state_->warm_up.add_passes(passes);
    state_->effects.for_each([&](Effect, const std::unique_ptr<LoadedEffect>& effect) {
        state_->warm_up.add_emitters(effect->emitters());
    });
    return state_->warm_up.make_pipelines(lock);
}

Result<Instance> EffectSystem::play(Effect effect, const PlayOptions& options) {
    LoadedEffect* const loaded = state_->find(effect);
    if (loaded == nullptr) {
        return stale_effect();
    }
    const Instance instance = state_->instances.insert(
        {*loaded, options.seed.value_or(loaded->instances_played), options.world_from_effect});
    if (Result<void> fired = retrigger(instance); !fired) {
        state_->instances.remove(instance);
        return Failure(std::move(fired.error()));
    }
    ++loaded->instances_played;
    return instance;
}

Result<void> EffectSystem::retrigger(Instance instance) {
    PlayingInstance* playing = state_->instances.find(instance);
    return playing != nullptr ? playing->fire(instance) : stale_instance();
}

Result<void> EffectSystem::stop(Instance instance) {
    return state_->change(instance, [](PlayingInstance& playing) { playing.stop(); });
}

Result<void> EffectSystem::move(Instance instance, const glm::mat4& world_from_effect,
                                const std::shared_ptr<const Course>& course) {
    return state_->change(
        instance, [&](PlayingInstance& playing) { playing.move(world_from_effect, course); });
}

Result<void> EffectSystem::teleport(Instance instance, const glm::mat4& world_from_effect) {
    return state_->change(instance,
                          [&](PlayingInstance& playing) { playing.teleport(world_from_effect); });
}

Result<void> EffectSystem::set_paused(Instance instance, bool paused) {
    return state_->change(instance, [&](PlayingInstance& playing) { playing.set_paused(paused); });
}

Result<void> EffectSystem::seek(Instance instance, Flicks time) {
    return state_->change(instance, [&](PlayingInstance& playing) { playing.seek(time); });
}

Result<void> EffectSystem::set_property(Instance instance, std::string_view name,
                                        std::span<const float> value) {
    PlayingInstance* playing = state_->instances.find(instance);
    return playing != nullptr ? playing->set_property(name, value) : stale_instance();
}

Result<void> EffectSystem::destroy(Instance instance) {
    std::optional<PlayingInstance> playing = state_->instances.remove(instance);
    if (!playing) {
        return stale_instance();
    }
    playing->release();
    return {};
}

void EffectSystem::set_colliders(std::span<const hlsl::Collider> colliders) {
    state_->colliders.assign(colliders.begin(), colliders.end());
}

Result<void> EffectSystem::set_surface(Effect effect, std::string_view emitter,
                                       gpu::Buffer triangles) {
    LoadedEffect* const loaded = state_->find(effect);
    if (loaded == nullptr) {
        return stale_effect();
    }
    const std::vector<CompiledEmitter>& emitters = loaded->compiled().emitters;
    const auto found = std::ranges::find(emitters, emitter, &CompiledEmitter::name);
    if (found == emitters.end() || !found->surface) {
        return fail(Code::BadValue,
                    fmt::format("the effect has no emitter '{}' with a mesh shape", emitter));
    }
    loaded->emitters()[found - emitters.begin()].lent_surface = triangles;
    return {};
}

Needs EffectSystem::needs() {
    if (state_->needs) {
        return *state_->needs;
    }
    Needs& needs = state_->needs.emplace();
    state_->effects.for_each([&](Effect, const std::unique_ptr<LoadedEffect>& effect) {
        for (const CompiledEmitter& emitter : effect->compiled().emitters) {
            const CompiledLook& look = emitter.look;
            needs.depth_collisions |= (emitter.program.features() & hlsl::kProgramHitsDepth) != 0;
            needs.opaque |= look.blend == BlendMode::Opaque;
            needs.g_buffer |= look.fills_g_buffer();
            needs.lighting |= look.lit && (look.strips || !look.fills_g_buffer());
            needs.distortion |= look.distorts();
            needs.lights |= look.light_budget > 0;
        }
    });
    return needs;
}

void EffectSystem::advance(Flicks elapsed) {
    state_->simulator.advance(elapsed);
}

Result<void> EffectSystem::simulate(gpu::CommandList& commands, const View* depth_view) {
    const gpu::Scope scope(commands, "simulate particles");
    state_->finished.clear();
    state_->drawer.release_views();
    Result<void> outcome = state_->simulator.simulate(commands, {state_->colliders, depth_view});
    if (outcome) {
        state_->drawer.begin_frame(commands);
    }
    for (const Instance handle : state_->simulator.owners_of_finished_runs()) {
        if (state_->instances.find(handle)->settle()) {
            state_->finished.push_back(handle);
        }
    }
    std::ranges::sort(state_->finished, {}, &Instance::index);
    return outcome;
}

bool EffectSystem::is_catching_up() const {
    return state_->simulator.is_catching_up();
}

std::span<const Instance> EffectSystem::finished() const {
    return state_->finished;
}

Result<ParticleLights> EffectSystem::gather_lights(gpu::CommandList& commands,
                                                   std::uint32_t host_axes) {
    return state_->drawer.gather_lights(commands, host_axes);
}

Result<void> EffectSystem::mark_lit_depths(gpu::CommandList& commands, const View& view,
                                           OpaquePass pass, gpu::Buffer steps) {
    return state_->drawer.mark_lit_depths(commands, view, pass, steps);
}

bool EffectSystem::has_distortion() const {
    return state_->drawer.has_distortion();
}

Result<void> EffectSystem::draw_distortion(gpu::CommandList& commands, const View& view) {
    return state_->drawer.draw_distortion(commands, view);
}

Result<void> EffectSystem::draw_opaque(gpu::CommandList& commands, const View& view,
                                       OpaquePass pass) {
    return state_->drawer.draw_opaque(commands, view, pass);
}

Result<PreparedView> EffectSystem::prepare(gpu::CommandList& commands, const View& view,
                                           std::span<const SeeThrough> objects) {
    return state_->drawer.prepare(commands, view, objects);
}

Result<void> EffectSystem::draw_transparent(gpu::CommandList& commands, PreparedView view,
                                            const SeeThroughDrawer& draw_objects) {
    return state_->drawer.draw_transparent(commands, view, draw_objects);
}

void EffectSystem::release_views() {
    state_->drawer.release_views();
}

Statistics EffectSystem::statistics() {
    Statistics total{.live_particles = state_->simulator.collect_reports(),
                     .effect_memory = state_->runtime.effect_account->used,
                     .drawing_memory = state_->runtime.drawing_account->used};
    state_->effects.for_each([&](Effect, const std::unique_ptr<LoadedEffect>& effect) {
        for (const LoadedEmitter& emitter : effect->emitters()) {
            total.dropped_particles += emitter.dropped;
        }
    });
    return total;
}

std::span<const Drop> EffectSystem::drops() {
    state_->simulator.collect_reports();
    state_->drops.clear();
    state_->effects.for_each([&](Effect handle, const std::unique_ptr<LoadedEffect>& effect) {
        for (const LoadedEmitter& emitter : effect->emitters()) {
            if (emitter.dropped > 0) {
                state_->drops.push_back({handle, emitter.compiled->name.c_str(), emitter.dropped});
            }
        }
    });
    return state_->drops;
}

Result<std::shared_ptr<Snapshot>> EffectSystem::take_snapshot(gpu::CommandList& commands,
                                                              Instance instance) {
    const PlayingInstance* playing = state_->instances.find(instance);
    if (playing == nullptr) {
        return stale_instance();
    }
    BULTI_TRY_ASSIGN(Snapshot snapshot, record_snapshot(state_->runtime, commands,
                                                        state_->simulator.shown(), *playing));
    return std::make_shared<Snapshot>(std::move(snapshot));
}

std::vector<ParticleRecord> EffectSystem::read(const Snapshot& snapshot) const {
    return read_snapshot(state_->runtime.device, snapshot);
}

}  // namespace bulti::effects
