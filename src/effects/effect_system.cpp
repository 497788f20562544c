#include "effects/effect_system.h"

#include "effects/draw/light_gatherer.h"
#include "effects/draw/particle_drawer.h"
#include "effects/simulate/environment.h"
#include "effects/simulate/playing_instance.h"
#include "effects/simulate/snapshot.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

struct EffectEntry {
    std::unique_ptr<LoadedEffect> loaded;
    std::uint32_t instances_played = 0;
};

Failure stale_effect() {
    return fail(Code::StaleHandle, "the effect has been unloaded, or was never loaded here");
}

Failure stale_instance() {
    return fail(Code::StaleHandle, "the instance has been destroyed, or was never played here");
}

}  // namespace

struct EffectSystem::State {
    State(gpu::Device& host_device, gpu::ShaderProvider& shaders)
        : device(host_device),
          pipelines(device, shaders),
          drawer(device, pipelines.common(), shared) {}

    template <typename Change>
    Result<void> change(Instance handle, const Change& apply) {
        PlayingInstance* instance = instances.find(handle);
        if (instance == nullptr) {
            return stale_instance();
        }
        apply(*instance);
        return {};
    }

    /// Hands the drawer this frame's pools, unless it has them.
    void show_pools(gpu::CommandList& commands) {
        if (shown_in_frame == device.current_frame()) {
            return;
        }
        shown_in_frame = device.current_frame();
        std::vector<ShownPool>& pools = drawer.replace_pools();
        effects.for_each([&](Effect, EffectEntry& entry) {
            for (std::size_t index = 0; index < entry.loaded->compiled().emitters.size(); ++index) {
                if (const std::optional<ShownPool> pool = entry.loaded->show(commands, index)) {
                    pools.push_back(*pool);
                }
            }
        });
    }

    gpu::Device& device;
    PipelineCache pipelines;
    SharedResources shared;
    Environment environment;
    ParticleDrawer drawer;
    LightGatherer lights;
    HandlePool<Effect, EffectEntry> effects;
    HandlePool<Instance, PlayingInstance> instances;
    std::vector<Instance> finished;
    std::optional<std::uint64_t> shown_in_frame;
};

EffectSystem::EffectSystem(gpu::Device& device, gpu::ShaderProvider& shaders)
    : state_(std::make_unique<State>(device, shaders)) {}

EffectSystem::~EffectSystem() = default;

Result<Effect> EffectSystem::load(const EffectDesc& desc) {
    BULTI_TRY_ASSIGN(CompiledEffect compiled, compile_effect(desc));
    return load(std::move(compiled));
}

Result<Effect> EffectSystem::load(CompiledEffect compiled) {
    BULTI_TRY_ASSIGN(std::unique_ptr<LoadedEffect> loaded,
                     LoadedEffect::create(state_->device, state_->pipelines, std::move(compiled)));
    return state_->effects.insert({.loaded = std::move(loaded)});
}

Result<void> EffectSystem::unload(Effect effect) {
    const std::optional<EffectEntry> entry = state_->effects.remove(effect);
    if (!entry) {
        return stale_effect();
    }
    state_->instances.for_each([&](Instance handle, const PlayingInstance& instance) {
        if (&instance.effect() == entry->loaded.get()) {
            state_->instances.remove(handle);
        }
    });
    state_->shown_in_frame.reset();
    state_->drawer.forget_textures();
    return {};
}

Result<Instance> EffectSystem::play(Effect effect, const PlayOptions& options) {
    EffectEntry* entry = state_->effects.find(effect);
    if (entry == nullptr) {
        return stale_effect();
    }
    PlayingInstance instance(*entry->loaded, options.seed.value_or(entry->instances_played),
                             options.world_from_effect);
    BULTI_TRY(instance.fire());
    ++entry->instances_played;
    return state_->instances.insert(std::move(instance));
}

Result<void> EffectSystem::retrigger(Instance instance) {
    PlayingInstance* playing = state_->instances.find(instance);
    return playing != nullptr ? playing->fire() : stale_instance();
}

Result<void> EffectSystem::stop(Instance instance) {
    return state_->change(instance, [](PlayingInstance& playing) { playing.stop(); });
}

Result<void> EffectSystem::move(Instance instance, const glm::mat4& world_from_effect) {
    return state_->change(
        instance, [&](PlayingInstance& playing) { playing.move(world_from_effect, false); });
}

Result<void> EffectSystem::teleport(Instance instance, const glm::mat4& world_from_effect) {
    return state_->change(instance,
                          [&](PlayingInstance& playing) { playing.move(world_from_effect, true); });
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
    state_->environment.set_colliders(colliders);
}

