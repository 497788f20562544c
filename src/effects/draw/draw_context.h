// What every way of drawing needs for one view, and the draw call that they share.
#pragma once

#include "effects/draw/view.h"
#include "effects/runtime/batches.h"
#include "effects/runtime/registers.h"
#include "effects/simulate/shown_pools.h"

namespace bulti::effects {

/// What the quads of one draw or one pass have between them.
class LookSet {
public:
    void add(const LoadedQuads& quads);

    /// The variant that its shaders need.
    [[nodiscard]] std::uint32_t looks() const { return looks_; }
    [[nodiscard]] bool has_meshes() const { return (looks_ & hlsl::kLookMesh) != 0; }
    /// One of its materials.
    [[nodiscard]] std::uint32_t material() const { return material_.value_or(0); }
    void bind_atlases(const AssetStore& assets, gpu::Bindings& bindings) const;

private:
    std::uint32_t looks_ = 0;
    std::optional<std::uint32_t> material_;
    bool has_bytes_ = false;
    bool has_halves_ = false;
};

struct QuadDraw {
    DrawKind kind = DrawKind::BlendedQuads;
    LookSet looks;
    gpu::BufferView lists;  ///< hlsl::ListArguments.
    std::uint32_t list = 0;
    std::uint32_t first = 0;  ///< Of the records, if there is no order.
    gpu::BufferView order;    ///< Its stride is an item's.
    gpu::Buffer blocks;       ///< If the order has meshes; see QuadNumbers.
};

[[nodiscard]] inline std::uint64_t pixels_of(const View& view) {
    return std::uint64_t{view.viewport.width} * view.viewport.height;
}

/// Whether a compute rasteriser can do the depth test that the hardware would.
[[nodiscard]] inline bool allows_compute(const View& view) {
    return (view.depth || view.tested_depth || view.targets.depth == gpu::Format::None) &&
           view.targets.samples == 1;
}

/// What a pass that needs no view has.
struct PassContext {
    Runtime& runtime;
    gpu::CommandList& commands;
    ShownPools& shown;
    Tables& job_tables;  ///< For a pass that reads no pool. Each starts by truncating them.
};

struct DrawContext : PassContext {
    const View& view;
    gpu::Bindings bindings;  ///< The view's constants, depth, lighting, materials and samplers.

    [[nodiscard]] static DrawContext create(const PassContext& pass, const View& view);

    [[nodiscard]] std::uint32_t depth_test() const {
        return view.depth || view.tested_depth ? hlsl::kRasteriserTestsDepth : 0;
    }
    [[nodiscard]] DrawState state_for(DrawKind kind) const;
    /// For a draw whose length the CPU knows.
    [[nodiscard]] gpu::BufferView stage_list(std::uint32_t count) const;

    /// Adds what the shaders of draw/vertex.hlsl and draw/pixel.hlsl need beside the quads' source.
    void bind_quads(const QuadDraw& quads, gpu::Bindings& resources) const;
    /// With the hardware rasteriser. `resources` has the view's bindings, and the quads' source.
    [[nodiscard]] Result<void> draw_quads(Pipelines& pipelines, const QuadDraw& quads,
                                          gpu::Bindings resources) const;
};

}  // namespace bulti::effects
