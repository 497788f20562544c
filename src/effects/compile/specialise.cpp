#include "effects/compile/specialise.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace bulti::effects {
namespace {

/// With more calls of the noise than this, its loop stays rolled up, or FXC would give up.
constexpr std::size_t kMaxUnrolledNoises = 6;
/// With more than this the noise is nearly all of the work, and FXC may give up even so.
constexpr std::size_t kMaxSpecialisedNoises = 12;

std::string text_of(const Instruction& instruction, std::uint32_t address) {
    constexpr std::string_view kWords = "yzw";
    std::array<std::string, 3> operands;
    for (std::size_t index = 0; index < operands.size(); ++index) {
        const Operand& operand = instruction.operands[index];
        operands[index] = operand.is_literal
                              ? fmt::format("number_row({}).{}", address, kWords[index])
                              : fmt::format("registers[{}]", operand.word);
    }
    const bool has_word =
        instruction.operation == Operation::Random || instruction.operation == Operation::Property;
    return fmt::format("registers[{}] = operation{}({}, {}, {}, {}U, {}, particle);\n",
                       instruction.result, static_cast<int>(instruction.operation), operands[0],
                       operands[1], operands[2], has_word ? instruction.operands[0].word : 0,
                       instruction.component);
}

/// The initialiser of a ProgramHeader.
std::string header_text(const Program& program) {
    constexpr std::array<int, 14> kWordsOfFields{1, 1, 2, 1, 1, 1, 1, 2, 2, 2, 2, 2, 1, 1};
    const auto word = [&](int index) { return program.rows[index / 4][index % 4]; };
    std::vector<std::string> fields;
    int first = 0;
    for (const int words : kWordsOfFields) {
        fields.push_back(words == 1 ? fmt::format("{}U", word(first))
                                    : fmt::format("uint2({}U, {}U)", word(first), word(first + 1)));
        first += words;
    }
    return fmt::format("{}", fmt::join(fields, ", "));
}

std::uint32_t first_instruction_of(const glm::uvec4& head) {
    return head.x + head.y * hlsl::kRowsPerKey;
}

/// In expressions and in curl forces.
std::size_t count_noises(const Program& program, std::span<const WrittenModule> modules) {
    std::size_t count = 0;
    for (const WrittenModule& module : modules) {
        const glm::uvec4& head = program.rows[module.address];
        count += module.kind == "Force" && (head.w & 0xFFU) == hlsl::kForceCurl
                     ? head.w >> hlsl::kForceOctavesShift
                     : 0;
        count += std::ranges::count(
            std::span(program.rows).subspan(first_instruction_of(head), head.z), Operation::Noise,
            [](const glm::uvec4& row) { return Instruction::decoded(row).operation; });
    }
    return count;
}

std::string statements_of(const Program& program, std::uint32_t module) {
    const std::vector<glm::uvec4>& rows = program.rows;
    const glm::uvec4& head = rows[module];
    const std::uint32_t first = first_instruction_of(head);
    std::string text = fmt::format("if (module == {}) {{\nmodule_type = {};\n", module, head.w);
    for (std::uint32_t key = head.x; key < first; key += hlsl::kRowsPerKey) {
        text += fmt::format("apply_key({}, {}, {}U, particle, kMaxModuleRows);\n", key, rows[key].x,
                            rows[key].y);
    }
    text += head.z > 0 ? "LOAD_VARIABLES(registers, particle)\n" : "";
    for (std::uint32_t address = first; address < first + head.z; ++address) {
        text += text_of(Instruction::decoded(rows[address]), address);
    }
    return text + "}\n";
}

}  // namespace

bool is_worth_specialising(const Program& program, std::span<const WrittenModule> modules) {
    return program.rows.size() <= kMaxSpecialisedRows &&
           count_noises(program, modules) <= kMaxSpecialisedNoises;
}

std::string specialise(const Program& program, std::span<const WrittenModule> modules,
                       std::uint32_t registers) {
    std::map<std::string_view, std::string> bodies{{"Force", ""}, {"Collider", ""}};
    for (const WrittenModule& module : modules) {
        bodies[module.kind] += statements_of(program, module.address);
    }
    std::string functions;
    for (const auto& [kind, body] : bodies) {
        functions +=
            fmt::format("void run_{}(uint module, Particle particle) {{\n{}}}\n", kind, body);
    }
    return fmt::format(
        "#ifdef GENERATED_HEADER\n"
        "static const ProgramHeader header = {{{}}};\n"
        "static const uint kProgramRows = {};\n"
        "static const uint kRegisterCount = {};\n"
        "{}#else\n{}#endif\n",
        header_text(program), program.rows.size(), registers,
        count_noises(program, modules) > kMaxUnrolledNoises ? "#define CORNER_LOOP [loop]\n" : "",
        functions);
}

}  // namespace bulti::effects
