#include "renderer/gbuffer_pass.h"

namespace bulti::renderer {
namespace {

constexpr gpu::Format kAlbedoFormat = gpu::Format::Rgba8Srgb;
constexpr gpu::Format kNormalMaterialFormat = gpu::Format::Rgba16;
constexpr gpu::Format kEmissionFormat = gpu::Format::Rgba16Float;

}  // namespace

GBufferPass::GBufferPass(const PassFactory& factory)
    : meshes_(factory, "renderer/gbuffer_pass.hlsl",
              {.colors = {kAlbedoFormat, kNormalMaterialFormat, kEmissionFormat},
               .depth = kDepthFormat}) {}

Result<GBufferPass> GBufferPass::create(const PassFactory& factory, glm::uvec2 size) {
    GBufferPass pass(factory);
    BULTI_TRY_ASSIGN(pass.albedo_, factory.target("albedo", kAlbedoFormat, size));
    BULTI_TRY_ASSIGN(pass.normal_material_,
                     factory.target("normal and material", kNormalMaterialFormat, size));
    BULTI_TRY_ASSIGN(pass.emission_, factory.target("emission", kEmissionFormat, size));
    return pass;
}

Result<GBuffer> GBufferPass::record(gpu::CommandList& commands, const Inputs& inputs) {
    // Depth and the albedo's alpha tell where the other targets hold anything.
    const OpenPass pass(commands, {.name = "G-buffer",
                                   .colors = {{{{*albedo_}, gpu::Load::Clear},
                                               {{*normal_material_}, gpu::Load::Discard},
                                               {{*emission_}, gpu::Load::Discard}}},
                                   .depth = {{inputs.depth}, gpu::Load::Clear}});
    BULTI_TRY(meshes_.draw(commands, inputs.parts, {.constants = {inputs.view.staged}}));
    return GBuffer{.depth = inputs.depth,
                   .albedo = *albedo_,
                   .normal_material = *normal_material_,
                   .emission = *emission_};
}

}  // namespace bulti::renderer
