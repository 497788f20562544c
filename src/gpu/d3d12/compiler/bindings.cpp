#include "gpu/d3d12/compiler/bindings.h"

#include "gpu/compiler/binding_rules.h"
#include "gpu/d3d12/com.h"

#include <d3d12shader.h>
#include <d3dcompiler.h>
#include <fmt/format.h>

#include <sstream>

namespace bulti::gpu::d3d12 {
namespace {

/// Whether the shader loads from, or does atomics on, the texture with this id. Reflection does
/// not say, so the disassembly is read.
Result<bool> is_loaded(std::span<const std::byte> bytecode, UINT id) {
    ComPtr<ID3DBlob> listing;
    if (FAILED(
            D3DDisassemble(bytecode.data(), bytecode.size(), 0, nullptr, listing.GetAddressOf()))) {
        return fail(Code::ShaderCompile, "FXC cannot disassemble its own bytecode");
    }
    const std::string operand = fmt::format(" U{}[", id);
    std::istringstream lines(static_cast<const char*>(listing->GetBufferPointer()));
    for (std::string line; std::getline(lines, line);) {
        if (line.find(operand) != std::string::npos &&
            (line.find("ld_uav_typed") != std::string::npos ||
             line.find("atomic_") != std::string::npos)) {
            return true;
        }
    }
    return false;
}

Result<ShaderBinding> bind_texture(std::span<const std::byte> bytecode,
                                   const D3D12_SHADER_INPUT_BIND_DESC& input) {
    ShaderBinding binding{.kind = BindingKind::ReadTexture};
    switch (input.Dimension) {
        case D3D_SRV_DIMENSION_TEXTURE2D:
        case D3D_SRV_DIMENSION_TEXTURE2DMS:
            break;
        case D3D_SRV_DIMENSION_TEXTURE2DARRAY:
        case D3D_SRV_DIMENSION_TEXTURE2DMSARRAY:
            binding.dimension = TextureKind::Array;
            break;
        case D3D_SRV_DIMENSION_TEXTURECUBE:
            binding.dimension = TextureKind::Cube;
            break;
        case D3D_SRV_DIMENSION_TEXTURE3D:
            binding.dimension = TextureKind::Volume;
            break;
        default:
            return refuse_binding(input.Name, Unbindable::Kind);
    }
    if (input.Type == D3D_SIT_UAV_RWTYPED) {
        binding.kind = BindingKind::WriteTexture;
        BULTI_TRY_ASSIGN(binding.loads, is_loaded(bytecode, input.uID));
        if (binding.loads && (input.uFlags & D3D_SIF_TEXTURE_COMPONENTS) != 0) {
            return refuse_binding(input.Name, Unbindable::WideLoad);
        }
    }
    return binding;
}

Result<ShaderBinding> bind_input(std::span<const std::byte> bytecode,
                                 const D3D12_SHADER_INPUT_BIND_DESC& input) {
    if (input.BindCount != 1) {
        return refuse_binding(input.Name, Unbindable::Array);
    }
    switch (input.Type) {
        case D3D_SIT_CBUFFER:
            if (input.Name[0] == '$') {  // $Globals or $Params.
                return refuse_binding(input.Name, Unbindable::LooseGlobal);
            }
            return ShaderBinding{.kind = BindingKind::Constants};
        case D3D_SIT_SAMPLER:
            return ShaderBinding{.kind = BindingKind::SamplerState};
        // A structured buffer's stride stands in the place of its samples.
        case D3D_SIT_STRUCTURED:
            return ShaderBinding{.kind = BindingKind::ReadBuffer, .stride = input.NumSamples};
        case D3D_SIT_UAV_RWSTRUCTURED:
            return ShaderBinding{.kind = BindingKind::WriteBuffer, .stride = input.NumSamples};
        case D3D_SIT_TEXTURE:
        case D3D_SIT_UAV_RWTYPED:
            return bind_texture(bytecode, input);
        case D3D_SIT_UAV_APPEND_STRUCTURED:
        case D3D_SIT_UAV_CONSUME_STRUCTURED:
        case D3D_SIT_UAV_RWSTRUCTURED_WITH_COUNTER:
            return refuse_binding(input.Name, Unbindable::Counter);
        default:
            return refuse_binding(input.Name, Unbindable::Kind);
    }
}

}  // namespace

Result<std::vector<ShaderBinding>> reflect_bindings(std::span<const std::byte> bytecode) {
    ComPtr<ID3D12ShaderReflection> reflection;
    D3D12_SHADER_DESC shader{};
    if (FAILED(D3DReflect(bytecode.data(), bytecode.size(),
                          IID_PPV_ARGS(reflection.GetAddressOf()))) ||
        FAILED(reflection->GetDesc(&shader))) {
        return fail(Code::ShaderCompile, "FXC cannot reflect its own bytecode",
                    "use Microsoft's d3dcompiler_47.dll, and not Wine's");
    }
    BindingList bindings;
    for (UINT index = 0; index < shader.BoundResources; ++index) {
        D3D12_SHADER_INPUT_BIND_DESC input{};
        reflection->GetResourceBindingDesc(index, &input);
        BULTI_TRY_ASSIGN(ShaderBinding binding, bind_input(bytecode, input));
        binding.slot = input.BindPoint;
        BULTI_TRY(bindings.add(input.Name, binding, input.Space));
    }
    return bindings.sorted();
}

}  // namespace bulti::gpu::d3d12
