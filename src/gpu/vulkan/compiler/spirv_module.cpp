#include "gpu/vulkan/compiler/spirv_module.h"

#include <memory>

namespace bulti::gpu::vulkan {
namespace {

constexpr std::size_t kHeaderWords = 5;
constexpr std::size_t kIdBoundWord = 3;

spv_result_t collect(void* instructions, const spv_parsed_instruction_t* parsed) {
    const std::size_t skipped =
        std::size_t{1} + (parsed->type_id != 0 ? 1 : 0) + (parsed->result_id != 0 ? 1 : 0);
    static_cast<std::vector<Instruction>*>(instructions)
        ->push_back({static_cast<spv::Op>(parsed->opcode), parsed->type_id, parsed->result_id,
                     Words(parsed->words + skipped, parsed->words + parsed->num_words)});
    return SPV_SUCCESS;
}

void append(const Instruction& instruction, Words& words) {
    const std::size_t first = words.size();
    words.push_back(instruction.opcode);
    for (const spv::Id id : {instruction.type, instruction.result}) {
        if (id != 0) {
            words.push_back(id);
        }
    }
    words.insert(words.end(), instruction.operands.begin(), instruction.operands.end());
    words[first] |= static_cast<std::uint32_t>(words.size() - first) << spv::WordCountShift;
}

}  // namespace

Result<SpirvModule> SpirvModule::parse(const Words& words) {
    const std::unique_ptr<spv_context_t, decltype(&spvContextDestroy)> context(
        spvContextCreate(kSpirvTarget), spvContextDestroy);
    SpirvModule parsed;
    if (spvBinaryParse(context.get(), &parsed.instructions_, words.data(), words.size(), nullptr,
                       collect, nullptr) != SPV_SUCCESS) {
        return fail(Code::ShaderCompile, "the compiler made SPIR-V that cannot be read");
    }
    parsed.header_.assign(words.begin(), words.begin() + kHeaderWords);
    parsed.definitions_.resize(words[kIdBoundWord]);
    for (std::size_t index = 0; index < parsed.instructions_.size(); ++index) {
        const Instruction& instruction = parsed.instructions_[index];
        parsed.definitions_.at(instruction.result) = index;
        if (instruction.opcode == spv::OpDecorate || instruction.opcode == spv::OpMemberDecorate) {
            parsed.decorations_.push_back(index);
        }
    }
    return parsed;
}

Words SpirvModule::words() const {
    Words words = header_;
    for (const std::uint32_t capability : added_capabilities_) {
        append({.opcode = spv::OpCapability, .operands = {capability}}, words);
    }
    for (const Instruction& instruction : instructions_) {
        if (instruction.opcode != spv::OpNop) {
            append(instruction, words);
        }
    }
    return words;
}

Instruction& SpirvModule::definition(spv::Id id) {
    return instructions_[definitions_.at(id)];
}

Instruction& SpirvModule::pointee(const Instruction& variable) {
    return definition(definition(variable.type).operands.at(1));
}

std::string SpirvModule::name(spv::Id id) const {
    for (const Instruction& instruction : instructions_) {
        if (instruction.opcode == spv::OpName && instruction.operands[0] == id) {
            return reinterpret_cast<const char*>(&instruction.operands[1]);
        }
    }
    return {};
}

std::optional<std::span<std::uint32_t>> SpirvModule::decoration(
    spv::Id id, spv::Decoration kind, std::optional<std::uint32_t> member) {
    // OpDecorate id kind values...; OpMemberDecorate id member kind values...
    const spv::Op opcode = member ? spv::OpMemberDecorate : spv::OpDecorate;
    const std::size_t kind_operand = member ? 2 : 1;
    for (const std::size_t index : decorations_) {
        Words& operands = instructions_[index].operands;
        if (instructions_[index].opcode == opcode && operands[0] == id &&
            (!member || operands[1] == *member) &&
            operands[kind_operand] == static_cast<std::uint32_t>(kind)) {
            return std::span(operands).subspan(kind_operand + 1);
        }
    }
    return std::nullopt;
}

std::uint32_t SpirvModule::decoration_value(spv::Id id, spv::Decoration kind) {
    const std::optional<std::span<std::uint32_t>> values = decoration(id, kind);
    return values ? values->front() : 0;
}

void SpirvModule::redecorate(spv::Id id, spv::Decoration kind, std::optional<std::uint32_t> member,
                             std::uint32_t value) {
    if (const std::optional<std::span<std::uint32_t>> values = decoration(id, kind, member)) {
        values->front() = value;
    }
}

void SpirvModule::add_capability(spv::Capability capability) {
    remove_capability(capability);
    added_capabilities_.push_back(capability);
}

void SpirvModule::remove_capability(spv::Capability capability) {
    const Words operands{static_cast<std::uint32_t>(capability)};
    std::erase(added_capabilities_, operands[0]);
    for (Instruction& instruction : instructions_) {
        if (instruction.opcode == spv::OpCapability && instruction.operands == operands) {
            instruction.opcode = spv::OpNop;
        }
    }
}

}  // namespace bulti::gpu::vulkan
