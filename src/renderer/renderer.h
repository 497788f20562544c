// Draws a scene: G-buffer, lighting, composite, forward objects, particles, bloom, tone mapping.
#pragma once

#include "effects/effect_system.h"
#include "scene/scene_desc.h"

namespace bulti::renderer {

/// Which buffer a frame shows.
enum class Target : std::uint8_t {
    Final,
    Position,
    Normal,
    Albedo,
    DiffuseLight,
    SpecularLight,
    Depth,
};

enum class Lighting : std::uint8_t {
    Auto,
    Volumes,    ///< Each light shades the pixels inside its own volume.
    Reference,  ///< Every light at every pixel, with no culling.
};

enum class Output : std::uint8_t {
    Display,  ///< 8-bit sRGB with straight alpha, tone mapped: what a PNG holds.
    Linear,   ///< Linear light with premultiplied alpha, or a buffer's raw values: for an EXR.
};

struct RenderOptions {
    Target target = Target::Final;
    Lighting lighting = Lighting::Auto;
    effects::DrawMethod particles = effects::DrawMethod::Auto;
    Output output = Output::Display;
};

class Renderer {
public:
    /// Records the scene's uploads. The device and the shaders must outlive the renderer.
    [[nodiscard]] static Result<std::unique_ptr<Renderer>> create(gpu::Device& device,
                                                                  gpu::ShaderProvider& shaders,
                                                                  gpu::CommandList& commands,
                                                                  const SceneDesc& scene,
                                                                  const RenderOptions& options);
    ~Renderer();

    /// Records one frame, with whatever `effects` has simulated. The renderer owns the result.
    /// Opaque particles need a depth buffer, which is there if the scene has objects or an opaque
    /// emitter.
    [[nodiscard]] Result<gpu::Texture> render(gpu::CommandList& commands,
                                              effects::EffectSystem& effects);

private:
    struct State;
    explicit Renderer(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace bulti::renderer
