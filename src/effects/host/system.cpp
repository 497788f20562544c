// The public API: an EffectSystem, fed from packs and recording into a host's commands.
#include "effects/effect_system.h"
#include "effects/host/budgets.h"
#include "effects/host/translator.h"
#include "effects/pack/pack.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::fx {
namespace {

static_assert(sizeof(ParticleLight) == sizeof(hlsl::ParticleLight));
static_assert(static_cast<int>(OpaquePass::Shadow) ==
              static_cast<int>(effects::OpaquePass::Shadow));

/// Every particle that collides meets every one of them, in every tick.
constexpr std::size_t kMaxHostColliders = 1024;
constexpr std::size_t kGBufferTargets = 3;

std::size_t colors_of(OpaquePass pass) {
    return pass == OpaquePass::GBuffer ? kGBufferTargets : pass == OpaquePass::Shadow ? 0 : 1;
}

/// They are uploaded in simulate(), where a failure would be the whole System's.
Result<void> check_textures(const effects::CompiledEffect& effect, const gpu::DeviceInfo& device) {
    for (const Image& texture : effect.textures) {
        if (std::max(texture.width, texture.height) > device.max_texture_size) {
            return fail(
                Code::OverLimit,
                fmt::format(
                    "the effect has a texture of {}x{}, and this device's have sides of at most {}",
                    texture.width, texture.height, device.max_texture_size),
                "make the texture smaller, and compile the effect again");
        }
    }
    return {};
}

/// Between a public handle and the library's own.
template <typename To, typename From>
To same(From handle) {
    return {handle.index, handle.generation};
}

}  // namespace

class System::State {
public:
    State(std::unique_ptr<Host> attached, const Options& options)
        : host(std::move(attached)),
          translate(*host, options),
          budgets(host->device(), options),
          effects(host->device(), shaders) {}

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
    Budgets budgets;
    effects::StoredShaders shaders;
    effects::EffectSystem effects;
    std::vector<Instance> finished;
    std::vector<std::pair<PreparedView, effects::View>> prepared;
    bool has_simulated = false;
    /// A simulation that stopped half way leaves buffers that no later command may read.
    Result<void> health;
};

System Host::make_system(std::unique_ptr<Host> host, const Options& options) {
    return System(std::make_unique<System::State>(std::move(host), options));
}

System::System(std::unique_ptr<State> state) : state_(std::move(state)) {}
System::System(System&& other) noexcept = default;
System& System::operator=(System&& other) noexcept = default;
System::~System() = default;

Result<Effect> System::load(std::span<const std::byte> pack) {
    BULTI_TRY_ASSIGN(effects::Pack contents,
                     effects::read_pack(pack, state_->host->device().info().api));
    BULTI_TRY(check_textures(contents.effect, state_->host->device().info()));
    const std::uint64_t assets = bytes_to_upload(contents.effect);
    BULTI_TRY(state_->budgets.check_upload(assets));
    state_->budgets.spend_on_effects(assets);
    BULTI_TRY_ASSIGN(const effects::Effect effect,
                     state_->effects.load(std::move(contents.effect)));
    state_->budgets.reserve(effect, assets);
    state_->shaders.add(effect, std::move(contents.shaders));
    return same<Effect>(effect);
}

Result<void> System::unload(Effect effect) {
    BULTI_TRY(state_->effects.unload(same<effects::Effect>(effect)));
    state_->shaders.remove(same<effects::Effect>(effect));
    state_->budgets.cancel(same<effects::Effect>(effect));
    state_->prepared.clear();
    return {};
}

Needs System::needs() {
    const effects::Needs needs = state_->effects.needs();
    return {.opaque = needs.opaque,
            .g_buffer = needs.g_buffer,
            .distortion = needs.distortion,
            .lights = needs.lights,
            .lighting = needs.lighting,
            .depth_collisions = needs.depth_collisions};
}

Result<Instance> System::play(Effect effect, const Matrix& world_from_effect,
                              std::optional<std::uint32_t> seed) {
    BULTI_TRY_ASSIGN(const glm::mat4 placement, state_->translate.placement(world_from_effect));
    state_->budgets.spend_on_effects();
    return state_->effects.play(same<effects::Effect>(effect), {placement, seed})
        .map(same<Instance, effects::Instance>);
}

