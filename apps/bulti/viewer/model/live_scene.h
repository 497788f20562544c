// One scene after another, on one renderer. Its pipelines outlast a scene, so an edit to an
// ordinary emitter compiles nothing.
#pragma once

#include "gpu/context.h"
#include "renderer/renderer.h"
#include "scene/build_scene.h"

namespace bulti::viewer {

/// How the scene is looked at.
struct Shot {
    glm::uvec2 size{1, 1};
    renderer::RenderOptions drawing;
    std::optional<Camera> camera;  ///< In place of the scene's own.
};

class LiveScene {
public:
    LiveScene(gpu::Context& context, gpu::ShaderProvider& shaders)
        : context_(context), shaders_(shaders), renderer_(context.device(), shaders) {}

    /// Replaces the scene, and goes to time 0.
    [[nodiscard]] Result<void> load(const SceneDesc& desc);
    [[nodiscard]] Result<void> rewind();
    /// `time` is from now() to longest_step() later.
    [[nodiscard]] Result<void> simulate(gpu::CommandList& commands, effects::Flicks time);
    /// It submits a frame for each sample but the last; see renderer::render_by_samples().
    [[nodiscard]] Result<gpu::Texture> draw(gpu::CommandList*& commands, const Shot& shot);

    [[nodiscard]] effects::Flicks now() const { return now_; }
    /// Whether the last simulate() has to be repeated, in another frame, to reach now().
    [[nodiscard]] bool is_catching_up() const { return renderer_.is_catching_up(); }
    [[nodiscard]] effects::Flicks longest_step() const;
    /// The scene's own, for a picture of this size.
    [[nodiscard]] Camera camera(const glm::uvec2& size) const;
    [[nodiscard]] effects::Statistics statistics() { return renderer_.effects().statistics(); }
    /// Whether it is only an effect, and that has finished.
    [[nodiscard]] bool ended() const;

private:
    gpu::Context& context_;
    gpu::ShaderProvider& shaders_;
    renderer::Renderer renderer_;
    BuiltScene built_;
    Bounds particle_bounds_;
    bool only_emitters_ = false;
    effects::Flicks now_ = 0;
};

}  // namespace bulti::viewer
