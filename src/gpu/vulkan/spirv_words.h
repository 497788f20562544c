// Editing SPIR-V word by word, for pipelines, which are made where no compiler is linked.
#pragma once

#include "gpu/shader.h"

namespace bulti::gpu::vulkan::raw {

using Words = std::vector<std::uint32_t>;

// Numbers from the SPIR-V specification.
constexpr std::uint32_t kOpEntryPoint = 15;
constexpr std::uint32_t kOpExecutionMode = 16;
constexpr std::uint32_t kOpCapability = 17;
constexpr std::uint32_t kOpTypeVoid = 19;
constexpr std::uint32_t kOpTypeInt = 21;
constexpr std::uint32_t kOpTypeFloat = 22;
constexpr std::uint32_t kOpTypeVector = 23;
constexpr std::uint32_t kOpTypePointer = 32;
constexpr std::uint32_t kOpConstant = 43;
constexpr std::uint32_t kOpFunction = 54;
constexpr std::uint32_t kOpVariable = 59;
constexpr std::uint32_t kOpStore = 62;
constexpr std::uint32_t kOpDecorate = 71;
constexpr std::uint32_t kOpReturn = 253;
constexpr std::uint32_t kStorageOutput = 3;

struct Operation {
    std::uint32_t opcode = 0;
    Words operands;  ///< Every word after the first.
};

struct Module {
    Words header;
    std::vector<Operation> operations;

    explicit Module(const Shader& shader);

    [[nodiscard]] std::uint32_t new_id();
    /// Adds a decoration, in the section where those belong.
    void decorate(std::uint32_t id, std::uint32_t decoration, std::uint32_t value);
    /// `original` with this module as its bytecode.
    [[nodiscard]] ShaderPointer replace_in(const Shader& original) const;
};

}  // namespace bulti::gpu::vulkan::raw
