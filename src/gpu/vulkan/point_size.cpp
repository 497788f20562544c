// This edits the words of SPIR-V directly, because pipelines are made where no compiler is linked.
#include "gpu/vulkan/point_size.h"

#include "core/assert.h"

#include <bit>
#include <cstring>
#include <utility>

namespace bulti::gpu::vulkan {
namespace {

// Numbers from the SPIR-V specification.
constexpr std::size_t kHeaderWords = 5;
constexpr std::size_t kIdBoundWord = 3;
constexpr std::uint32_t kWordCountShift = 16;
constexpr std::uint32_t kOpcodeMask = 0xFFFF;
constexpr std::uint32_t kOpEntryPoint = 15;
constexpr std::uint32_t kOpTypeVoid = 19;
constexpr std::uint32_t kOpTypeFloat = 22;
constexpr std::uint32_t kOpTypePointer = 32;
constexpr std::uint32_t kOpConstant = 43;
constexpr std::uint32_t kOpFunction = 54;
constexpr std::uint32_t kOpVariable = 59;
constexpr std::uint32_t kOpStore = 62;
constexpr std::uint32_t kOpDecorate = 71;
constexpr std::uint32_t kOpReturn = 253;
constexpr std::uint32_t kStorageOutput = 3;
constexpr std::uint32_t kDecorationBuiltIn = 11;
constexpr std::uint32_t kBuiltInPointSize = 1;
constexpr std::uint32_t kFloatBits = 32;

using Words = std::vector<std::uint32_t>;

void emit(Words& words, std::uint32_t opcode, const Words& operands) {
    words.push_back(static_cast<std::uint32_t>(operands.size() + 1) << kWordCountShift | opcode);
    words.insert(words.end(), operands.begin(), operands.end());
}

}  // namespace

ShaderPointer with_point_size(const Shader& vertex_shader) {
    Words source(vertex_shader.bytecode.size() / sizeof(std::uint32_t));
    BULTI_ASSERT(source.size() > kHeaderWords, "a vertex shader is not SPIR-V");
    std::memcpy(source.data(), vertex_shader.bytecode.data(), std::span(source).size_bytes());

    Words edited(source.begin(), source.begin() + kHeaderWords);
    const std::uint32_t pointer_type = edited[kIdBoundWord]++;
    const std::uint32_t one = edited[kIdBoundWord]++;
    const std::uint32_t size = edited[kIdBoundWord]++;
    std::uint32_t float_type = 0;  // There is one, since the shader writes a position.
    bool decorated = false;
    bool declared = false;
    for (std::span<const std::uint32_t> rest = std::span(source).subspan(kHeaderWords);
         !rest.empty();) {
        const std::uint32_t opcode = rest[0] & kOpcodeMask;
        const std::uint32_t length = rest[0] >> kWordCountShift;
        BULTI_ASSERT(length > 0 && length <= rest.size(), "a vertex shader is not SPIR-V");
        Words operands(rest.begin() + 1, rest.begin() + length);
        rest = rest.subspan(length);

        const bool is_type = opcode >= kOpTypeVoid && opcode <= kOpTypePointer;
        if (is_type && !std::exchange(decorated, true)) {
            emit(edited, kOpDecorate, {size, kDecorationBuiltIn, kBuiltInPointSize});
        }
        if (opcode == kOpEntryPoint) {
            operands.push_back(size);
        } else if (opcode == kOpTypeFloat && operands.at(1) == kFloatBits) {
            float_type = operands[0];
        } else if (opcode == kOpFunction && !std::exchange(declared, true)) {
            emit(edited, kOpTypePointer, {pointer_type, kStorageOutput, float_type});
            emit(edited, kOpConstant, {float_type, one, std::bit_cast<std::uint32_t>(1.0F)});
            emit(edited, kOpVariable, {pointer_type, size, kStorageOutput});
        } else if (opcode == kOpReturn) {
            emit(edited, kOpStore, {size, one});
        }
        emit(edited, opcode, operands);
    }
    auto shader = std::make_shared<Shader>(vertex_shader);
    const std::span<const std::byte> bytes = std::as_bytes(std::span(edited));
    shader->bytecode.assign(bytes.begin(), bytes.end());
    return shader;
}

}  // namespace bulti::gpu::vulkan
