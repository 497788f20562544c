#include "effects/compile/specialise.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

namespace bulti::effects {
namespace {

/// With more calls of the noise than this, its loop stays rolled up, or FXC would give up.
constexpr std::size_t kMaxUnrolledNoises = 6;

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

class Specialiser {
public:
    explicit Specialiser(const Program& program) : rows_(program.rows) {}

    std::string statements_of(std::uint32_t module) {
        const glm::uvec4& head = rows_[module];
        std::string text = fmt::format("if (module == {}) {{\nmodule_type = {};\n", module, head.w);
        std::uint32_t address = head.x;
        for (std::uint32_t key = 0; key < head.y; ++key, address += hlsl::kRowsPerKey) {
            text += fmt::format("apply_key({}, {}, {}U, particle, kMaxModuleRows);\n", address,
                                rows_[address].x, rows_[address].y);
        }
        text += head.z > 0 ? "LOAD_VARIABLES(registers, particle)\n" : "";
        for (std::uint32_t count = 0; count < head.z; ++count, ++address) {
            const Instruction instruction = Instruction::decoded(rows_[address]);
            noises_ += instruction.operation == Operation::Noise ? 1 : 0;
            text += text_of(instruction, address);
        }
        return text + "}\n";
    }

    [[nodiscard]] bool has_much_noise() const { return noises_ > kMaxUnrolledNoises; }

private:
    const std::vector<glm::uvec4>& rows_;
    std::size_t noises_ = 0;
};

}  // namespace

std::string specialise(const Program& program, std::span<const WrittenModule> modules,
                       std::uint32_t registers) {
    Specialiser specialiser(program);
    std::map<std::string_view, std::string> bodies{{"Force", ""}, {"Collider", ""}};
    for (const WrittenModule& module : modules) {
        bodies[module.kind] += specialiser.statements_of(module.address);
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
        specialiser.has_much_noise() ? "#define CORNER_LOOP [loop]\n" : "", functions);
}

}  // namespace bulti::effects
