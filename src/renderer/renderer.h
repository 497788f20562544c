// Plays and draws a scene. It only records commands; renderer.cpp reads as the frame does.
#pragma once

#include "effects/effect_system.h"
#include "renderer/passes/post/smoothing_pass.h"

#include <bulti/renderer.h>

namespace bulti::renderer {

struct RenderOptions {
    Target target = Target::Final;
    LightingMethod lighting = LightingMethod::Auto;
    effects::DrawMethod particles = effects::DrawMethod::Auto;
    Output output = Output::Display;
    Stages stages = Stages::Auto;
    bool overlay = false;            ///< Shows the thumbnails, even if the scene does not ask to.
    std::optional<glm::uvec2> size;  ///< In place of the scene's.
    std::optional<Camera> camera;    ///< In place of the scene's first.
    Bounds particle_bounds;          ///< What to frame with no camera; estimated if it is empty.
    /// Draws just this sample, in place of the scene's own number of them. Time may move on between
    /// samples, which blurs motion. Only the last gives a picture.
    std::optional<Sample> sample;
};

/// How many samples make a picture. A buffer's values have no meaningful mean, so it has one.
[[nodiscard]] std::uint32_t sample_count(const RenderSettings& settings, Target target);

/// It holds the particles and the buffers of one scene.
class Renderer {
public:
    /// Both must outlive the renderer. Nothing is made on the device until a frame needs it.
    Renderer(gpu::Device& device, gpu::ShaderProvider& shaders);
    ~Renderer();

    /// Records the way to `time`, which is not before the last. Depth colliders see the scene's own
    /// first camera at the scene's own size.
    [[nodiscard]] Result<void> advance(gpu::CommandList& commands, Scene& scene,
                                       effects::Flicks time);

    /// Whether the last advance() stopped short, since a frame's work is bounded, as for a long
    /// prewarm. Submit it, and advance to the same time again.
    [[nodiscard]] bool is_catching_up() const;

    /// The longest span that one submission should advance by: a driver resets a GPU that spends a
    /// few seconds on one.
    [[nodiscard]] static effects::Flicks longest_step(const Scene& scene);

    /// The next advance() starts from 0.
    [[nodiscard]] Result<void> rewind();

    /// Records one picture, which the renderer owns. For Output::Display its plain bytes are sRGB
    /// codes.
    [[nodiscard]] Result<gpu::Texture> render(gpu::CommandList& commands, const Scene& scene,
                                              const RenderOptions& options);

    [[nodiscard]] effects::EffectSystem& effects();
    /// Null if the object had no ParticleSystem at the last advance().
    [[nodiscard]] effects::Instance instance_of(Object object) const;
    /// It may record the buffer's first upload.
    [[nodiscard]] Result<gpu::BufferView> buffer(gpu::CommandList& commands,
                                                 const std::shared_ptr<const ShaderBuffer>& buffer);

    /// What budgets have dropped, in the frames that have completed.
    [[nodiscard]] std::vector<std::string> warnings();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace bulti::renderer
