#include "gpu/vulkan/point_size.h"

#include "gpu/vulkan/spirv_words.h"

#include <bit>
#include <utility>

namespace bulti::gpu::vulkan {

ShaderPointer with_point_size(const Shader& vertex_shader) {
    constexpr std::uint32_t kDecorationBuiltIn = 11;
    constexpr std::uint32_t kBuiltInPointSize = 1;
    constexpr std::uint32_t kFloatBits = 32;

    raw::Module spirv(vertex_shader);
    const std::uint32_t pointer_type = spirv.new_id();
    const std::uint32_t one = spirv.new_id();
    const std::uint32_t size = spirv.new_id();
    spirv.decorate(size, kDecorationBuiltIn, kBuiltInPointSize);

    std::vector<raw::Operation> edited;
    std::uint32_t float_type = 0;
    bool declared = false;
    for (raw::Operation& operation : spirv.operations) {
        if (operation.opcode == raw::kOpEntryPoint) {
            operation.operands.push_back(size);
        } else if (operation.opcode == raw::kOpTypeFloat &&
                   operation.operands.at(1) == kFloatBits) {
            float_type = operation.operands[0];
        } else if (operation.opcode == raw::kOpFunction && !std::exchange(declared, true)) {
            if (float_type == 0) {
                float_type = spirv.new_id();
                edited.push_back({raw::kOpTypeFloat, {float_type, kFloatBits}});
            }
            edited.push_back(
                {raw::kOpTypePointer, {pointer_type, raw::kStorageOutput, float_type}});
            edited.push_back(
                {raw::kOpConstant, {float_type, one, std::bit_cast<std::uint32_t>(1.0F)}});
            edited.push_back({raw::kOpVariable, {pointer_type, size, raw::kStorageOutput}});
        } else if (operation.opcode == raw::kOpReturn) {
            edited.push_back({raw::kOpStore, {size, one}});
        }
        edited.push_back(std::move(operation));
    }
    spirv.operations = std::move(edited);
    return spirv.replace_in(vertex_shader);
}

}  // namespace bulti::gpu::vulkan
