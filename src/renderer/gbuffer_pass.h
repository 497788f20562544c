// Draws lit, opaque surfaces into the G-buffer, whose layout is in gbuffer.hlsli.
#pragma once

#include "renderer/frame_view.h"
#include "renderer/mesh_drawer.h"

namespace bulti::renderer {

struct GBuffer {
    gpu::Texture depth;
    gpu::Texture albedo;
    gpu::Texture normal_material;
    gpu::Texture emission;
};

class GBufferPass {
public:
    struct Inputs {
        const FrameView& view;
        std::span<const GpuPart> parts;
        gpu::Texture depth;  ///< Cleared, then written.
    };

    [[nodiscard]] static Result<GBufferPass> create(const PassFactory& factory, glm::uvec2 size);

    [[nodiscard]] Result<GBuffer> record(gpu::CommandList& commands, const Inputs& inputs);

private:
    explicit GBufferPass(const PassFactory& factory);

    MeshDrawer meshes_;
    gpu::Owned<gpu::Texture> albedo_;
    gpu::Owned<gpu::Texture> normal_material_;
    gpu::Owned<gpu::Texture> emission_;
};

}  // namespace bulti::renderer
