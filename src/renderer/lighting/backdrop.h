// What lies behind everything: a sky, or the background colour.
#pragma once

#include "renderer/frame/frame_view.h"
#include "renderer/lighting/illumination.h"

namespace bulti::renderer {

/// The inputs of sky.hlsli.
struct Backdrop {
    bool is_sky = false;
    hlsl::SkyConstants constants{};
    gpu::Texture picture;
    bool is_cube = false;
    gpu::Sampler sampler;

    /// Records uploads. A gradient glows about the first directional light.
    [[nodiscard]] static Result<Backdrop> of(const Frame& frame, std::span<const Light> lights);

    /// Premultiplied.
    [[nodiscard]] static glm::vec4 background_of(const RenderSettings& settings);

    [[nodiscard]] std::string defines() const;
    void bind(gpu::CommandList& commands, gpu::Bindings& bindings) const;

    /// Inside a pass of colour and depth, wherever nothing has been drawn.
    [[nodiscard]] Result<void> draw(const Frame& frame, const FrameView& view,
                                    const Illumination& light) const;
};

}  // namespace bulti::renderer
