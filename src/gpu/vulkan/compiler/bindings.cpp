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
bool is_loaded(SpirvModule& spirv, SpirvId image_type) {
    return std::ranges::any_of(spirv.instructions(), [&](const Instruction& instruction) {
        if (instruction.opcode == Op::ImageRead) {
            return spirv.definition(instruction.operands[0]).type == image_type;
        }
        return instruction.opcode == Op::ImageTexelPointer &&
               spirv.pointee(spirv.definition(instruction.operands[0])).result == image_type;
    });
}

Result<ShaderBinding> bind_texture(SpirvModule& spirv, Instruction& type, std::string_view name) {
    ShaderBinding binding{.kind = BindingKind::ReadTexture};
    const std::uint32_t dimension = type.operands[kDimensionOperand];
    const bool arrayed = type.operands[kArrayedOperand] != 0;
    if (dimension == spec::kDim2D) {
        binding.dimension = arrayed ? TextureKind::Array : TextureKind::Flat;
    } else if (dimension == spec::kDimCube && !arrayed) {
        binding.dimension = TextureKind::Cube;
    } else if (dimension == spec::kDim3D) {
        binding.dimension = TextureKind::Volume;
    } else {
        return refuse_binding(name, Unbindable::Kind);
    }
    if (type.operands[kUsageOperand] != kStorageUsage) {
        return binding;
    }
    binding.kind = BindingKind::WriteTexture;
    binding.loads = is_loaded(spirv, type.result);
    const std::uint32_t format = type.operands[kFormatOperand];
    if (!binding.loads) {
        type.operands[kFormatOperand] = spec::kImageFormatUnknown;
        spirv.add_capability(spec::kCapabilityStorageImageWriteWithoutFormat);
    } else if (format != spec::kImageFormatR32f && format != spec::kImageFormatR32ui) {
        return refuse_binding(name, Unbindable::WideLoad);
    }
    return binding;
}

Result<ShaderBinding> bind_variable(SpirvModule& spirv, const Instruction& variable,
                                    std::string_view name) {
    Instruction& type = spirv.pointee(variable);
    if (type.opcode == Op::TypeSampler) {
        return ShaderBinding{.kind = BindingKind::SamplerState};
    }
    if (type.opcode == Op::TypeImage) {
        return bind_texture(spirv, type, name);
    }
    if (type.opcode != Op::TypeStruct) {
        return refuse_binding(name, Unbindable::Array);
    }
    if (name == "$Global") {
        return refuse_binding(name, Unbindable::LooseGlobal);
    }
    if (name.ends_with("@count")) {
        return refuse_binding(name, Unbindable::Counter);
    }
    if (!spirv.decoration(type.result, spec::kDecorationBufferBlock)) {
        return ShaderBinding{.kind = BindingKind::Constants};
    }
    const bool read_only =
        spirv.decoration(type.result, spec::kDecorationNonWritable, 0).has_value();
    return ShaderBinding{
        .kind = read_only ? BindingKind::ReadBuffer : BindingKind::WriteBuffer,
        .stride = spirv.decoration_value(type.operands.at(0), spec::kDecorationArrayStride)};
}

bool is_resource(const Instruction& instruction) {
    if (instruction.opcode != Op::Variable) {
        return false;
    }
    const std::uint32_t storage = instruction.operands[0];
    return storage == spec::kStorageClassUniform || storage == spec::kStorageClassUniformConstant;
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
        binding.slot = spirv.decoration_value(variable.result, spec::kDecorationBinding);
        BULTI_TRY(
            bindings.add(name, binding,
                         spirv.decoration_value(variable.result, spec::kDecorationDescriptorSet)));
        spirv.redecorate(variable.result, spec::kDecorationBinding, std::nullopt,
                         binding_number(binding));
    }
    // Only the formats that glslang guessed could have needed this.
    spirv.remove_capability(spec::kCapabilityStorageImageExtendedFormats);
    return bindings.sorted();
}

}  // namespace bulti::gpu::vulkan
