// What every way of drawing needs for one view, and the draw call that they share.
#pragma once

#include "effects/simulate/shown_pool.h"
#include "effects/view.h"

namespace bulti::effects {

// The registers of the drawing shaders, after those of shown.hlsli.
constexpr std::size_t kViewConstantsSlot = 0;
constexpr std::size_t kPassConstantsSlot = 3;
constexpr std::size_t kDrawnListSlot = 5;
constexpr std::size_t kOrderSlot = 6;
constexpr std::size_t kSceneDepthSlot = 7;
constexpr std::size_t kFirstTextureSlot = 8;

struct SpriteDraw {
    ShaderId quad_vertex = ShaderId::PoolQuad;
    /// Used in its place if the view asks for the geometry shader.
    std::optional<ShaderId> point_vertex;
    ShaderId pixel = ShaderId::Blended;
    gpu::Buffer list;  ///< hlsl::ListArguments.
};

struct DrawContext {
    gpu::Device& device;
    gpu::CommandList& commands;
    Pipelines& common;
    const View& view;
    gpu::BufferView view_constants;
    gpu::Sampler sampler;
    gpu::Buffer quad_indices;

    /// The pool's own bindings, with the view, the sampler and the pool's texture.
    [[nodiscard]] gpu::Bindings bindings_for(const ShownPool& pool) const;

    /// Draws with the hardware rasteriser.
    [[nodiscard]] Result<void> draw_sprites(Pipelines& pipelines, const SpriteDraw& sprites,
                                            gpu::Bindings bindings) const;

    /// Draws every slot in use, in order.
    [[nodiscard]] Result<void> draw_pool(const ShownPool& pool) const;
};

/// The index buffer of DrawContext::quad_indices.
[[nodiscard]] Result<gpu::Owned<gpu::Buffer>> make_quad_indices(gpu::Device& device,
                                                                gpu::CommandList& commands);

}  // namespace bulti::effects
