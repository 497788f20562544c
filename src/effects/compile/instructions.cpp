#include "effects/compile/instructions.h"

#include "effects/compile/program.h"
#include "effects/desc/expression/functions.h"

#include <algorithm>
#include <bit>

namespace bulti::effects {
namespace {

/// Until registers are allocated, instruction N gives this one plus N.
constexpr std::uint32_t kFirstVirtual = 1U << 16U;

using Components = std::array<Operand, 4>;

Operand literal(float number) {
    return {std::bit_cast<std::uint32_t>(number)};
}

Operand in_register(std::uint32_t number) {
    return {number, false};
}

bool is_virtual(const Operand& operand) {
    return !operand.is_literal && operand.word >= kFirstVirtual;
}

Components spread(const Operand& operand) {
    return {operand, operand, operand, operand};
}

std::uint32_t components_in(ValueType type) {
    return type == ValueType::Color ? 4 : type == ValueType::Vector ? 3 : 1;
}

/// Writes an instruction for each component of each node, whether or not the result needs it.
class Scalariser {
public:
    Scalariser(const Expression& expression, std::uint32_t first_stream)
        : expression_(expression), first_stream_(first_stream) {}

    std::vector<Instruction> run(std::uint32_t first_result) && {
        for (const ExpressionNode& node : expression_.nodes) {
            values_.push_back(value_of(node));
        }
        const std::uint32_t count = components_in(expression_.nodes[expression_.result].type);
        for (std::uint32_t component = 0; component < count; ++component) {
            code_.push_back({.operation = Operation::Finite,
                             .operands = {values_[expression_.result][component]},
                             .result = first_result + component});
        }
        return std::move(code_);
    }

private:
    Operand emit(Operation operation, const std::array<Operand, 3>& operands,
                 std::uint32_t component = 0) {
        const std::uint32_t result = kFirstVirtual + static_cast<std::uint32_t>(code_.size());
        code_.push_back({operation, component, operands, result});
        return in_register(result);
    }

    /// One instruction for each component, all with the same operands.
    Components emit_each(ValueType type, Operation operation,
                         const std::array<Operand, 3>& operands) {
        Components result = spread(emit(operation, operands));
        for (std::uint32_t component = 1; component < components_in(type); ++component) {
            result[component] = emit(operation, operands, component);
        }
        return result;
    }

    Components variable(Variable which) {
        constexpr std::uint32_t kVelocity = hlsl::kVariableVelocity;
        switch (which) {
            case Variable::Time:
                return spread(in_register(hlsl::kVariableTime));
            case Variable::Id:
                return spread(in_register(hlsl::kVariableId));
            case Variable::Lifetime:
                return spread(in_register(hlsl::kVariableLifetime));
            case Variable::Age:
                return spread(in_register(hlsl::kVariableAge));
            case Variable::Life:
                return spread(in_register(hlsl::kVariableLife));
            case Variable::Speed:
                return spread(in_register(hlsl::kVariableSpeed));
            case Variable::Velocity:
                return {in_register(kVelocity), in_register(kVelocity + 1),
                        in_register(kVelocity + 2)};
            case Variable::Position:
                break;
        }
        // A module works out the offset before any of its other expressions.
        return emit_each(ValueType::Vector, Operation::Position,
                         {in_register(hlsl::kOffset), in_register(hlsl::kOffset + 1),
                          in_register(hlsl::kOffset + 2)});
    }

    Components of_two_vectors(Operation operation, const Components& a, const Components& b) {
        using enum Operation;
        if (operation == Distance) {
            const Operand x = emit(Subtract, {a[0], b[0]});
            const Operand y = emit(Subtract, {a[1], b[1]});
            return spread(emit(Length, {x, y, emit(Subtract, {a[2], b[2]})}));
        }
        if (operation == Dot) {
            const Operand partial = emit(MultiplyAdd, {a[1], b[1], emit(Multiply, {a[0], b[0]})});
            return spread(emit(MultiplyAdd, {a[2], b[2], partial}));
        }
        Components crossed;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::size_t next = (axis + 1) % 3;
            const std::size_t last = (axis + 2) % 3;
            const Operand ahead = emit(Multiply, {a[next], b[last]});
            crossed[axis] = emit(Subtract, {ahead, emit(Multiply, {a[last], b[next]})});
        }
        return crossed;
    }

    Components call(const ExpressionNode& node, const std::array<Components, 4>& in) {
        constexpr std::uint32_t kPlainNoise = 3;  // The component of Operation::Noise.
        const ExpressionFunction& function = expression_functions()[node.index];
        const bool measures = function.signature == Signature::VectorsToNumber;
        if (measures || function.signature == Signature::VectorsToVector) {
            const std::array<Operand, 3> vector{in[0][0], in[0][1], in[0][2]};
            return function.arity == 2 ? of_two_vectors(function.operation, in[0], in[1])
                   : measures          ? spread(emit(function.operation, vector, kPlainNoise))
                                       : emit_each(node.type, function.operation, vector);
        }
        Components result = spread(emit(function.operation, {in[0][0], in[1][0], in[2][0]}));
        for (std::uint32_t part = 1; part < components_in(node.type); ++part) {
            result[part] = emit(function.operation, {in[0][part], in[1][part], in[2][part]});
        }
        return result;
    }

