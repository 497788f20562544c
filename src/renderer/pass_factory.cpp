#include "renderer/pass_factory.h"

namespace bulti {

std::span<const gpu::SourceFile> renderer_shaders();  // Defined by bulti_embed_shaders().

namespace renderer {

Result<gpu::ShaderPointer> PassFactory::compile(const ShaderEntry& entry, gpu::Stage stage) const {
    return shaders_->get({.files = renderer_shaders(),
                          .path = entry.path,
                          .entry = entry.name,
                          .stage = stage,
                          .defines = entry.defines});
}

Result<gpu::Owned<gpu::Pipeline>> PassFactory::pipeline(const ShaderEntry& vertex,
                                                        const ShaderEntry& pixel,
                                                        gpu::GraphicsPipelineDesc state) const {
    std::array<gpu::ShaderPointer, 2> shaders;
    BULTI_TRY_ASSIGN(shaders[0], compile(vertex, gpu::Stage::Vertex));
    BULTI_TRY_ASSIGN(shaders[1], compile(pixel, gpu::Stage::Pixel));
    state.shaders = shaders;
    return device_->create_pipeline(state);
}

Result<gpu::Owned<gpu::Pipeline>> PassFactory::fullscreen_pipeline(
    const ShaderEntry& pixel, const gpu::GraphicsPipelineDesc& state) const {
    return pipeline({"renderer/fullscreen.hlsl", "cover_screen"}, pixel, state);
}

Result<gpu::Owned<gpu::Texture>> PassFactory::target(std::string_view name, gpu::Format format,
                                                     glm::uvec2 size) const {
    return device_->create_texture(
        {.name = name, .format = format, .width = size.x, .height = size.y, .render_target = true});
}

void draw_fullscreen(gpu::CommandList& commands, gpu::Pipeline pipeline,
                     const gpu::Bindings& bindings) {
    commands.draw({.pipeline = pipeline, .count = 3}, bindings);
}

void run_fullscreen_pass(gpu::CommandList& commands, gpu::RenderPass pass, gpu::Pipeline pipeline,
                         const gpu::Bindings& bindings) {
    pass.reads = bindings.reads;
    const OpenPass open(commands, pass);
    draw_fullscreen(commands, pipeline, bindings);
}

}  // namespace renderer
}  // namespace bulti
