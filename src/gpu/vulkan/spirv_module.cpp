#include "gpu/vulkan/spirv_module.h"

#include "core/assert.h"

#include <algorithm>
#include <cstring>

namespace bulti::gpu::vulkan {
namespace {

constexpr std::size_t kHeaderWords = 5;
constexpr std::size_t kIdBoundWord = 3;
constexpr std::uint32_t kWordCountShift = 16;
constexpr std::uint32_t kOpcodeMask = 0xFFFF;

bool declares_type(Op opcode) {
    return opcode >= Op::TypeVoid && opcode <= Op::TypePipe;
}

bool has_typed_result(Op opcode) {
    switch (opcode) {
        case Op::Undef:
        case Op::FunctionCall:
        case Op::Variable:
        case Op::ImageTexelPointer:
        case Op::Load:
        case Op::AccessChain:
        case Op::InBoundsAccessChain:
        case Op::CompositeExtract:
        case Op::CopyObject:
        case Op::ImageRead:
        case Op::Select:
        case Op::Phi:
            return true;
        default:  // Every kind of constant lies in this range.
            return opcode >= Op::ConstantTrue && opcode <= Op::FunctionParameter;
    }
}

Instruction decode(std::span<const std::uint32_t> words) {
    Instruction instruction{.opcode = static_cast<Op>(words[0] & kOpcodeMask)};
    words = words.subspan(1);
    const auto take = [&words] {
        BULTI_ASSERT(!words.empty(), "a shader is not SPIR-V");
        const std::uint32_t first = words.front();
        words = words.subspan(1);
        return first;
    };
    if (has_typed_result(instruction.opcode)) {
        instruction.type = take();
        instruction.result = take();
    } else if (declares_type(instruction.opcode)) {
        instruction.result = take();
    }
    instruction.operands.assign(words.begin(), words.end());
    return instruction;
}

void append(const Instruction& instruction, Words& words) {
    const std::size_t first = words.size();
    words.push_back(static_cast<std::uint32_t>(instruction.opcode));
    for (const SpirvId id : {instruction.type, instruction.result}) {
        if (id != 0) {
            words.push_back(id);
        }
    }
    words.insert(words.end(), instruction.operands.begin(), instruction.operands.end());
    words[first] |= static_cast<std::uint32_t>(words.size() - first) << kWordCountShift;
}

}  // namespace

SpirvModule::SpirvModule(std::span<const std::uint32_t> words) {
    BULTI_ASSERT(words.size() > kHeaderWords, "a shader is not SPIR-V");
    header_.assign(words.begin(), words.begin() + kHeaderWords);
    for (words = words.subspan(kHeaderWords); !words.empty();) {
        const std::uint32_t length = words[0] >> kWordCountShift;
        BULTI_ASSERT(length > 0 && length <= words.size(), "a shader is not SPIR-V");
        instructions_.push_back(decode(words.first(length)));
        words = words.subspan(length);
    }
    index_instructions();
}

SpirvModule SpirvModule::of(const Shader& shader) {
    Words words(shader.bytecode.size() / sizeof(std::uint32_t));
    std::memcpy(words.data(), shader.bytecode.data(), std::span(words).size_bytes());
    return SpirvModule(words);
}

void SpirvModule::index_instructions() {
    definitions_.clear();
    decorations_.clear();
    for (std::size_t index = 0; index < instructions_.size(); ++index) {
        const Instruction& instruction = instructions_[index];
        if (instruction.result != 0) {
            definitions_[instruction.result] = index;
        } else if (instruction.opcode == Op::Decorate || instruction.opcode == Op::MemberDecorate) {
            decorations_.push_back(index);
        }
    }
}

Words SpirvModule::words() const {
    Words words = header_;
    for (const std::uint32_t capability : added_capabilities_) {
        append({.opcode = Op::Capability, .operands = {capability}}, words);
    }
    for (const Instruction& instruction : instructions_) {
        append(instruction, words);
    }
    return words;
}

ShaderPointer SpirvModule::replace_in(const Shader& original) const {
    const Words edited = words();
    const std::span<const std::byte> bytes = std::as_bytes(std::span(edited));
    auto shader = std::make_shared<Shader>(original);
    shader->bytecode.assign(bytes.begin(), bytes.end());
    return shader;
}

std::size_t SpirvModule::find(Op opcode) const {
    return std::ranges::find(instructions_, opcode, &Instruction::opcode) - instructions_.begin();
}

Instruction& SpirvModule::definition(SpirvId id) {
    return instructions_[definitions_.at(id)];
}

Instruction& SpirvModule::pointee(const Instruction& variable) {
    return definition(definition(variable.type).operands.at(1));
}

std::string SpirvModule::name(SpirvId id) const {
    for (const Instruction& instruction : instructions_) {
        if (instruction.opcode == Op::Name && instruction.operands[0] == id) {
            return reinterpret_cast<const char*>(&instruction.operands[1]);
        }
    }
    return {};
}

std::optional<std::span<std::uint32_t>> SpirvModule::decoration(
    SpirvId id, std::uint32_t kind, std::optional<std::uint32_t> member) {
    // OpDecorate id kind values...; OpMemberDecorate id member kind values...
    const Op opcode = member ? Op::MemberDecorate : Op::Decorate;
    const std::size_t kind_operand = member ? 2 : 1;
    for (const std::size_t index : decorations_) {
        Words& operands = instructions_[index].operands;
        if (instructions_[index].opcode == opcode && operands[0] == id &&
            (!member || operands[1] == *member) && operands[kind_operand] == kind) {
            return std::span(operands).subspan(kind_operand + 1);
        }
    }
    return std::nullopt;
}

std::uint32_t SpirvModule::decoration_value(SpirvId id, std::uint32_t kind) {
    const std::optional<std::span<std::uint32_t>> values = decoration(id, kind);
    return values ? values->front() : 0;
}

void SpirvModule::redecorate(SpirvId id, std::uint32_t kind, std::optional<std::uint32_t> member,
                             std::uint32_t value) {
    if (const std::optional<std::span<std::uint32_t>> values = decoration(id, kind, member)) {
        values->front() = value;
    }
}

void SpirvModule::add_capability(std::uint32_t capability) {
    std::erase(added_capabilities_, capability);
    added_capabilities_.push_back(capability);
}

SpirvId SpirvModule::new_id() {
    return header_[kIdBoundWord]++;
}

void SpirvModule::remove_capability(std::uint32_t capability) {
    std::erase(added_capabilities_, capability);
    std::erase_if(instructions_, [capability](const Instruction& instruction) {
        return instruction.opcode == Op::Capability && instruction.operands.at(0) == capability;
    });
    index_instructions();
}

void SpirvModule::insert(std::size_t index, Instruction instruction) {
    BULTI_ASSERT(index <= instructions_.size(), "a shader lacks a section");
    instructions_.insert(instructions_.begin() + static_cast<std::ptrdiff_t>(index),
                         std::move(instruction));
    index_instructions();
}

void SpirvModule::decorate(SpirvId id, std::uint32_t kind, std::uint32_t value) {
    const std::size_t first_type =
        std::ranges::find_if(instructions_, declares_type, &Instruction::opcode) -
        instructions_.begin();
    insert(first_type, {.opcode = Op::Decorate, .operands = {id, kind, value}});
}

}  // namespace bulti::gpu::vulkan
