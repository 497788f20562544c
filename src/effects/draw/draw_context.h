// What every way of drawing needs for one view, and the draw call that they share.
#pragma once

#include "effects/shaders/registers.h"
#include "effects/shared_resources.h"
#include "effects/simulate/shown_pool.h"
#include "effects/view.h"

namespace bulti::effects {

struct QuadLayer {
    const ShownPool* pool = nullptr;
    const CompiledQuads* quads = nullptr;

    /// The colours, and the motion vectors or the colours again.
    [[nodiscard]] std::array<gpu::Texture, 2> textures() const {
        return {*pool->textures[quads->texture], *pool->textures[quads->motion_texture]};
    }
};

struct QuadDraw {
    ShaderId quad_vertex = ShaderId::PoolQuad;
    /// Used in its place if the view asks for the geometry shader.
    std::optional<ShaderId> point_vertex;
    ShaderId pixel = ShaderId::Blended;
    QuadFeatures features;
    gpu::Buffer list;  ///< hlsl::ListArguments.
};

/// Those that draw one pool's quads on their own.
[[nodiscard]] inline QuadFeatures features_of(const CompiledQuads& quads) {
    return {.looks = quads.material.flags};
}

[[nodiscard]] inline std::uint64_t pixels_of(const View& view) {
    return std::uint64_t{view.viewport.width} * view.viewport.height;
}

/// Whether a compute rasteriser can do the depth test that the hardware would.
[[nodiscard]] inline bool allows_compute(const View& view) {
    return (view.depth || view.targets.depth == gpu::Format::None) && view.targets.samples == 1;
}

struct DrawContext {
    gpu::Device& device;
    gpu::CommandList& commands;
    Pipelines& common;
    const SharedResources& shared;
    const View& view;
    gpu::Bindings bindings;  ///< The view's constants, depth, lighting and samplers.

    [[nodiscard]] static DrawContext create(gpu::Device& device, gpu::CommandList& commands,
                                            Pipelines& common, const SharedResources& shared,
                                            const View& view);

    /// The pool's own bindings and the view's.
    [[nodiscard]] gpu::Bindings bindings_for(const ShownPool& pool) const;
    /// With the textures of one kind of its quads too: the motion vectors are the second.
    [[nodiscard]] gpu::Bindings bindings_for(const ShownPool& pool,
                                             const CompiledQuads& quads) const;

    [[nodiscard]] Result<gpu::Pipeline> pipeline_for(Pipelines& pipelines, DrawState state) const;

    /// Draws with the hardware rasteriser.
    [[nodiscard]] Result<void> draw_quads(Pipelines& pipelines, const QuadDraw& quads,
                                          gpu::Bindings resources) const;

    /// Draws a sprite for every slot in use, in order.
    [[nodiscard]] Result<void> draw_pool(const ShownPool& pool, const CompiledQuads& quads,
                                         ShaderId pixel) const;
};

}  // namespace bulti::effects
