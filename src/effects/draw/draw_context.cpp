#include "effects/draw/draw_context.h"

#include "effects/shaders/shared.h"
#include "gpu/upload.h"

#include <cstddef>

namespace bulti::effects {

gpu::Bindings DrawContext::bindings_for(const ShownPool& pool) const {
    gpu::Bindings bindings = pool.bindings;
    bindings.constants[kViewConstantsSlot] = view_constants;
    bindings.reads[kFirstTextureSlot] = pool.texture;
    bindings.samplers[0] = sampler;
    return bindings;
}

Result<void> DrawContext::draw_sprites(Pipelines& pipelines, const SpriteDraw& sprites,
                                       gpu::Bindings bindings) const {
    const bool as_points = view.method == DrawMethod::Geometry && sprites.point_vertex;
    const bool opaque = sprites.pixel == ShaderId::Opaque;
    gpu::Draw draw;
    BULTI_TRY_ASSIGN(
        draw.pipeline,
        pipelines.graphics({.vertex = as_points ? *sprites.point_vertex : sprites.quad_vertex,
                            .expand_points = as_points,
                            .pixel = sprites.pixel,
                            .blend = opaque ? gpu::Blend::Off : gpu::Blend::Premultiplied,
                            .depth_write = opaque,
                            .reversed_depth = view.reversed_depth,
                            .targets = view.targets}));
    if (as_points) {
        draw.indirect = {sprites.list, offsetof(hlsl::ListArguments, points)};
    } else {
        draw.indirect = {sprites.list, offsetof(hlsl::ListArguments, quads)};
        draw.indices = {quad_indices};
        draw.index_type = gpu::IndexType::Uint16;
    }
    bindings.reads[kDrawnListSlot] = sprites.list;
    commands.draw(draw, bindings);
    return {};
}

Result<void> DrawContext::draw_pool(const ShownPool& pool) const {
    return draw_sprites(
        *pool.pipelines,
        {.quad_vertex = ShaderId::PoolQuad,
         .point_vertex = ShaderId::PoolPoint,
         .pixel = pool.blend == BlendMode::Opaque ? ShaderId::Opaque : ShaderId::Blended,
         .list = pool.slots_in_use},
        bindings_for(pool));
}

Result<gpu::Owned<gpu::Buffer>> make_quad_indices(gpu::Device& device, gpu::CommandList& commands) {
    constexpr std::array<std::uint32_t, 6> kCorners{0, 1, 2, 2, 1, 3};
    std::vector<std::array<std::uint16_t, kCorners.size()>> quads(hlsl::kQuadsPerInstance);
    for (std::size_t quad = 0; quad < quads.size(); ++quad) {
        for (std::size_t index = 0; index < kCorners.size(); ++index) {
            quads[quad][index] = static_cast<std::uint16_t>(4 * quad + kCorners[index]);
        }
    }
    return gpu::upload_array<std::array<std::uint16_t, kCorners.size()>>(device, commands,
                                                                         "quad indices", quads);
}

}  // namespace bulti::effects
