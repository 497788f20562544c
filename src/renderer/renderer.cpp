#include "renderer/renderer.h"

#include "renderer/composite_pass.h"
#include "renderer/forward_pass.h"
#include "renderer/output_pass.h"
#include "scene/camera.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::renderer {
namespace {

Result<void> check_size(const gpu::DeviceInfo& device, glm::uvec2 size) {
    if (std::min(size.x, size.y) == 0 || std::max(size.x, size.y) > device.max_texture_size) {
        return fail(Code::OverLimit,
                    fmt::format("cannot draw a picture of {}x{} pixels", size.x, size.y),
                    fmt::format("on this device each side is from 1 to {} pixels",
                                device.max_texture_size));
    }
    return {};
}

bool has_opaque_emitter(const EffectDesc& effect) {
    return std::ranges::any_of(effect.emitters, [](const EmitterDesc& emitter) {
        return emitter.blend == BlendMode::Opaque;
    });
}

glm::vec4 premultiplied(const glm::vec4& color) {
    const glm::vec3 light = glm::clamp(glm::vec3(color), 0.0F, hlsl::kLargestHalf);
    return glm::vec4(light, 1.0F) * std::clamp(color.a, 0.0F, 1.0F);
}

struct DeferredPasses {
    GBufferPass gbuffer;
    LightingPass lighting;
    CompositePass composite;

    static Result<DeferredPasses> create(const PassFactory& factory, gpu::CommandList& commands,
                                         glm::uvec2 size) {
        BULTI_TRY_ASSIGN(GBufferPass gbuffer, GBufferPass::create(factory, size));
        BULTI_TRY_ASSIGN(LightingPass lighting, LightingPass::create(factory, commands, size));
        BULTI_TRY_ASSIGN(CompositePass composite, CompositePass::create(factory));
        return DeferredPasses{std::move(gbuffer), std::move(lighting), std::move(composite)};
    }
};

}  // namespace

/// Whatever the scene does not need is absent.
struct Renderer::State {
    RenderDesc settings;
    RenderOptions options;
    CameraDesc camera;
    Bounds bounds;
    GpuScene scene;
    Lights lights;

    gpu::Owned<gpu::Texture> color;
    gpu::Owned<gpu::Texture> depth;

    std::optional<DeferredPasses> deferred;
    ForwardPass forward;
    std::optional<BloomPass> bloom;
    OutputPass output;
};

Renderer::Renderer(std::unique_ptr<State> state) : state_(std::move(state)) {}

Renderer::~Renderer() = default;

Result<std::unique_ptr<Renderer>> Renderer::create(gpu::Device& device,
                                                   gpu::ShaderProvider& shaders,
                                                   gpu::CommandList& commands,
                                                   const SceneDesc& scene,
                                                   const RenderOptions& options) {
    const PassFactory factory(device, shaders);
    const glm::uvec2 size = scene.render.size;
    BULTI_TRY(check_size(device.info(), size));
    BULTI_TRY_ASSIGN(const std::vector<PlacedPart> parts, place_objects(scene.objects));

    State state{.settings = scene.render,
                .options = options,
                .bounds = scene_bounds(parts, scene.effect),
                .forward = ForwardPass(factory)};
    state.camera =
        scene.cameras.empty() ? frame_bounds(state.bounds, aspect_of(size)) : scene.cameras.front();
    BULTI_TRY_ASSIGN(state.scene, GpuScene::upload(device, commands, parts));
    BULTI_TRY_ASSIGN(state.lights,
                     upload_lights(device, commands, scene.lights, scene.render.ambient));

    const bool shows_buffer = options.target != Target::Final;
    BULTI_TRY_ASSIGN(state.color, factory.target("colour", kColorFormat, size));
    if (shows_buffer || !parts.empty() || has_opaque_emitter(scene.effect)) {
        BULTI_TRY_ASSIGN(state.depth, factory.target("depth", kDepthFormat, size));
    }
    if (shows_buffer || !state.scene.deferred().empty()) {
        BULTI_TRY_ASSIGN(state.deferred, DeferredPasses::create(factory, commands, size));
    }
    if (!shows_buffer && scene.render.bloom > 0.0F) {
        BULTI_TRY_ASSIGN(state.bloom, BloomPass::create(factory, size));
    }
    BULTI_TRY_ASSIGN(state.output, OutputPass::create(factory, {.size = size,
                                                                .target = options.target,
                                                                .output = options.output,
                                                                .tonemap = scene.render.tonemap,
                                                                .bloom = state.bloom.has_value()}));
    BULTI_TRY(commands.status());
    return std::unique_ptr<Renderer>(new Renderer(std::make_unique<State>(std::move(state))));
}

Result<gpu::Texture> Renderer::render(gpu::CommandList& commands, effects::EffectSystem& effects) {
    State& state = *state_;
    const FrameView view = FrameView::stage(commands, state.camera, state.settings.size);

    // The first pass to draw to each of these clears it.
    gpu::ColorTarget color{.view = {*state.color},
                           .load = gpu::Load::Clear,
                           .clear = premultiplied(state.settings.background)};
    gpu::DepthTarget depth{.view = {*state.depth}, .load = gpu::Load::Clear};

    GBuffer gbuffer;
    LightBuffers light;
    if (state.deferred) {
        DeferredPasses& passes = *state.deferred;
        const bool use_volumes = state.options.lighting != Lighting::Reference;
        BULTI_TRY_ASSIGN(
            gbuffer, passes.gbuffer.record(commands, {view, state.scene.deferred(), *state.depth}));
        BULTI_TRY_ASSIGN(
            light, passes.lighting.record(commands, {view, gbuffer, state.lights, use_volumes}));
        passes.composite.record(commands, {gbuffer, light, color});
        color.load = gpu::Load::Keep;
        depth.load = gpu::Load::Keep;
    }

    ForwardPass::Inputs forward{.view = view,
                                .scene = state.scene,
                                .lights = state.lights,
                                .effects = effects,
                                .method = state.options.particles,
                                .color = color,
                                .depth = depth};
    if (state.depth) {
        BULTI_TRY(state.forward.record_opaque(commands, forward));
        forward.color.load = gpu::Load::Keep;
    }
    if (state.options.target == Target::Final) {
        BULTI_TRY(state.forward.record_transparent(commands, forward));
    }

    Glow glow;
    if (state.bloom) {
        glow = state.bloom->record(commands, {*state.color, state.settings.bloom});
    }

    const gpu::Texture picture = state.output.record(commands, {.view = view,
                                                                .color = *state.color,
                                                                .glow = glow,
                                                                .gbuffer = gbuffer,
                                                                .light = light,
                                                                .exposure = state.settings.exposure,
                                                                .bounds = state.bounds});
    BULTI_TRY(commands.status());
    return picture;
}

}  // namespace bulti::renderer
