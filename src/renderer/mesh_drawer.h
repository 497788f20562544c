// Draws parts with one pass's shader, building a pipeline for each style when it first appears.
#pragma once

#include "renderer/gpu_scene.h"
#include "renderer/pass_factory.h"

namespace bulti::renderer {

class MeshDrawer {
public:
    /// The shader, whose path must be a literal, includes mesh_drawer.hlsli and has a pixel shader
    /// named shade_pixel.
    MeshDrawer(const PassFactory& factory, std::string_view shader_path,
               const gpu::TargetLayout& targets)
        : factory_(factory), shader_path_(shader_path), targets_(targets) {}

    /// `bindings` holds what the whole pass shares. The part adds b2, t1 and s0.
    [[nodiscard]] Result<void> draw(gpu::CommandList& commands, const GpuPart& part,
                                    gpu::Bindings bindings);

    /// In the order given.
    [[nodiscard]] Result<void> draw(gpu::CommandList& commands, std::span<const GpuPart> parts,
                                    const gpu::Bindings& bindings);

private:
    [[nodiscard]] Result<gpu::Owned<gpu::Pipeline>> build(const PartStyle& style) const;

    PassFactory factory_;
    std::string_view shader_path_;
    gpu::TargetLayout targets_;
    std::map<PartStyle, gpu::Owned<gpu::Pipeline>> pipelines_;
};

}  // namespace bulti::renderer