Result<void> EffectSystem::set_surface(Effect effect, std::string_view emitter,
                                       gpu::Buffer triangles) {
    EffectEntry* entry = state_->effects.find(effect);
    if (entry == nullptr) {
        return stale_effect();
    }
    const std::vector<CompiledEmitter>& emitters = entry->loaded->compiled().emitters;
    const auto found = std::ranges::find(emitters, emitter, &CompiledEmitter::name);
    if (found == emitters.end() || found->surface.empty()) {
        return fail(Code::BadValue,
                    fmt::format("the effect has no emitter '{}' with a mesh shape", emitter));
    }
    entry->loaded->pool(found - emitters.begin()).set_surface(triangles);
    return {};
}

Needs EffectSystem::needs() {
    Needs needs;
    state_->effects.for_each([&](Effect, const EffectEntry& entry) {
        for (const CompiledEmitter& emitter : entry.loaded->compiled().emitters) {
            const CompiledLook& look = emitter.look;
            needs.depth_collisions |= emitter.hits_depth;
            needs.opaque |= look.blend == BlendMode::Opaque;
            needs.g_buffer |= look.fills_g_buffer();
            needs.lighting |= look.lit && (look.strips || !look.fills_g_buffer());
            needs.distortion |= look.distortion.has_value();
            needs.lights |= look.light_budget > 0;
        }
    });
    return needs;
}

void EffectSystem::advance(Flicks elapsed) {
    state_->instances.for_each(
        [&](Instance, PlayingInstance& playing) { playing.advance(elapsed); });
}

Result<void> EffectSystem::simulate(gpu::CommandList& commands, const View* depth_view) {
    const gpu::Scope scope(commands, "simulate particles");
    state_->shown_in_frame.reset();
    state_->finished.clear();
    if (!state_->shared.quad_indices) {
        BULTI_TRY_ASSIGN(state_->shared, SharedResources::create(state_->device, commands));
    }
    const SimulationInputs inputs =
        state_->environment.inputs(commands, state_->shared, depth_view);
    Result<void> outcome;
    state_->effects.for_each([&](Effect, EffectEntry& entry) {
        if (outcome) {
            outcome = entry.loaded->simulate(inputs);
        }
    });
    state_->instances.for_each([&](Instance handle, PlayingInstance& playing) {
        if (playing.settle()) {
            state_->finished.push_back(handle);
        }
    });
    return outcome;
}

std::span<const Instance> EffectSystem::finished() const {
    return state_->finished;
}

Result<ParticleLights> EffectSystem::gather_lights(gpu::CommandList& commands,
                                                   std::uint32_t host_axes) {
    state_->show_pools(commands);
    return state_->lights.gather(state_->device, commands, state_->pipelines.common(),
                                 state_->drawer.pools(), host_axes);
}

Result<void> EffectSystem::draw_distortion(gpu::CommandList& commands, const View& view) {
    state_->show_pools(commands);
    return state_->drawer.draw_distortion(commands, view);
}

Result<void> EffectSystem::draw_opaque(gpu::CommandList& commands, const View& view,
                                       OpaquePass pass) {
    state_->show_pools(commands);
    return state_->drawer.draw_opaque(commands, view, pass);
}

Result<PreparedView> EffectSystem::prepare(gpu::CommandList& commands, const View& view) {
    state_->show_pools(commands);
    return state_->drawer.prepare(commands, view);
}

Result<void> EffectSystem::draw_transparent(gpu::CommandList& commands, PreparedView view) {
    state_->show_pools(commands);
    return state_->drawer.draw_transparent(commands, view);
}

void EffectSystem::release_views() {
    state_->drawer.release_views();
}

Statistics EffectSystem::statistics() {
    Statistics total;
    state_->effects.for_each(
        [&](Effect, EffectEntry& entry) { total += entry.loaded->statistics(); });
    return total;
}

Result<std::shared_ptr<Snapshot>> EffectSystem::take_snapshot(gpu::CommandList& commands,
                                                              Instance instance) {
    const PlayingInstance* playing = state_->instances.find(instance);
    if (playing == nullptr) {
        return stale_instance();
    }
    BULTI_TRY_ASSIGN(Snapshot snapshot,
                     record_snapshot(state_->device, commands, playing->effect(), playing->runs()));
    return std::make_shared<Snapshot>(std::move(snapshot));
}

std::vector<ParticleRecord> EffectSystem::read(const Snapshot& snapshot) const {
    return read_snapshot(state_->device, snapshot);
}

}  // namespace bulti::effects
