#include "gpu/d3d12/root_signature.h"

#include "gpu/d3d12/descriptors.h"
#include "gpu/registers.h"

namespace bulti::gpu::d3d12 {
namespace {

D3D12_ROOT_PARAMETER table_parameter(std::span<const D3D12_DESCRIPTOR_RANGE> ranges) {
    D3D12_ROOT_PARAMETER parameter{.ParameterType = D3D12_ROOT_PARAMETER_TYPE_DESCRIPTOR_TABLE};
    parameter.DescriptorTable = {count_of(ranges), ranges.data()};
    return parameter;
}

D3D12_ROOT_PARAMETER constants_parameter(std::uint32_t slot) {
    D3D12_ROOT_PARAMETER parameter{.ParameterType = D3D12_ROOT_PARAMETER_TYPE_CBV};
    parameter.Descriptor = {slot, 0};
    return parameter;
}

}  // namespace

Result<RootSignature> make_root_signature(const NativeDevice& device, std::string_view name,
                                          std::span<const ShaderBinding> bindings,
                                          D3D12_ROOT_SIGNATURE_FLAGS flags) {
    std::vector<D3D12_DESCRIPTOR_RANGE> views;
    for (const ShaderBinding& binding : bindings) {
        if (is_view(binding)) {
            views.push_back({is_written(binding.kind) ? D3D12_DESCRIPTOR_RANGE_TYPE_UAV
                                                      : D3D12_DESCRIPTOR_RANGE_TYPE_SRV,
                             1, binding.slot, 0, count_of(views)});
        }
    }
    RootSignature root{.has_views = !views.empty()};
    std::vector<D3D12_ROOT_PARAMETER> parameters;
    if (root.has_views) {
        parameters.push_back(table_parameter(views));
    }
    std::array<D3D12_DESCRIPTOR_RANGE, kMaxSamplerSlots> samplers{};
    for (const ShaderBinding& binding : bindings) {
        root.parameters.push_back(is_view(binding) ? kViewsParameter : count_of(parameters));
        if (binding.kind == BindingKind::Constants) {
            parameters.push_back(constants_parameter(binding.slot));
        } else if (binding.kind == BindingKind::SamplerState) {
            D3D12_DESCRIPTOR_RANGE& range = samplers.at(binding.slot);
            range = {D3D12_DESCRIPTOR_RANGE_TYPE_SAMPLER, 1, binding.slot, 0, 0};
            parameters.push_back(table_parameter({&range, 1}));
        }
    }
    const D3D12_ROOT_SIGNATURE_DESC desc{
        .NumParameters = count_of(parameters), .pParameters = parameters.data(), .Flags = flags};
    ComPtr<ID3DBlob> blob;
    BULTI_TRY(check(D3D12SerializeRootSignature(&desc, D3D_ROOT_SIGNATURE_VERSION_1_0,
                                                blob.GetAddressOf(), nullptr),
                    "lay out the registers of pipeline", name));
    BULTI_TRY(
        device.check(device->CreateRootSignature(0, blob->GetBufferPointer(), blob->GetBufferSize(),
                                                 IID_PPV_ARGS(root.signature.GetAddressOf())),
                     "create the root signature of pipeline", name));
    return root;
}

}  // namespace bulti::gpu::d3d12
