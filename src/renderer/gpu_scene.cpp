#include "renderer/gpu_scene.h"

#include "gpu/upload.h"

namespace bulti::renderer {
namespace {

constexpr std::uint32_t kAnisotropy = 8;

gpu::Wrap to_wrap(TextureWrap wrap) {
    switch (wrap) {
        case TextureWrap::Clamp:
            return gpu::Wrap::Clamp;
        case TextureWrap::Mirror:
            return gpu::Wrap::Mirror;
        case TextureWrap::Repeat:
            break;
    }
    return gpu::Wrap::Repeat;
}

gpu::SamplerDesc sampler_for(const MaterialTexture& texture, gpu::DeviceType device) {
    // Anisotropic filtering is nearly free on a GPU, and many times the cost in software.
    const bool anisotropic = !texture.nearest && device != gpu::DeviceType::Software;
    return {.filter = texture.nearest ? gpu::Filter::Nearest : gpu::Filter::Linear,
            .wrap_u = to_wrap(texture.wrap_u),
            .wrap_v = to_wrap(texture.wrap_v),
            .anisotropy = anisotropic ? kAnisotropy : 1};
}

GpuPart describe(const PlacedPart& placed) {
    const Material& material = placed.material;
    const bool material_blends = material.alpha_mode == AlphaMode::Blend;
    return {
        .style = {.primitive = placed.mesh->primitive,
                  .lit = !material.unlit && placed.mesh->primitive == Primitive::Triangles,
                  .blended = material_blends || placed.opacity < 1.0F,
                  .masked = material.alpha_mode == AlphaMode::Mask,
                  .textured = material.base_color_texture.image != nullptr,
                  .double_sided = material.double_sided,
                  .mirrored = mirrors(placed.world_from_mesh)},
        .constants = {.world_from_mesh = placed.world_from_mesh,
                      .world_normal_from_mesh = glm::mat4(normal_transform(placed.world_from_mesh)),
                      .base_color = material.base_color,
                      .emission = material.emission,
                      .opacity = placed.opacity,
                      .roughness = material.roughness,
                      .metallic = material.metallic,
                      .alpha_cutoff = material.alpha_cutoff,
                      .alpha_weight = material_blends ? 1.0F : 0.0F},
        .centre = 0.5F * (placed.bounds.low + placed.bounds.high)};
}

}  // namespace

Result<GpuScene> GpuScene::upload(gpu::Device& device, gpu::CommandList& commands,
                                  std::span<const PlacedPart> parts) {
    GpuScene scene;
    for (const PlacedPart& placed : parts) {
        GpuPart part = describe(placed);
        BULTI_TRY(scene.attach_mesh(device, commands, placed.mesh, part));
        if (part.style.textured) {
            BULTI_TRY(
                scene.attach_texture(device, commands, placed.material.base_color_texture, part));
        }
        if (part.style.blended) {
            scene.blended_.push_back(part);
        } else if (part.style.lit) {
            scene.deferred_.push_back(part);
        } else {
            scene.unlit_.push_back(part);
        }
    }
    return scene;
}

Result<void> GpuScene::attach_mesh(gpu::Device& device, gpu::CommandList& commands,
                                   const std::shared_ptr<const Mesh>& mesh, GpuPart& part) {
    MeshBuffers& buffers = meshes_[mesh];
    if (!buffers.indices) {
        BULTI_TRY_ASSIGN(buffers.vertices,
                         gpu::upload_array<Vertex>(device, commands, "vertices", mesh->vertices));
        BULTI_TRY_ASSIGN(buffers.indices, gpu::upload_array<std::uint32_t>(
                                              device, commands, "indices", mesh->indices));
    }
    part.vertices = *buffers.vertices;
    part.indices = *buffers.indices;
    part.index_count = static_cast<std::uint32_t>(mesh->indices.size());
    return {};
}

Result<void> GpuScene::attach_texture(gpu::Device& device, gpu::CommandList& commands,
                                      const MaterialTexture& texture, GpuPart& part) {
    gpu::Owned<gpu::Texture>& uploaded = textures_[texture.image];
    if (!uploaded) {
        BULTI_TRY_ASSIGN(uploaded,
                         gpu::upload_image(device, commands, "base colour", *texture.image));
    }
    part.base_color_texture = *uploaded;
    BULTI_TRY_ASSIGN(part.base_color_sampler,
                     device.sampler(sampler_for(texture, device.info().type)));
    return {};
}

}  // namespace bulti::renderer