Result<void> System::retrigger(Instance instance) {
    state_->budgets.spend_on_effects();
    return state_->effects.retrigger(same<effects::Instance>(instance));
}

Result<void> System::stop(Instance instance) {
    return state_->effects.stop(same<effects::Instance>(instance));
}

Result<void> System::move(Instance instance, const Matrix& world_from_effect) {
    BULTI_TRY_ASSIGN(const glm::mat4 placement, state_->translate.placement(world_from_effect));
    return state_->effects.move(same<effects::Instance>(instance), placement);
}

Result<void> System::teleport(Instance instance, const Matrix& world_from_effect) {
    BULTI_TRY_ASSIGN(const glm::mat4 placement, state_->translate.placement(world_from_effect));
    return state_->effects.teleport(same<effects::Instance>(instance), placement);
}

Result<void> System::set_paused(Instance instance, bool paused) {
    return state_->effects.set_paused(same<effects::Instance>(instance), paused);
}

Result<void> System::seek(Instance instance, double seconds) {
    BULTI_TRY_ASSIGN(const effects::Flicks time, Translator::time(seconds));
    return state_->effects.seek(same<effects::Instance>(instance), time);
}

Result<void> System::set(Instance instance, std::string_view property, float value) {
    return set(instance, property, {&value, 1});
}

Result<void> System::set(Instance instance, std::string_view property,
                         std::span<const float> values) {
    return state_->effects.set_property(same<effects::Instance>(instance), property, values);
}

Result<void> System::destroy(Instance instance) {
    return state_->effects.destroy(same<effects::Instance>(instance));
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
    state.budgets.spend_on_simulation();
    state.has_simulated = true;
    state.prepared.clear();
    state.finished.clear();
    state.health = state.record(commands, nullptr, [&](gpu::CommandList& list) {
        state.effects.advance(elapsed);
        Result<void> outcome = state.effects.simulate(list, &collision_view);
        for (const effects::Instance instance : state.effects.finished()) {
            state.finished.push_back(same<Instance>(instance));
        }
        return outcome;
    });
    state.budgets.uploaded();
    return state.health;
}

std::span<const Instance> System::finished() const {
    return state_->finished;
}

Result<PreparedView> System::prepare(Commands commands, const View& view) {
    BULTI_TRY_ASSIGN(const effects::View own, state_->translate.view(view, 1));
    state_->budgets.spend_on_drawing();
    BULTI_TRY_ASSIGN(const effects::PreparedView prepared,
                     state_->record(commands, nullptr, [&](gpu::CommandList& list) {
                         return state_->effects.prepare(list, own);
                     }));
    return state_->prepared.emplace_back(same<PreparedView>(prepared), own).first;
}

Result<void> System::draw(Commands commands, PreparedView view) {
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
        return state.effects.draw_transparent(list, same<effects::PreparedView>(view));
    });
}

Result<void> System::draw_opaque(Commands commands, const View& view, OpaquePass pass) {
    if (pass > OpaquePass::Shadow) {
        return fail(Code::BadValue, "that is not an OpaquePass");
    }
    BULTI_TRY_ASSIGN(effects::View own, state_->translate.view(view, colors_of(pass)));
    own.depth = {};
    return state_->record(commands, &own, [&](gpu::CommandList& list) {
        return state_->effects.draw_opaque(list, own, static_cast<effects::OpaquePass>(pass));
    });
}

Result<void> System::draw_distortion(Commands commands, const View& view) {
    BULTI_TRY_ASSIGN(const effects::View own, state_->translate.view(view, 1));
    return state_->record(commands, &own, [&](gpu::CommandList& list) {
        return state_->effects.draw_distortion(list, own);
    });
}

Result<Lights> System::gather_lights(Commands commands) {
    state_->budgets.spend_on_drawing();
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
    return state_->translate.wrap(texture);
}

Result<void> System::release(Texture texture) {
    BULTI_TRY(state_->translate.release(texture));
    state_->prepared.clear();
    state_->effects.release_views();
    return {};
}

Statistics System::statistics() {
    const effects::Statistics counts = state_->effects.statistics();
    return {.live_particles = counts.live_particles,
            .dropped_particles = counts.dropped_particles,
            .effect_memory = state_->budgets.effect_memory(),
            .drawing_memory = state_->budgets.drawing_memory()};
}

}  // namespace bulti::fx
