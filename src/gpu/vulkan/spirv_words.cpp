#include "gpu/vulkan/spirv_words.h"

#include "core/assert.h"

#include <algorithm>
#include <cstring>

namespace bulti::gpu::vulkan::raw {
namespace {

constexpr std::size_t kHeaderWords = 5;
constexpr std::size_t kIdBoundWord = 3;
constexpr std::uint32_t kWordCountShift = 16;
constexpr std::uint32_t kOpcodeMask = 0xFFFF;

}  // namespace

Module::Module(const Shader& shader) {
    Words source(shader.bytecode.size() / sizeof(std::uint32_t));
    BULTI_ASSERT(source.size() > kHeaderWords, "a shader is not SPIR-V");
    std::memcpy(source.data(), shader.bytecode.data(), std::span(source).size_bytes());
    header.assign(source.begin(), source.begin() + kHeaderWords);
    std::span<const std::uint32_t> rest = std::span(source).subspan(kHeaderWords);
    while (!rest.empty()) {
        const std::uint32_t length = rest[0] >> kWordCountShift;
        BULTI_ASSERT(length > 0 && length <= rest.size(), "a shader is not SPIR-V");
        operations.push_back(
            {rest[0] & kOpcodeMask, Words(rest.begin() + 1, rest.begin() + length)});
        rest = rest.subspan(length);
    }
}

std::uint32_t Module::new_id() {
    return header[kIdBoundWord]++;
}

void Module::decorate(std::uint32_t id, std::uint32_t decoration, std::uint32_t value) {
    const auto first_type = std::ranges::find_if(operations, [](const Operation& operation) {
        return operation.opcode >= kOpTypeVoid && operation.opcode <= kOpTypePointer;
    });
    operations.insert(first_type, Operation{kOpDecorate, {id, decoration, value}});
}

ShaderPointer Module::replace_in(const Shader& original) const {
    Words words = header;
    for (const auto& [opcode, operands] : operations) {
        words.push_back(static_cast<std::uint32_t>(operands.size() + 1) << kWordCountShift |
                        opcode);
        words.insert(words.end(), operands.begin(), operands.end());
    }
    auto shader = std::make_shared<Shader>(original);
    const std::span<const std::byte> bytes = std::as_bytes(std::span(words));
    shader->bytecode.assign(bytes.begin(), bytes.end());
    return shader;
}

}  // namespace bulti::gpu::vulkan::raw
