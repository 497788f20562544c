#include "gpu/d3d12/pipelines.h"

#include "gpu/d3d12/formats.h"
#include "gpu/d3d12/pipeline_state.h"
#include "gpu/d3d12/stream_output.h"
#include "gpu/registers.h"
#include "gpu/tracking/refusals.h"

#include <algorithm>

namespace bulti::gpu::d3d12 {
namespace {

const Shader* shader_at(std::span<const ShaderPointer> shaders, Stage stage) {
    const auto found = std::ranges::find(shaders, stage, &Shader::stage);
    return found != shaders.end() ? found->get() : nullptr;
}

D3D12_SHADER_BYTECODE bytecode_of(const Shader* shader) {
    return shader != nullptr
               ? D3D12_SHADER_BYTECODE{shader->bytecode.data(), shader->bytecode.size()}
               : D3D12_SHADER_BYTECODE{};
}

State state_of_binding(const ShaderBinding& binding, std::span<const ShaderPointer> shaders) {
    if (binding.kind == BindingKind::Constants) {
        return kVerticesOrConstants;
    }
    if (is_written(binding.kind)) {
        return kUnorderedAccess;
    }
    State state = kCommon;
    for (const ShaderPointer& shader : shaders) {
        if (std::ranges::find(shader->bindings, binding) != shader->bindings.end()) {
            state |= shader->stage == Stage::Pixel ? kPixelRead : kNonPixelRead;
        }
    }
    return state;
}

Result<std::unique_ptr<NativePipeline>> lay_out(const NativeDevice& device, std::string_view name,
                                                std::span<const ShaderPointer> shaders,
                                                std::span<const ShaderBinding> bindings,
                                                D3D12_ROOT_SIGNATURE_FLAGS flags) {
    auto pipeline = std::make_unique<NativePipeline>();
    BULTI_TRY_ASSIGN(pipeline->root, make_root_signature(device, name, bindings, flags));
    for (const ShaderBinding& binding : bindings) {
        pipeline->states.push_back(state_of_binding(binding, shaders));
    }
    return pipeline;
}

Result<void> check_formats(const NativeDevice& device, const GraphicsPipelineDesc& desc) {
    const auto require = [&](Format format, UINT feature, std::string_view use) -> Result<void> {
        if (!device.supports(to_dxgi(format), feature)) {
            return unusable_format(desc, format, use);
        }
        return {};
    };
    const auto require_target = [&](Format format, UINT feature) -> Result<void> {
        BULTI_TRY(require(format, feature, "draw to"));
        if (!device.supports_samples(to_dxgi(format), desc.targets.samples)) {
            return unusable_samples(desc);
        }
        return {};
    };
    for (const VertexAttribute& attribute : desc.attributes) {
        BULTI_TRY(
            require(attribute.format, D3D12_FORMAT_SUPPORT1_IA_VERTEX_BUFFER, "read vertices of"));
    }
    for (std::uint32_t index = 0; index < color_count(desc.targets); ++index) {
        BULTI_TRY(require_target(desc.targets.colors[index], D3D12_FORMAT_SUPPORT1_RENDER_TARGET));
        if (desc.blend != Blend::Off) {
            BULTI_TRY(
                require(desc.targets.colors[index], D3D12_FORMAT_SUPPORT1_BLENDABLE, "blend in"));
        }
    }
    if (desc.targets.depth != Format::None) {
        BULTI_TRY(require_target(desc.targets.depth, D3D12_FORMAT_SUPPORT1_DEPTH_STENCIL));
    }
    return {};
}

const Shader& last_stage(std::span<const ShaderPointer> shaders) {
    return **std::ranges::max_element(shaders, {}, &Shader::stage);
}

}  // namespace

Result<std::unique_ptr<PipelineObject>> make_pipeline(const NativeDevice& device,
                                                      const GraphicsPipelineDesc& desc,
                                                      std::span<const ShaderBinding> bindings) {
    BULTI_TRY(check_formats(device, desc));
    D3D12_ROOT_SIGNATURE_FLAGS flags = D3D12_ROOT_SIGNATURE_FLAG_NONE;
    if (!desc.attributes.empty()) {
        flags |= D3D12_ROOT_SIGNATURE_FLAG_ALLOW_INPUT_ASSEMBLER_INPUT_LAYOUT;
    }
    D3D12_GRAPHICS_PIPELINE_STATE_DESC state = fixed_state(desc);
    StreamLayout stream;
    if (desc.stream_output) {
        flags |= D3D12_ROOT_SIGNATURE_FLAG_ALLOW_STREAM_OUTPUT;
        BULTI_TRY_ASSIGN(stream, read_stream_layout(last_stage(desc.shaders)));
        state.StreamOutput = {stream.entries.data(), count_of(stream.entries), &stream.stride, 1,
                              D3D12_SO_NO_RASTERIZED_STREAM};
    }
    BULTI_TRY_ASSIGN(std::unique_ptr<NativePipeline> pipeline,
                     lay_out(device, desc.name, desc.shaders, bindings, flags));
    const std::vector<D3D12_INPUT_ELEMENT_DESC> inputs = input_elements(desc);
    state.pRootSignature = pipeline->root.signature.Get();
    state.VS = bytecode_of(shader_at(desc.shaders, Stage::Vertex));
    state.HS = bytecode_of(shader_at(desc.shaders, Stage::Hull));
    state.DS = bytecode_of(shader_at(desc.shaders, Stage::Domain));
    state.GS = bytecode_of(shader_at(desc.shaders, Stage::Geometry));
    state.PS = bytecode_of(shader_at(desc.shaders, Stage::Pixel));
    state.InputLayout = {inputs.data(), count_of(inputs)};
    BULTI_TRY(device.check(
        device->CreateGraphicsPipelineState(&state, IID_PPV_ARGS(pipeline->state.GetAddressOf())),
        "create pipeline", desc.name));
    set_name(*pipeline->state.Get(), desc.name);
    pipeline->topology = primitive_topology(desc);
    pipeline->vertex_stride = desc.vertex_stride;
    return pipeline;
}

Result<std::unique_ptr<PipelineObject>> make_pipeline(const NativeDevice& device,
                                                      const ComputePipelineDesc& desc) {
    BULTI_TRY_ASSIGN(std::unique_ptr<NativePipeline> pipeline,
                     lay_out(device, desc.name, {&desc.shader, 1}, desc.shader->bindings,
                             D3D12_ROOT_SIGNATURE_FLAG_NONE));
    const D3D12_COMPUTE_PIPELINE_STATE_DESC state{.pRootSignature = pipeline->root.signature.Get(),
                                                  .CS = bytecode_of(desc.shader.get())};
    BULTI_TRY(device.check(
        device->CreateComputePipelineState(&state, IID_PPV_ARGS(pipeline->state.GetAddressOf())),
        "create pipeline", desc.name));
    set_name(*pipeline->state.Get(), desc.name);
    return pipeline;
}

}  // namespace bulti::gpu::d3d12
