#include "renderer/geometry/gbuffer_pass.h"

#include "renderer/geometry/surface_drawer.h"

namespace bulti::renderer {

Result<GBuffer> GBufferPass::record(const Frame& frame, const Inputs& inputs) {
    gpu::Device& device = frame.device();
    // Halves give coarser normals, but Vulkan promises no other target of 16 bits.
    const gpu::Format normals =
        device.info().rgba16_targets ? gpu::Format::Rgba16 : gpu::Format::Rgba16Float;
    const gpu::TargetLayout layout{
        .colors = {gpu::Format::Rgba8Srgb, normals, gpu::Format::Rgba16Float},
        .depth = kDepthFormat};
    GBuffer gbuffer{.depth = inputs.depth};
    BULTI_TRY_ASSIGN(gbuffer.albedo,
                     albedo_.target(device, "albedo", layout.colors[0], frame.size));
    BULTI_TRY_ASSIGN(
        gbuffer.normal_material,
        normal_material_.target(device, "normal and material", layout.colors[1], frame.size));
    BULTI_TRY_ASSIGN(gbuffer.emission,
                     emission_.target(device, "emission", layout.colors[2], frame.size));

    // Depth and the albedo's alpha tell where the other targets hold anything.
    const OpenPass pass(frame.commands,
                        {.name = "G-buffer",
                         .colors = {{{{gbuffer.albedo}, gpu::Load::Clear},
                                     {{gbuffer.normal_material}, gpu::Load::Discard},
                                     {{gbuffer.emission}, gpu::Load::Discard}}},
                         .depth = {{inputs.depth}, gpu::Load::Clear}});
    const Drawables& drawables = inputs.drawables;
    BULTI_TRY(draw_surfaces(
        frame, drawables.surfaces,
        {.views = {&inputs.view, 1},
         .targets = {.pass = SurfacePass::GBuffer, .layout = layout},
         .wanted = [](const Batch& batch) { return batch.queue() == Queue::Deferred; }}));
    if (drawables.needs.g_buffer && inputs.view.sees(kParticleLayer)) {
        BULTI_TRY(drawables.effects.draw_opaque(frame.commands,
                                                drawables.particle_view(inputs.view, layout),
                                                effects::OpaquePass::GBuffer));
    }
    return gbuffer;
}

}  // namespace bulti::renderer
