#include "gpu/vulkan/compiler/tight_layout.h"

#include "core/math.h"

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

struct Layout {
    std::uint32_t size = 0;
    std::uint32_t alignment = 1;  ///< That of its widest scalar.
};

Layout pack(SpirvModule& spirv, SpirvId type_id);

/// A matrix's stride is a decoration of the member that holds it, even through arrays.
void pack_matrix_member(SpirvModule& spirv, const Instruction& owner, std::uint32_t member) {
    const Instruction* type = &spirv.definition(owner.operands[member]);
    while (type->opcode == Op::TypeArray || type->opcode == Op::TypeRuntimeArray) {
        type = &spirv.definition(type->operands[0]);
    }
    if (type->opcode != Op::TypeMatrix) {
        return;
    }
    const Layout column = pack(spirv, type->operands[0]);
    const std::uint32_t row_size = column.alignment * type->operands[1];
    const bool by_rows =
        spirv.decoration(owner.result, spec::kDecorationRowMajor, member).has_value();
    spirv.redecorate(owner.result, spec::kDecorationMatrixStride, member,
                     by_rows ? row_size : column.size);
}

Layout pack_struct(SpirvModule& spirv, const Instruction& type) {
    Layout whole;
    for (std::uint32_t member = 0; member < type.operands.size(); ++member) {
        const Layout part = pack(spirv, type.operands[member]);
        const std::uint32_t offset = round_up(whole.size, part.alignment);
        spirv.redecorate(type.result, spec::kDecorationOffset, member, offset);
        pack_matrix_member(spirv, type, member);
        whole = {offset + part.size, std::max(whole.alignment, part.alignment)};
    }
    return {round_up(whole.size, whole.alignment), whole.alignment};
}

Layout pack(SpirvModule& spirv, SpirvId type_id) {
    constexpr std::uint32_t kBitsPerByte = 8;
    const Instruction& type = spirv.definition(type_id);
    switch (type.opcode) {
        case Op::TypeInt:
        case Op::TypeFloat:
            return {type.operands[0] / kBitsPerByte, type.operands[0] / kBitsPerByte};
        case Op::TypeVector:
        case Op::TypeMatrix: {
            const Layout part = pack(spirv, type.operands[0]);
            return {part.size * type.operands[1], part.alignment};
        }
        case Op::TypeArray:
        case Op::TypeRuntimeArray: {
            const Layout element = pack(spirv, type.operands[0]);
            spirv.redecorate(type_id, spec::kDecorationArrayStride, std::nullopt, element.size);
            const std::uint32_t length = type.opcode == Op::TypeArray
                                             ? spirv.definition(type.operands[1]).operands.at(0)
                                             : 0;
            return {element.size * length, element.alignment};
        }
        case Op::TypeStruct:
            return pack_struct(spirv, type);
        default:  // No buffer can hold it, as validation will say.
            return {};
    }
}

}  // namespace

void pack_structured_buffers(SpirvModule& spirv) {
    for (const Instruction& type : spirv.instructions()) {
        if (type.opcode == Op::TypeStruct &&
            spirv.decoration(type.result, spec::kDecorationBufferBlock)) {
            pack(spirv, type.result);
        }
    }
}

}  // namespace bulti::gpu::vulkan
