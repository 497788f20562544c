#include "renderer/renderer.h"

#include "effects/plan/effect_plan.h"
#include "renderer/passes/camera_passes.h"
#include "renderer/passes/illuminator.h"
#include "renderer/passes/post/output_pass.h"
#include "renderer/passes/simulation/simulation.h"
#include "scene/camera.h"
#include "scene/scene_desc.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::renderer {
namespace {

Result<void> check_picture(const gpu::DeviceInfo& device, glm::uvec2 size, std::uint32_t samples) {
    if (samples > kMaxSamples) {
        return fail(Code::OverLimit, fmt::format("a picture has at most {} samples", kMaxSamples));
    }
    if (std::min(size.x, size.y) == 0 || std::max(size.x, size.y) > device.max_texture_size) {
        return fail(Code::OverLimit,
                    fmt::format("cannot draw a picture of {}x{} pixels", size.x, size.y),
                    fmt::format("on this device each side is from 1 to {} pixels",
                                device.max_texture_size));
    }
    return {};
}

std::vector<Sample> samples_of(const RenderSettings& settings, const RenderOptions& options) {
    if (options.target != Target::Final) {
        return {Sample{}};
    }
    if (options.sample) {
        return {*options.sample};
    }
    std::vector<Sample> samples(sample_count(settings, options.target));
    for (std::uint32_t index = 0; index < samples.size(); ++index) {
        samples[index] = Sample::spread(index, static_cast<std::uint32_t>(samples.size()));
    }
    return samples;
}

}  // namespace

std::uint32_t sample_count(const RenderSettings& settings, Target target) {
    return target == Target::Final ? std::max(settings.samples, 1U) : 1;
}

struct Renderer::State {
    State(gpu::Device& device, gpu::ShaderProvider& shaders)
        : factory(device, shaders),
          assets(device),
          effects(device, shaders, {}, effects::Pace::Offline),
          simulation(effects) {}

    Frame frame_of(gpu::CommandList& commands, const Scene& scene, const RenderOptions& options) {
        return {.commands = commands,
                .factory = factory,
                .assets = assets,
                .settings = scene.settings,
                .size = options.size.value_or(scene.settings.size),
                .routes = Routes::choose(factory.device().info(), options.stages),
                .time = static_cast<float>(scene.time())};
    }

    Result<gpu::Texture> finish(const Frame& frame, OutputPass::Inputs inputs) {
        if (inputs.target == Target::Final && frame.settings.antialias) {
            BULTI_TRY_ASSIGN(inputs.color, smoothing.smooth_edges(frame, inputs.color));
        }
        if (inputs.target == Target::Final && frame.settings.bloom > 0.0F) {
            BULTI_TRY_ASSIGN(inputs.glow, bloom.record(frame, inputs.color));
        }
        BULTI_TRY_ASSIGN(const gpu::Texture picture, output.record(frame, inputs));
        BULTI_TRY(frame.commands.status());
        return picture;
    }

    PassFactory factory;
    GpuAssets assets;
    effects::EffectSystem effects;
    Simulation simulation;

    CapturePass captures;
    Illuminator illuminator;
    CameraPasses cameras;
    SmoothingPass smoothing;
    BloomPass bloom;
    OutputPass output;
};

Renderer::Renderer(gpu::Device& device, gpu::ShaderProvider& shaders)
    : state_(std::make_unique<State>(device, shaders)) {}

Renderer::~Renderer() = default;

Result<gpu::Texture> Renderer::render(gpu::CommandList& commands, const Scene& scene,
                                      const RenderOptions& options) {
    State& state = *state_;
    const Frame frame = state.frame_of(commands, scene, options);
    BULTI_TRY(check_picture(frame.device().info(), frame.size, scene.settings.samples));
    state.assets.forget_unused();
    if (!state.simulation.has_started()) {
        BULTI_TRY(state.effects.simulate(commands));
    }

    const std::vector<PlacedObject> objects = pictured_objects(scene);
    Survey survey = survey_scene(scene, objects, frame.size, options.particle_bounds);
    survey.cameras.front() = options.camera.value_or(survey.cameras.front());
    for (const Camera& camera : survey.cameras) {
        BULTI_TRY(check_camera(camera));
    }
    const FrameView main_view = FrameView::of(survey.cameras.front(), frame.size, frame.time);

    BULTI_TRY_ASSIGN(DrawList surfaces, DrawList::build(frame, scene, objects, main_view));
    BULTI_TRY(state.captures.record(frame, {surfaces, main_view}));
    const Drawables drawables{surfaces, state.effects, state.effects.needs(), options.particles,
                              state.simulation.particles().bounds()};

    BULTI_TRY_ASSIGN(const Backdrop backdrop, Backdrop::of(frame, survey.lights));
    BULTI_TRY_ASSIGN(
        const Illumination light,
        state.illuminator.record(frame, {survey, drawables, backdrop, options.lighting}));

    const bool thumbnails =
        (options.overlay || scene.settings.overlay) && options.target == Target::Final;
    const std::vector<Sample> samples = samples_of(scene.settings, options);
    CameraImages images;
    for (const Sample& sample : samples) {
        BULTI_TRY_ASSIGN(
            images,
            state.cameras.record(frame, {survey.cameras, drawables, light, backdrop, options.target,
                                         options.lighting, thumbnails, sample.offset}));
        BULTI_TRY(state.smoothing.add_sample(frame, images.color, sample));
    }
    if (!samples.back().is_last()) {
        return commands.status().map([] { return gpu::Texture(); });
    }
    return state.finish(frame, {.target = options.target,
                                .output = options.output,
                                .thumbnails = thumbnails,
                                .view = main_view,
                                .color = images.color,
                                .gbuffer = images.gbuffer,
                                .light = images.light,
                                .bounds = drawables.bounds()});
}

Result<void> Renderer::advance(gpu::CommandList& commands, Scene& scene, effects::Flicks time) {
    if (scene.tick_rate == 0 || scene.tick_rate > kMaxTickRate) {
        return fail(Code::BadValue,
                    fmt::format("a tick rate is from 1 to {} a second", kMaxTickRate));
    }
    BULTI_TRY(state_->simulation.advance(state_->frame_of(commands, scene, {}), scene, time));
    return commands.status();
}

bool Renderer::is_catching_up() const {
    return state_->simulation.is_catching_up();
}

effects::Flicks Renderer::longest_step(const Scene& scene) {
    constexpr effects::Flicks kMostTicks = 30;
    return kMostTicks * effects::kFlicksPerSecond / std::max(scene.tick_rate, 1U);
}

Result<void> Renderer::rewind() {
    return state_->simulation.rewind(state_->assets);
}

effects::EffectSystem& Renderer::effects() {
    return state_->effects;
}

effects::Instance Renderer::instance_of(Object object) const {
    return state_->simulation.particles().instance_of(object);
}

Result<gpu::BufferView> Renderer::buffer(gpu::CommandList& commands,
                                         const std::shared_ptr<const ShaderBuffer>& buffer) {
    state_->assets.forget_unused();
    return state_->assets.buffer(commands, buffer);
}

std::vector<std::string> Renderer::warnings() {
    std::vector<std::string> found;
    for (const effects::Drop& drop : state_->effects.drops()) {
        found.push_back(fmt::format(
            "{} births were dropped because the emitter '{}' was at its 'capacity', or had no "
            "memory left to grow in",
            drop.particles, drop.emitter));
    }
    if (state_->captures.has_overflowed(state_->factory.device())) {
        found.emplace_back(
            "a capture was full, so part of its object is missing; raise its 'triangles'");
    }
    return found;
}

}  // namespace bulti::renderer
