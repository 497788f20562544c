#include "renderer/mesh_drawer.h"

#include <cstddef>

namespace bulti::renderer {
namespace {

constexpr std::array<gpu::VertexAttribute, 4> kAttributes{{
    {gpu::Format::Rgb32Float, offsetof(Vertex, position)},
    {gpu::Format::Rgb32Float, offsetof(Vertex, normal)},
    {gpu::Format::Rg32Float, offsetof(Vertex, uv)},
    {gpu::Format::Rgba32Float, offsetof(Vertex, color)},
}};

gpu::Topology to_topology(Primitive primitive) {
    switch (primitive) {
        case Primitive::Points:
            return gpu::Topology::Points;
        case Primitive::Lines:
            return gpu::Topology::Lines;
        case Primitive::Triangles:
            break;
    }
    return gpu::Topology::Triangles;
}

}  // namespace

Result<gpu::Owned<gpu::Pipeline>> MeshDrawer::build(const PartStyle& style) const {
    std::string defines;
    defines += style.lit ? "#define LIT\n" : "";
    defines += style.masked ? "#define MASKED\n" : "";
    defines += style.textured ? "#define TEXTURED\n" : "";
    const std::string_view points = style.primitive == Primitive::Points ? "#define POINTS\n" : "";
    return factory_.pipeline(
        {shader_path_, "place_vertex", points}, {shader_path_, "shade_pixel", defines},
        {.name = shader_path_,
         .attributes = kAttributes,
         .vertex_stride = sizeof(Vertex),
         .topology = to_topology(style.primitive),
         .cull = style.double_sided ? gpu::Cull::None : gpu::Cull::Back,
         .front_is_clockwise = style.mirrored,
         .depth = {.test = true, .write = !style.blended, .compare = gpu::Compare::GreaterOrEqual},
         .blend = style.blended ? gpu::Blend::Premultiplied : gpu::Blend::Off,
         .targets = targets_});
}

Result<void> MeshDrawer::draw(gpu::CommandList& commands, const GpuPart& part,
                              gpu::Bindings bindings) {
    gpu::Owned<gpu::Pipeline>& pipeline = pipelines_[part.style];
    if (!pipeline) {
        BULTI_TRY_ASSIGN(pipeline, build(part.style));
    }
    bindings.constants[2] = commands.stage_constants(part.constants);
    bindings.reads[1] = part.base_color_texture;
    bindings.samplers[0] = part.base_color_sampler;
    commands.draw({.pipeline = *pipeline,
                   .count = part.index_count,
                   .vertices = {part.vertices},
                   .indices = {part.indices}},
                  bindings);
    return {};
}

Result<void> MeshDrawer::draw(gpu::CommandList& commands, std::span<const GpuPart> parts,
                              const gpu::Bindings& bindings) {
    for (const GpuPart& part : parts) {
        BULTI_TRY(draw(commands, part, bindings));
    }
    return {};
}

}  // namespace bulti::renderer
