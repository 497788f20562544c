#include "effects/simulate/effect_assets.h"

#include "gpu/upload.h"

#include <glm/gtc/packing.hpp>

namespace bulti::effects {
namespace {

Result<gpu::Owned<gpu::Texture>> upload_field(gpu::Device& device, gpu::CommandList& commands,
                                              const CompiledField& field) {
    const Image& slices = field.slices;
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Texture> texture,
                     device.create_texture({.name = "vector field",
                                            .kind = gpu::TextureKind::Volume,
                                            .format = gpu::Format::Rgba16Float,
                                            .width = slices.width,
                                            .height = slices.height / field.depth,
                                            .depth = field.depth}));
    std::vector<std::uint64_t> texels;
    for (std::uint32_t y = 0; y < slices.height; ++y) {
        for (std::uint32_t x = 0; x < slices.width; ++x) {
            texels.push_back(
                glm::packHalf4x16(glm::clamp(slices.get(x, y), -kLargestHalf, kLargestHalf)));
        }
    }
    commands.upload(gpu::Subresource{*texture}, std::as_bytes(std::span(texels)));
    return texture;
}

Result<EmitterAssets> upload_emitter(gpu::Device& device, gpu::CommandList& commands,
                                     const CompiledEmitter& emitter) {
    EmitterAssets assets;
    if (!emitter.surface.empty()) {
        BULTI_TRY_ASSIGN(assets.surface, gpu::upload_array<hlsl::SurfaceTriangle>(
                                             device, commands, "birth surface", emitter.surface));
    }
    if (const std::optional<CompiledMesh>& mesh = emitter.look.mesh) {
        BULTI_TRY_ASSIGN(
            assets.mesh_vertices,
            gpu::upload_array<hlsl::MeshVertex>(device, commands, "particle mesh", mesh->vertices));
        BULTI_TRY_ASSIGN(assets.mesh_indices,
                         gpu::upload_array<std::uint32_t>(device, commands, "particle mesh indices",
                                                          mesh->indices));
        BULTI_TRY_ASSIGN(assets.mesh_draw, create_draw_arguments(device));
    }
    return assets;
}

}  // namespace

Result<EffectAssets> EffectAssets::upload(gpu::Device& device, gpu::CommandList& commands,
                                          const CompiledEffect& effect) {
    EffectAssets assets;
    for (const Image& image : effect.textures) {
        BULTI_TRY_ASSIGN(assets.textures.emplace_back(),
                         gpu::upload_image(device, commands, "sprite", image));
    }
    for (const CompiledField& field : effect.vector_fields) {
        BULTI_TRY_ASSIGN(assets.vector_fields.emplace_back(),
                         upload_field(device, commands, field));
    }
    if (!effect.grids.empty()) {
        BULTI_TRY_ASSIGN(assets.grids, gpu::upload_array<float>(device, commands, "collider grids",
                                                                effect.grids));
    }
    for (const CompiledEmitter& emitter : effect.emitters) {
        BULTI_TRY_ASSIGN(assets.emitters.emplace_back(), upload_emitter(device, commands, emitter));
    }
    return assets;
}

}  // namespace bulti::effects