    /// A number or a truth is in all four components.
    Components value_of(const ExpressionNode& node) {
        using Kind = ExpressionNode::Kind;
        std::array<Components, 4> in{};
        for (std::size_t index = 0; index < node.inputs.size(); ++index) {
            in.at(index) = values_[node.inputs[index]];
        }
        switch (node.kind) {
            case Kind::Literal:
                return spread(literal(node.number));
            case Kind::Variable:
                return variable(static_cast<Variable>(node.index));
            case Kind::Property:
                return emit_each(node.type, Operation::Property, {Operand{node.index}});
            case Kind::Random:
                return spread(emit(Operation::Random, {Operand{first_stream_ + node.index}}));
            case Kind::SharedRandom:
                return spread(emit(Operation::Random, {Operand{hlsl::kRandomShared + node.index}}));
            case Kind::Call:
                return call(node, in);
            case Kind::Component:
                return spread(in[0].at(node.index));
            case Kind::Convert:
                if (expression_.nodes[node.inputs[0]].type == ValueType::Vector) {
                    in[0][3] = literal(1.0F);
                }
                return in[0];
            case Kind::Compose:
                break;
        }
        return {in[0][0], in[1][0], in[2][0], in[3][0]};
    }

    const Expression& expression_;
    std::uint32_t first_stream_;
    std::vector<Components> values_;
    std::vector<Instruction> code_;
};

/// For each instruction, the last that needs its result; 0 if none does.
std::vector<std::size_t> last_uses(const std::vector<Instruction>& code) {
    std::vector<std::size_t> uses(code.size());
    for (std::size_t index = code.size(); index-- > 0;) {
        if (code[index].result < kFirstVirtual || uses[index] != 0) {
            for (const Operand& operand : code[index].operands) {
                if (is_virtual(operand)) {
                    std::size_t& use = uses[operand.word - kFirstVirtual];
                    use = std::max(use, index);
                }
            }
        }
    }
    return uses;
}

/// Linear scan. It also leaves out the instructions whose results nothing needs.
std::vector<Instruction> allocate_registers(std::vector<Instruction> code) {
    const std::vector<std::size_t> uses = last_uses(code);
    std::vector<std::size_t> held_until;  // For each temporary.
    std::vector<Instruction> allocated;
    for (std::size_t index = 0; index < code.size(); ++index) {
        Instruction& instruction = code[index];
        if (instruction.result >= kFirstVirtual) {
            if (uses[index] == 0) {
                continue;
            }
            auto free =
                std::ranges::find_if(held_until, [&](std::size_t end) { return end <= index; });
            free = free != held_until.end() ? free : held_until.insert(free, 0);
            *free = uses[index];
            instruction.result =
                hlsl::kFirstTemporary + static_cast<std::uint32_t>(free - held_until.begin());
        }
        for (Operand& operand : instruction.operands) {
            operand.word =
                is_virtual(operand) ? code[operand.word - kFirstVirtual].result : operand.word;
        }
        allocated.push_back(instruction);
    }
    return allocated;
}

}  // namespace

glm::uvec4 Instruction::encoded() const {
    glm::uvec4 row(static_cast<std::uint32_t>(operation) |
                       component << hlsl::kInstructionComponentShift |
                       result << hlsl::kInstructionResultShift,
                   operands[0].word, operands[1].word, operands[2].word);
    for (std::uint32_t index = 0; index < operands.size(); ++index) {
        row.x |= (operands[index].is_literal ? 1U : 0U)
                 << (hlsl::kInstructionLiteralsShift + index);
    }
    return row;
}

Instruction Instruction::decoded(const glm::uvec4& row) {
    Instruction instruction{.operation = static_cast<Operation>(row.x & 0xFFU),
                            .component = row.x >> hlsl::kInstructionComponentShift & 3U,
                            .result = row.x >> hlsl::kInstructionResultShift};
    for (std::uint32_t index = 0; index < instruction.operands.size(); ++index) {
        instruction.operands[index] = {
            row[static_cast<int>(index) + 1],
            (row.x >> (hlsl::kInstructionLiteralsShift + index) & 1U) != 0};
    }
    return instruction;
}

std::vector<Instruction> compile_expression(const Expression& expression,
                                            std::uint32_t first_result,
                                            std::uint32_t first_stream) {
    return allocate_registers(Scalariser(expression, first_stream).run(first_result));
}

}  // namespace bulti::effects
