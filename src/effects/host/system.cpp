// The public API: an EffectSystem, fed from packs and recording into a host's commands.
#include "effects/effect_system.h"
#include "effects/host/ensembles.h"
#include "effects/host/translator.h"
#include "effects/pack/pack.h"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

namespace bulti::fx {
namespace {

static_assert(sizeof(ParticleLight) == sizeof(hlsl::ParticleLight));

/// Every particle that collides meets every one of them, in every tick.
constexpr std::size_t kMaxHostColliders = 1024;
constexpr std::size_t kGBufferTargets = 3;

std::size_t colors_of(Pass pass) {
    return pass == Pass::GBuffer ? kGBufferTargets : pass == Pass::Shadow ? 0 : 1;
}

Pass pass_of(OpaquePass pass) {
    return pass == OpaquePass::GBuffer  ? Pass::GBuffer
           : pass == OpaquePass::Shadow ? Pass::Shadow
                                        : Pass::Opaque;
}

}  // namespace

class System::State {
public:
    State(std::unique_ptr<Host> attached, const Options& options)
        : host(std::move(attached)),
          translate(*host, options),
          effects(host->device(), shaders, {options.effect_budget, options.drawing_budget}) {}

    [[nodiscard]] Result<void> attach(Commands commands) const {
        BULTI_TRY(health);
        if (!host->attach(commands)) {
            return fail(Code::BadValue, "the command buffer is null, or belongs to another API");
        }
        return {};
    }

    /// Calls `work(commands)` within a recording: in the host's pass for `inside`, if it is given.
    template <typename Work>
    std::invoke_result_t<Work, gpu::CommandList&> record(Commands commands,
                                                         const effects::View* inside,
                                                         const Work& work) {
        BULTI_TRY(attach(commands));
        if (!has_simulated) {
            return fail(Code::BadValue, "nothing can be drawn before the first simulate()");
        }
        gpu::RecordingOptions options;
        if (inside != nullptr) {
            options.inside =
                gpu::HostPass{inside->targets, inside->viewport, static_cast<bool>(inside->depth)};
        }
        host->recorder().begin(options);
        std::invoke_result_t<Work, gpu::CommandList&> result = work(host->recorder());
        Result<void> ended = host->recorder().end();
        host->hand_back(commands);
        BULTI_TRY(std::move(ended));
        return result;
    }

