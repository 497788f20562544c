#include "renderer/dry_run.h"

#include "gpu/null_context.h"
#include "renderer/frame/user_code.h"
#include "renderer/stepping.h"
#include "scene/build_scene.h"

#include <algorithm>
#include <limits>

namespace bulti::renderer {
namespace {

/// Bulti's own shaders are known to compile, and that takes seconds, so they come back empty.
class UsersShadersOnly final : public gpu::ShaderProvider {
public:
    explicit UsersShadersOnly(gpu::ShaderProvider& compiler) : compiler_(compiler) {}

    Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& request) override {
        if (std::ranges::count(request.files, kUserFile, &gpu::SourceFile::path) > 0) {
            return compiler_.get(request);
        }
        return std::make_shared<const gpu::Shader>(gpu::Shader{.stage = request.stage});
    }

private:
    gpu::ShaderProvider& compiler_;
};

gpu::DeviceInfo most_capable_device(gpu::Api api) {
    constexpr std::uint32_t kLargestTextureSide = 32768;
    return {.api = api,
            .type = gpu::DeviceType::Discrete,
            .geometry_shaders = true,
            .adjacency = true,
            .stream_output = true,
            .tessellation = true,
            .wireframe = true,
            .depth_clamp = true,
            .max_viewports = gpu::kMaxViewports,
            .max_texture_size = kLargestTextureSide,
            .max_binding_size = std::numeric_limits<std::uint32_t>::max()};
}

}  // namespace

Result<void> dry_run(const SceneDesc& desc, gpu::Api api, gpu::ShaderProvider& compiler) {
    BULTI_TRY_ASSIGN(BuiltScene built, build_scene(desc));
    built.scene.settings.samples = 1;
    const std::unique_ptr<gpu::Context> context = gpu::make_null_context(most_capable_device(api));
    UsersShadersOnly shaders(compiler);
    Renderer renderer(context->device(), shaders);
    effects::Flicks now = 0;
    return step_to(*context, renderer, built.scene, now,
                   effects::kFlicksPerSecond / std::max(built.scene.tick_rate, 1U),
                   [&](gpu::CommandList& commands) -> Result<void> {
                       BULTI_TRY(renderer.render(commands, built.scene, {}));
                       return {};
                   });
}

}  // namespace bulti::renderer
