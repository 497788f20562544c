// <bulti/renderer.h>: a Renderer with a device and a queue of its own.
#include "gpu/readback.h"
#include "gpu/shader_compiler.h"
#include "renderer/stepping.h"

#include <algorithm>

namespace bulti {

struct SceneRenderer::State {
    ~State() {
        if (context) {
            [[maybe_unused]] const Result<void> lost_or_idle = context->wait_idle();
        }
    }

    // Each of these needs those above it.
    std::unique_ptr<gpu::Context> context;
    std::unique_ptr<gpu::ShaderProvider> shaders;
    std::unique_ptr<renderer::Renderer> renderer;
    effects::Flicks now = 0;
};

SceneRenderer::SceneRenderer(std::unique_ptr<State> state) : state_(std::move(state)) {}
SceneRenderer::SceneRenderer(SceneRenderer&& other) noexcept = default;
SceneRenderer& SceneRenderer::operator=(SceneRenderer&& other) noexcept = default;
SceneRenderer::~SceneRenderer() = default;

Result<SceneRenderer> SceneRenderer::open(const RendererOptions& options) {
    const gpu::ContextOptions wanted{.api = options.api.value_or(gpu::kDefaultApi),
                                     .device = options.device,
                                     .on_validation_message = options.on_validation_message};
    auto state = std::make_unique<State>();
    BULTI_TRY_ASSIGN(state->context, gpu::open_context(wanted));
    BULTI_TRY_ASSIGN(state->shaders, gpu::make_shader_compiler(wanted.api));
    state->renderer =
        std::make_unique<renderer::Renderer>(state->context->device(), *state->shaders);
    return SceneRenderer(std::move(state));
}

Result<void> SceneRenderer::advance(Scene& scene, double time) {
    constexpr double kLatest = 1e6;
    if (std::isnan(time) || time < 0.0 || time > kLatest) {
        return fail(Code::BadValue, "a time is from 0 to 1,000,000 seconds");
    }
    return renderer::step_to(*state_->context, *state_->renderer, scene, state_->now,
                             effects::flicks_from_seconds(time));
}

Result<Image> SceneRenderer::render(const Scene& scene, const PictureOptions& options) {
    const renderer::RenderOptions drawing{.target = options.target,
                                          .lighting = options.lighting,
                                          .output = options.output,
                                          .stages = options.stages};
    BULTI_TRY_ASSIGN(gpu::CommandList * commands, state_->context->begin_frame());
    BULTI_TRY_ASSIGN(
        const gpu::Texture picture,
        renderer::render_by_samples(*state_->context, *state_->renderer, scene, drawing, commands));
    BULTI_TRY(state_->context->submit());
    return renderer::read_picture(*state_->context, picture);
}

Result<std::vector<std::byte>> SceneRenderer::read(
    const std::shared_ptr<const ShaderBuffer>& buffer) {
    BULTI_TRY_ASSIGN(gpu::CommandList* const commands, state_->context->begin_frame());
    BULTI_TRY_ASSIGN(const gpu::BufferView view, state_->renderer->buffer(*commands, buffer));
    BULTI_TRY(state_->context->submit());
    return gpu::read_buffer(*state_->context, view);
}

std::vector<std::string> SceneRenderer::warnings() {
    return state_->renderer->warnings();
}

}  // namespace bulti