    std::unique_ptr<Host> host;
    Translator translate;
    effects::StoredShaders shaders;
    std::vector<std::pair<Effect, std::vector<gpu::ShaderPointer>>> shaders_of_effects;
    effects::AssetBaker baker;
    effects::EffectSystem effects;
    bulti::effects::Ensembles ensembles{effects};
    std::vector<std::pair<PreparedView, effects::View>> prepared;
    bool has_simulated = false;
    /// A simulation that stopped half way leaves buffers that no later command may read.
    Result<void> health;
    /// Keeps warm_up() apart from the calls that touch the device, or the list of effects.
    std::mutex mutex;
};

System Host::make_system(std::unique_ptr<Host> host, const Options& options) {
    return System(std::make_unique<System::State>(std::move(host), options));
}

System::System(std::unique_ptr<State> state) : state_(std::move(state)) {}
System::System(System&& other) noexcept = default;
System& System::operator=(System&& other) noexcept = default;
System::~System() = default;

Result<Effect> System::load(std::span<const std::byte> pack) {
    State& state = *state_;
    const std::scoped_lock lock(state.mutex);
    BULTI_TRY_ASSIGN(effects::Pack contents,
                     effects::read_pack(pack, state.host->device().info().api, state.baker));
    std::vector<gpu::ShaderPointer> shaders = state.shaders.add(std::move(contents.shaders));
    BULTI_TRY_ASSIGN(const Effect effect,
                     state.ensembles.load(std::move(contents.effect), std::move(contents.carried)));
    state.shaders_of_effects.emplace_back(effect, std::move(shaders));
    return effect;
}

Result<void> System::unload(Effect effect) {
    const std::scoped_lock lock(state_->mutex);
    BULTI_TRY(state_->ensembles.unload(effect));
    std::erase_if(state_->shaders_of_effects,
                  [&](const auto& entry) { return entry.first == effect; });
    state_->prepared.clear();
    return {};
}

Needs System::needs() {
    return state_->effects.needs();
}

Result<void> System::warm_up(std::span<const PassInfo> passes) {
    if (passes.empty()) {
        return fail(Code::BadValue, "there is no pass to warm up",
                    "name at least the pass in which you call draw()");
    }
    std::vector<effects::WarmPass> own;
    for (const auto& [pass, targets, reversed_depth] : passes) {
        if (pass > Pass::Distortion) {
            return fail(Code::BadValue, "that is not a Pass");
        }
        BULTI_TRY_ASSIGN(const gpu::TargetLayout layout,
                         state_->translate.targets(targets, colors_of(pass)));
        own.push_back({pass, {layout, reversed_depth}});
    }
    std::unique_lock lock(state_->mutex);
    return state_->effects.warm_up(own, &lock);
}

Result<Instance> System::play(Effect effect, const Matrix& world_from_effect,
                              std::optional<std::uint32_t> seed) {
    BULTI_TRY_ASSIGN(const glm::mat4 placement, state_->translate.placement(world_from_effect));
    const std::scoped_lock lock(state_->mutex);
    return state_->ensembles.play(effect, {placement, seed});
}

Result<void> System::retrigger(Instance instance) {
    const std::scoped_lock lock(state_->mutex);
    return state_->ensembles.restart_each(
        instance, [&](Instance member) { return state_->effects.retrigger(member); });
}

Result<void> System::stop(Instance instance) {
    return state_->ensembles.change_each(
        instance,
        [&](Instance member, const glm::mat4& /*place*/) { return state_->effects.stop(member); });
}

Result<void> System::move(Instance instance, const Matrix& world_from_effect) {
    BULTI_TRY_ASSIGN(const glm::mat4 placement, state_->translate.placement(world_from_effect));
    return state_->ensembles.change_each(instance, [&](Instance member, const glm::mat4& place) {
        return state_->effects.move(member, placement * place);
    });
}

Result<void> System::teleport(Instance instance, const Matrix& world_from_effect) {
    BULTI_TRY_ASSIGN(const glm::mat4 placement, state_->translate.placement(world_from_effect));
    return state_->ensembles.change_each(instance, [&](Instance member, const glm::mat4& place) {
        return state_->effects.teleport(member, placement * place);
    });
}

Result<void> System::set_paused(Instance instance, bool paused) {
    return state_->ensembles.change_each(instance,
                                         [&](Instance member, const glm::mat4& /*place*/) {
                                             return state_->effects.set_paused(member, paused);
                                         });
}

Result<void> System::seek(Instance instance, double seconds) {
    const std::scoped_lock lock(state_->mutex);
    BULTI_TRY_ASSIGN(const effects::Flicks time, Translator::time(seconds));
    return state_->ensembles.restart_each(
        instance, [&](Instance member) { return state_->effects.seek(member, time); });
}

Result<void> System::set(Instance instance, std::string_view property, float value) {
    return set(instance, property, {&value, 1});
}

Result<void> System::set(Instance instance, std::string_view property,
                         std::span<const float> values) {
    return state_->ensembles.set_property(instance, property, values);
}

Result<void> System::destroy(Instance instance) {
    const std::scoped_lock lock(state_->mutex);
    return state_->ensembles.destroy(instance);
}

Result<void> System::set_colliders(std::span<const Collider> colliders) {
    if (colliders.size() > kMaxHostColliders) {
        return fail(Code::OverLimit,
                    fmt::format("there are {} colliders, and the limit is {}", colliders.size(),
                                kMaxHostColliders),
                    "pass those near the effects, or collide with the depth buffer");
    }
    std::vector<hlsl::Collider> own;
    own.reserve(colliders.size());
    for (const Collider& collider : colliders) {
        BULTI_TRY_ASSIGN(own.emplace_back(), state_->translate.collider(collider));
    }
    state_->effects.set_colliders(own);
    return {};
}

Result<void> System::simulate(Commands commands, const Frame& frame) {
    const std::scoped_lock lock(state_->mutex);
    State& state = *state_;
    gpu::TrackedDevice& device = state.host->device();
    if (frame.completed >= frame.number || frame.number < device.current_frame() ||
        frame.completed < device.completed_frame()) {
        return fail(Code::BadValue,
                    "frame numbers count from 1 and never fall, and `completed` is below `number`");
    }
    BULTI_TRY_ASSIGN(const effects::Flicks elapsed, Translator::time(frame.seconds));
    effects::View collision_view;
    if (frame.collision_view != nullptr) {
        BULTI_TRY_ASSIGN(collision_view, state.translate.view(*frame.collision_view, std::nullopt));
        if (!collision_view.depth) {
            return fail(Code::BadValue, "the collision view has no depth texture");
        }
    }
    BULTI_TRY(state.attach(commands));
    device.set_frames(frame.number, frame.completed);
    state.has_simulated = true;
    state.prepared.clear();
    state.health = state.record(commands, nullptr, [&](gpu::CommandList& list) {
        state.effects.advance(elapsed);
        Result<void> simulated = state.effects.simulate(list, &collision_view);
        state.ensembles.settle();
        return simulated;
    });
    return state.health;
}

std::span<const Instance> System::finished() const {
    return state_->ensembles.finished();
}

bool System::is_catching_up() const {
    return state_->effects.is_catching_up();
}

Result<PreparedView> System::prepare(Commands commands, const View& view) {
    const std::scoped_lock lock(state_->mutex);
    BULTI_TRY_ASSIGN(const effects::View own, state_->translate.view(view, 1));
    BULTI_TRY_ASSIGN(const PreparedView prepared,
                     state_->record(commands, nullptr, [&](gpu::CommandList& list) {
                         return state_->effects.prepare(list, own);
                     }));
    return state_->prepared.emplace_back(prepared, own).first;
}

Result<void> System::draw(Commands commands, PreparedView view) {
    const std::scoped_lock lock(state_->mutex);
    State& state = *state_;
    const auto found = std::ranges::find_if(state.prepared,
                                            [&](const auto& entry) { return entry.first == view; });
    if (found == state.prepared.end()) {
        return fail(
            Code::StaleHandle,
            "this view has not been prepared since the last simulate(), unload() or release()");
    }
    const effects::View& own = found->second;
    return state.record(commands, &own, [&](gpu::CommandList& list) {
        return state.effects.draw_transparent(list, view);
    });
}

Result<void> System::draw_opaque(Commands commands, const View& view, OpaquePass pass) {
    const std::scoped_lock lock(state_->mutex);
    if (pass > OpaquePass::Shadow) {
        return fail(Code::BadValue, "that is not an OpaquePass");
    }
    BULTI_TRY_ASSIGN(effects::View own, state_->translate.view(view, colors_of(pass_of(pass))));
    own.depth = {};
    return state_->record(commands, &own, [&](gpu::CommandList& list) {
        return state_->effects.draw_opaque(list, own, pass);
    });
}

Result<void> System::draw_distortion(Commands commands, const View& view) {
    const std::scoped_lock lock(state_->mutex);
    BULTI_TRY_ASSIGN(const effects::View own, state_->translate.view(view, 1));
    return state_->record(commands, &own, [&](gpu::CommandList& list) {
        return state_->effects.draw_distortion(list, own);
    });
}

Result<Lights> System::gather_lights(Commands commands) {
    const std::scoped_lock lock(state_->mutex);
    BULTI_TRY_ASSIGN(const effects::ParticleLights lights,
                     state_->record(commands, nullptr, [&](gpu::CommandList& list) {
                         return state_->effects.gather_lights(list, state_->translate.host_axes());
                     }));
    if (lights.capacity == 0) {
        return Lights{};
    }
    return Lights{state_->host->native_buffer(lights.lights),
                  state_->host->native_buffer(lights.count), lights.capacity};
}

Result<Texture> System::wrap(const TextureInfo& texture) {
    const std::scoped_lock lock(state_->mutex);
    return state_->translate.wrap(texture);
}

Result<void> System::release(Texture texture) {
    const std::scoped_lock lock(state_->mutex);
    BULTI_TRY(state_->translate.release(texture));
    state_->prepared.clear();
    state_->effects.release_views();
    return {};
}

Statistics System::statistics() {
    const std::scoped_lock lock(state_->mutex);
    return state_->effects.statistics();
}

std::span<const Drop> System::drops() {
    const std::scoped_lock lock(state_->mutex);
    return state_->ensembles.drops();
}

}  // namespace bulti::fx
