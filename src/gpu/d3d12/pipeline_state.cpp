#include "gpu/d3d12/pipeline_state.h"

#include "gpu/d3d12/formats.h"
#include "gpu/tracking/objects.h"

namespace bulti::gpu::d3d12 {
namespace {

struct Primitives {
    D3D_PRIMITIVE_TOPOLOGY topology;
    D3D12_PRIMITIVE_TOPOLOGY_TYPE type;
};

// In the order of Topology and Cull.
constexpr std::array<Primitives, 10> kPrimitives{{
    {D3D_PRIMITIVE_TOPOLOGY_POINTLIST, D3D12_PRIMITIVE_TOPOLOGY_TYPE_POINT},
    {D3D_PRIMITIVE_TOPOLOGY_LINELIST, D3D12_PRIMITIVE_TOPOLOGY_TYPE_LINE},
    {D3D_PRIMITIVE_TOPOLOGY_LINESTRIP, D3D12_PRIMITIVE_TOPOLOGY_TYPE_LINE},
    {D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST, D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE},
    {D3D_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP, D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE},
    {D3D_PRIMITIVE_TOPOLOGY_LINELIST_ADJ, D3D12_PRIMITIVE_TOPOLOGY_TYPE_LINE},
    {D3D_PRIMITIVE_TOPOLOGY_LINESTRIP_ADJ, D3D12_PRIMITIVE_TOPOLOGY_TYPE_LINE},
    {D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST_ADJ, D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE},
    {D3D_PRIMITIVE_TOPOLOGY_TRIANGLESTRIP_ADJ, D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE},
    {D3D_PRIMITIVE_TOPOLOGY_1_CONTROL_POINT_PATCHLIST, D3D12_PRIMITIVE_TOPOLOGY_TYPE_PATCH},
}};
constexpr std::array kCullModes{D3D12_CULL_MODE_NONE, D3D12_CULL_MODE_FRONT, D3D12_CULL_MODE_BACK};

D3D12_BLEND_DESC blend_state(Blend blend) {
    const D3D12_BLEND target =
        blend == Blend::Additive ? D3D12_BLEND_ONE : D3D12_BLEND_INV_SRC_ALPHA;
    D3D12_BLEND_DESC state{};
    for (D3D12_RENDER_TARGET_BLEND_DESC& each : state.RenderTarget) {
        each = {.BlendEnable = blend != Blend::Off,
                .SrcBlend = blend == Blend::Alpha ? D3D12_BLEND_SRC_ALPHA : D3D12_BLEND_ONE,
                .DestBlend = target,
                .BlendOp = D3D12_BLEND_OP_ADD,
                .SrcBlendAlpha = D3D12_BLEND_ONE,
                .DestBlendAlpha = target,
                .BlendOpAlpha = D3D12_BLEND_OP_ADD,
                .LogicOp = D3D12_LOGIC_OP_NOOP,
                .RenderTargetWriteMask = D3D12_COLOR_WRITE_ENABLE_ALL};
    }
    return state;
}

D3D12_RASTERIZER_DESC rasterizer_state(const GraphicsPipelineDesc& desc) {
    return {.FillMode = desc.wireframe ? D3D12_FILL_MODE_WIREFRAME : D3D12_FILL_MODE_SOLID,
            .CullMode = kCullModes.at(static_cast<std::size_t>(desc.cull)),
            .FrontCounterClockwise = !desc.front_is_clockwise,
            .DepthBias = desc.depth_bias.constant,
            .SlopeScaledDepthBias = desc.depth_bias.slope,
            .DepthClipEnable = !desc.depth_clamp,
            .MultisampleEnable = desc.targets.samples > 1};
}

D3D12_DEPTH_STENCIL_DESC depth_state(const GraphicsPipelineDesc& desc) {
    constexpr D3D12_DEPTH_STENCILOP_DESC kNoStencil{D3D12_STENCIL_OP_KEEP, D3D12_STENCIL_OP_KEEP,
                                                    D3D12_STENCIL_OP_KEEP,
                                                    D3D12_COMPARISON_FUNC_ALWAYS};
    // Depth is written only with the test on, so a write alone is a test that always passes.
    const DepthState depth = desc.targets.depth != Format::None ? desc.depth : DepthState{};
    return {
        .DepthEnable = depth.test || depth.write,
        .DepthWriteMask = depth.write ? D3D12_DEPTH_WRITE_MASK_ALL : D3D12_DEPTH_WRITE_MASK_ZERO,
        .DepthFunc = to_d3d12(depth.test ? depth.compare : Compare::Always),
        .FrontFace = kNoStencil,
        .BackFace = kNoStencil};
}

}  // namespace

D3D12_GRAPHICS_PIPELINE_STATE_DESC fixed_state(const GraphicsPipelineDesc& desc) {
    D3D12_GRAPHICS_PIPELINE_STATE_DESC state{
        .BlendState = blend_state(desc.blend),
        .SampleMask = UINT_MAX,
        .RasterizerState = rasterizer_state(desc),
        .DepthStencilState = depth_state(desc),
        .PrimitiveTopologyType = kPrimitives.at(static_cast<std::size_t>(desc.topology)).type,
        .NumRenderTargets = color_count(desc.targets),
        .DSVFormat = to_dxgi(desc.targets.depth),
        .SampleDesc = {desc.targets.samples, 0}};
    for (UINT index = 0; index < state.NumRenderTargets; ++index) {
        state.RTVFormats[index] = to_dxgi(desc.targets.colors[index]);
    }
    return state;
}

std::vector<D3D12_INPUT_ELEMENT_DESC> input_elements(const GraphicsPipelineDesc& desc) {
    std::vector<D3D12_INPUT_ELEMENT_DESC> elements;
    for (const VertexAttribute& attribute : desc.attributes) {
        elements.push_back({.SemanticName = "ATTRIBUTE",
                            .SemanticIndex = count_of(elements),
                            .Format = to_dxgi(attribute.format),
                            .AlignedByteOffset = attribute.offset});
    }
    return elements;
}

D3D_PRIMITIVE_TOPOLOGY primitive_topology(const GraphicsPipelineDesc& desc) {
    const D3D_PRIMITIVE_TOPOLOGY first =
        kPrimitives.at(static_cast<std::size_t>(desc.topology)).topology;
    return desc.topology == Topology::Patches
               ? static_cast<D3D_PRIMITIVE_TOPOLOGY>(first + desc.patch_size - 1)
               : first;
}

}  // namespace bulti::gpu::d3d12
