#include "gpu/vulkan/compiler/bindings.h"

#include "gpu/compiler/binding_rules.h"

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

// The operands of OpTypeImage.
constexpr std::size_t kDimensionOperand = 1;
constexpr std::size_t kArrayedOperand = 3;
constexpr std::size_t kUsageOperand = 5;
constexpr std::size_t kFormatOperand = 6;
constexpr std::uint32_t kStorageUsage = 2;

/// Whether the shader loads from, or does atomics on, a storage image of this type.
bool is_loaded(SpirvModule& spirv, spv::Id image_type) {
    return std::ranges::any_of(spirv.instructions(), [&](const Instruction& instruction) {
        if (instruction.opcode == spv::OpImageRead) {
            return spirv.definition(instruction.operands[0]).type == image_type;
        }
        return instruction.opcode == spv::OpImageTexelPointer &&
               spirv.pointee(spirv.definition(instruction.operands[0])).result == image_type;
    });
}

Result<ShaderBinding> bind_texture(SpirvModule& spirv, Instruction& type, std::string_view name) {
    ShaderBinding binding{.kind = BindingKind::ReadTexture};
    const auto dimension = static_cast<spv::Dim>(type.operands[kDimensionOperand]);
    const bool arrayed = type.operands[kArrayedOperand] != 0;
    if (dimension == spv::Dim2D) {
        binding.dimension = arrayed ? TextureKind::Array : TextureKind::Flat;
    } else if (dimension == spv::DimCube && !arrayed) {
        binding.dimension = TextureKind::Cube;
    } else if (dimension == spv::Dim3D) {
        binding.dimension = TextureKind::Volume;
    } else {
        return refuse_binding(name, Unbindable::Kind);
    }
    if (type.operands[kUsageOperand] != kStorageUsage) {
        return binding;
    }
    binding.kind = BindingKind::WriteTexture;
    binding.loads = is_loaded(spirv, type.result);
    const auto format = static_cast<spv::ImageFormat>(type.operands[kFormatOperand]);
    if (!binding.loads) {
        type.operands[kFormatOperand] = spv::ImageFormatUnknown;
        spirv.add_capability(spv::CapabilityStorageImageWriteWithoutFormat);
    } else if (format != spv::ImageFormatR32f && format != spv::ImageFormatR32ui) {
        return refuse_binding(name, Unbindable::WideLoad);
    }
    return binding;
}

Result<ShaderBinding> bind_variable(SpirvModule& spirv, const Instruction& variable,
                                    std::string_view name) {
    Instruction& type = spirv.pointee(variable);
    if (type.opcode == spv::OpTypeSampler) {
        return ShaderBinding{.kind = BindingKind::SamplerState};
    }
    if (type.opcode == spv::OpTypeImage) {
        return bind_texture(spirv, type, name);
    }
    if (type.opcode != spv::OpTypeStruct) {
        return refuse_binding(name, Unbindable::Array);
    }
    if (name == "$Global") {
        return refuse_binding(name, Unbindable::LooseGlobal);
    }
    if (name.ends_with("@count")) {
        return refuse_binding(name, Unbindable::Counter);
    }
    if (!spirv.decoration(type.result, spv::DecorationBufferBlock)) {
        return ShaderBinding{.kind = BindingKind::Constants};
    }
    const bool read_only = spirv.decoration(type.result, spv::DecorationNonWritable, 0).has_value();
    return ShaderBinding{
        .kind = read_only ? BindingKind::ReadBuffer : BindingKind::WriteBuffer,
        .stride = spirv.decoration_value(type.operands.at(0), spv::DecorationArrayStride)};
}

bool is_resource(const Instruction& instruction) {
    if (instruction.opcode != spv::OpVariable) {
        return false;
    }
    const auto storage = static_cast<spv::StorageClass>(instruction.operands[0]);
    return storage == spv::StorageClassUniform || storage == spv::StorageClassUniformConstant;
}

}  // namespace

Result<std::vector<ShaderBinding>> assign_bindings(SpirvModule& spirv) {
    BindingList bindings;
    for (const Instruction& variable : spirv.instructions()) {
        if (!is_resource(variable)) {
            continue;
        }
        std::string name = spirv.name(variable.result);
        if (name.empty()) {
            name = spirv.name(spirv.pointee(variable).result);  // A cbuffer names only its type.
        }
        BULTI_TRY_ASSIGN(ShaderBinding binding, bind_variable(spirv, variable, name));
        binding.slot = spirv.decoration_value(variable.result, spv::DecorationBinding);
        BULTI_TRY(bindings.add(
            name, binding, spirv.decoration_value(variable.result, spv::DecorationDescriptorSet)));
        spirv.redecorate(variable.result, spv::DecorationBinding, std::nullopt,
                         binding_number(binding));
    }
    // Only the formats that glslang guessed could have needed this.
    spirv.remove_capability(spv::CapabilityStorageImageExtendedFormats);
    return bindings.sorted();
}

}  // namespace bulti::gpu::vulkan
