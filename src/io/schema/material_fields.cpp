// The keys of materials, and of the user's own shaders and buffers.
#include "io/schema/field_helpers.h"
#include "io/schema/scene_fields.h"

namespace bulti::io::format {
namespace {

constexpr std::array<std::string_view, 3> kAlphaModes{"opaque", "mask", "blend"};
constexpr std::array<std::string_view, 3> kCullFaces{"back", "front", "none"};
constexpr std::array<std::string_view, 5> kDepthTests{"nearer_or_equal", "nearer", "equal",
                                                      "farther", "always"};
constexpr Limits kRegisters{0, 8, "entries"};

Field optional_name(std::string_view key, std::string& name, std::string_view doc) {
    return {.key = key, .slot = &name, .doc = doc, .absent = "none"};
}

FieldTable parameter_fields(PropertyDesc& parameter) {
    return {{.key = "value",
             .slot = PropertyValue{&parameter},
             .limits = kFactor,
             .doc = "A `float`, a `float3` or a `float4`. `name = 1` is short for it."}};
}

FieldTable named_texture_fields(NamedTextureDesc& texture) {
    return {
        optional_name("name", texture.name, "The shader knows it as `texture_NAME`."),
        optional_name("file", texture.file, "A picture."),
        {.key = "data", .slot = &texture.data, .doc = "It holds numbers, and not sRGB colours."},
    };
}

FieldTable shader_fields(ShaderDesc& shader) {
    return {
        optional_name("shader", shader.file, "An HLSL file."),
        {.key = "parameters",
         .slot = Properties{&shader.parameters, parameter_fields},
         .limits = {0, 256, "entries"},
         .doc = "Values that the shader knows as `parameters.NAME`.",
         .section = "parameter"},
        {.key = "textures",
         .slot = one_or_list(shader.textures, named_texture_fields),
         .limits = kRegisters,
         .doc = "Pictures for the shader.",
         .section = "shader texture"},
        {.key = "reads",
         .slot = Names{&shader.reads},
         .limits = kRegisters,
         .doc = "Buffers, for registers `t24`, `t25` and so on."},
    };
}

FieldTable surface_fields(MaterialDesc& desc) {
    Material& material = desc.material;
    return {
        optional_name("name", desc.name, "What objects call it."),
        {.key = "color",
         .slot = Rgba{&material.base_color},
         .limits = kColor,
         .doc = "The base colour."},
        {.key = "roughness",
         .slot = &material.roughness,
         .limits = kFraction,
         .doc = "0 is polished and 1 is matt."},
        {.key = "metallic",
         .slot = &material.metallic,
         .limits = kFraction,
         .doc = "1 is bare metal."},
        {.key = "emission",
         .slot = Rgb{&material.emission},
         .limits = kColor,
         .doc = "Its own glow."},
        optional_name("texture", desc.texture, "A picture that multiplies `color`."),
        optional_name("emission_map", desc.emission_map, "A picture that multiplies `emission`."),
        optional_name("roughness_map", desc.roughness_map,
                      "Its green multiplies `roughness`, and its blue `metallic`."),
        optional_name("normal_map", desc.normal_map, "Bumps, with green up, as in glTF."),
        optional_name("occlusion_map", desc.occlusion_map,
                      "Its red multiplies the light of the sky and `ambient`."),
        {.key = "tiling",
         .slot = &desc.tiling,
         .limits = kFactor,
         .doc = "How often those five pictures repeat."},
        {.key = "alpha",
         .slot = choice(material.alpha_mode, kAlphaModes),
         .doc = "What the alpha of the base colour does."},
        {.key = "alpha_cutoff",
         .slot = &material.alpha_cutoff,
         .limits = kFraction,
         .doc = "Less alpha than this is a hole.",
         .only_if = {material.alpha_mode == AlphaMode::Mask, "alpha", R"("mask")"}},
        {.key = "unlit",
         .slot = &material.unlit,
         .doc = "Shows the colour as it is, without lights."},
    };
}

FieldTable state_fields(DrawState& state) {
    return {
        {.key = "forward",
         .slot = &state.forward,
         .doc = "Shades it as it is drawn, and not through the G-buffer."},
        {.key = "additive",
         .slot = &state.additive,
         .doc = "Adds its light times its alpha, and hides nothing."},
        {.key = "cull", .slot = choice(state.cull, kCullFaces), .doc = "The faces to leave out."},
        {.key = "wireframe", .slot = &state.wireframe, .doc = "Draws only edges."},
        {.key = "depth_test",
         .slot = choice(state.depth_test, kDepthTests),
         .doc = "When a pixel is drawn, by its distance beside that of what is there."},
        {.key = "depth_write",
         .slot = &state.depth_write,
         .doc = "Whether it hides what is drawn later. What is blended never does."},
        {.key = "early_depth",
         .slot = &state.early_depth,
         .doc = "Tests and writes depth before shading, so even a discarded pixel hides."},
        {.key = "adjacency",
         .slot = &state.adjacency,
         .doc = "Gives the geometry shader each triangle with its neighbours."},
    };
}

FieldTable entry_fields(MaterialShader& shader) {
    return {
        optional_name("surface", shader.surface, "A function that changes the look of each pixel."),
        optional_name("vertex", shader.vertex, "A vertex shader."),
        optional_name("hull", shader.hull, "A hull shader. A patch is one primitive of the mesh."),
        optional_name("domain", shader.domain, "A domain shader."),
        optional_name("geometry", shader.geometry, "A geometry shader."),
        optional_name("pixel", shader.pixel, "A pixel shader, in place of all shading."),
    };
}

}  // namespace

FieldTable material_fields(MaterialDesc& material) {
    return joined({surface_fields(material), state_fields(material.material.state),
                   shader_fields(material.shader), entry_fields(material.material.shader)});
}

FieldTable buffer_fields(ShaderBuffer& buffer) {
    return {
        optional_name("name", buffer.name, "What `reads` and `writes` call it."),
        {.key = "count",
         .slot = &buffer.count,
         .limits = {1, 1e8},
         .doc = "Elements, zero at first."},
        {.key = "stride",
         .slot = &buffer.stride,
         .limits = {4, 2048, "bytes"},
         .doc = "The size of an element: a multiple of 4."},
    };
}

FieldTable compute_fields(ComputeDesc& compute) {
    const FieldTable own{
        {.key = "writes",
         .slot = Names{&compute.writes},
         .limits = kRegisters,
         .doc = "Buffers, for registers `u0`, `u1` and so on."},
        {.key = "entry", .slot = &compute.compute.entry, .doc = "The function to run."},
        {.key = "groups",
         .slot = &compute.groups,
         .limits = {1, 65535},
         .doc = "Whole numbers: how many thread groups run along each axis."},
        {.key = "once", .slot = &compute.compute.once, .doc = "Runs only before the first tick."},
    };
    return joined({shader_fields(compute.shader), own});
}

}  // namespace bulti::io::format
