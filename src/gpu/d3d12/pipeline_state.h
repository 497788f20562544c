// The fixed-function half of a graphics pipeline.
#pragma once

#include "gpu/d3d12/com.h"
#include "gpu/pipeline.h"

namespace bulti::gpu::d3d12 {

/// All but the root signature, the shaders, the input layout and stream output.
[[nodiscard]] D3D12_GRAPHICS_PIPELINE_STATE_DESC fixed_state(const GraphicsPipelineDesc& desc);

[[nodiscard]] std::vector<D3D12_INPUT_ELEMENT_DESC> input_elements(
    const GraphicsPipelineDesc& desc);

/// What the command list is told; the pipeline knows only the class of primitive.
[[nodiscard]] D3D_PRIMITIVE_TOPOLOGY primitive_topology(const GraphicsPipelineDesc& desc);

}  // namespace bulti::gpu::d3d12
