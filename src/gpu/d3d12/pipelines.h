#pragma once

#include "gpu/d3d12/root_signature.h"

namespace bulti::gpu::d3d12 {

struct NativePipeline final : PipelineObject {
    RootSignature root;
    ComPtr<ID3D12PipelineState> state;
    std::vector<State> states;  ///< What each binding's resource must be in.
    D3D_PRIMITIVE_TOPOLOGY topology = D3D_PRIMITIVE_TOPOLOGY_UNDEFINED;
    UINT vertex_stride = 0;
};

[[nodiscard]] Result<std::unique_ptr<PipelineObject>> make_pipeline(
    const NativeDevice& device, const GraphicsPipelineDesc& desc,
    std::span<const ShaderBinding> bindings);
[[nodiscard]] Result<std::unique_ptr<PipelineObject>> make_pipeline(
    const NativeDevice& device, const ComputePipelineDesc& desc);

}  // namespace bulti::gpu::d3d12
