#include "gpu/vulkan/point_size.h"

#include "gpu/vulkan/spirv_module.h"

#include <bit>

namespace bulti::gpu::vulkan {

ShaderPointer with_point_size(const Shader& vertex_shader) {
    constexpr std::uint32_t kFloatBits = 32;

    SpirvModule spirv = SpirvModule::of(vertex_shader);
    const SpirvId pointer_type = spirv.new_id();
    const SpirvId one = spirv.new_id();
    const SpirvId size = spirv.new_id();
    spirv.decorate(size, spec::kDecorationBuiltIn, spec::kBuiltInPointSize);

    SpirvId float_type = 0;
    for (Instruction& instruction : spirv.instructions()) {
        if (instruction.opcode == Op::EntryPoint) {
            instruction.operands.push_back(size);
        } else if (instruction.opcode == Op::TypeFloat &&
                   instruction.operands.at(0) == kFloatBits) {
            float_type = instruction.result;
        }
    }
    const auto declare = [&spirv](Instruction instruction) {
        spirv.insert(spirv.find(Op::Function), std::move(instruction));
    };
    if (float_type == 0) {
        float_type = spirv.new_id();
        declare({Op::TypeFloat, 0, float_type, {kFloatBits}});
    }
    declare({Op::TypePointer, 0, pointer_type, {spec::kStorageClassOutput, float_type}});
    declare({Op::Constant, float_type, one, {std::bit_cast<std::uint32_t>(1.0F)}});
    declare({Op::Variable, pointer_type, size, {spec::kStorageClassOutput}});

    // Backwards, so that an insertion moves only what has been seen.
    for (std::size_t index = spirv.instructions().size(); index-- > 0;) {
        if (spirv.instructions()[index].opcode == Op::Return) {
            spirv.insert(index, {.opcode = Op::Store, .operands = {size, one}});
        }
    }
    return spirv.replace_in(vertex_shader);
}

}  // namespace bulti::gpu::vulkan
