// Compiles an expression to the instructions of a program, each of which gives one number.
#pragma once

#include "effects/desc/expression/expression.h"
#include "effects/desc/expression/operations.h"

#include <array>

namespace bulti::effects {

struct Operand {
    std::uint32_t word = 0;  ///< A register, or the bits of a literal.
    bool is_literal = true;
};

struct Instruction {
    Operation operation = Operation::Add;
    std::uint32_t component = 0;
    std::array<Operand, 3> operands{};
    std::uint32_t result = 0;  ///< A register.

    [[nodiscard]] glm::uvec4 encoded() const;
    [[nodiscard]] static Instruction decoded(const glm::uvec4& row);
};

/// They leave the expression's components in the registers from `first_result` on. Its own random
/// numbers are those from `first_stream` on.
[[nodiscard]] std::vector<Instruction> compile_expression(const Expression& expression,
                                                          std::uint32_t first_result,
                                                          std::uint32_t first_stream);

}  // namespace bulti::effects
