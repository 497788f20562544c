// A small typed language with no loops, for `{ expr = "..." }`. Text is parsed into nodes here, and
// only nodes go on to the evaluator and to programs, so nothing that a user types reaches a shader.
#pragma once

#include "core/math.h"
#include "core/result.h"

#include <cstdint>
#include <span>

namespace bulti {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

constexpr std::size_t kMaxExpressionLength = 2000;

enum class ValueType : std::uint8_t { Number, Vector, Color, Truth };

/// A named value that a host can change for each instance.
struct PropertyDesc {
    std::string name;
    ValueType type = ValueType::Number;
    glm::vec4 value{0.0F};  ///< A number is in x.
    /// Values are clamped to these, which lets a rate or a lifetime that uses them be bounded.
    float minimum = -std::numeric_limits<float>::infinity();
    float maximum = std::numeric_limits<float>::infinity();
};

/// When an expression is worked out. Each moment knows all that the ones before it do.
enum class Moment : std::uint8_t {
    Frame,  ///< On the CPU, with no particle: time and properties.
    Spawn,  ///< A particle has an id and random numbers.
    Birth,  ///< It has a position and a lifetime too.
    Life,   ///< And an age and a velocity.
};

enum class Variable : std::uint8_t { Time, Id, Position, Lifetime, Age, Life, Velocity, Speed };

struct ExpressionNode {
    enum class Kind : std::uint8_t {
        Literal,
        Variable,      ///< `index` is a Variable.
        Property,      ///< `index` is into the effect's properties.
        Random,        ///< `index` counts this expression's own draws.
        SharedRandom,  ///< `index` names a draw that all of the emitter's expressions share.
        Call,          ///< `index` is into expression_functions().
        Component,     ///< `index` is 0 to 3.
        Convert,  ///< Spreads a number, drops a colour's alpha, or gives a vector an alpha of 1.
        Compose,  ///< A vector or a colour from numbers.
    };

    Kind kind = Kind::Literal;
    ValueType type = ValueType::Number;
    std::uint32_t index = 0;
    float number = 0.0F;
    std::vector<std::uint32_t> inputs;  ///< Earlier nodes.
};

struct Expression {
    std::string text;
    std::vector<ExpressionNode> nodes;
    std::uint32_t result = 0;
};

/// An error's location has only a column, which counts within `text`.
[[nodiscard]] Result<Expression> parse_expression(std::string_view text, ValueType type,
                                                  Moment moment,
                                                  std::span<const PropertyDesc> properties);

/// Whether it can give one particle different values at different times.
[[nodiscard]] bool varies_in_life(const Expression& expression);

/// Whether `name` is well formed and means nothing else in an expression.
[[nodiscard]] bool is_free_name(std::string_view name);

/// With no particle: random numbers are 0, and each variable but the time is `others`. A number
/// fills all four components. What is not finite becomes 0, as it does on the GPU.
[[nodiscard]] glm::vec4 evaluate(const Expression& expression, double time,
                                 std::span<const glm::vec4> properties, double others = 0.0);

struct Interval {
    double low = -kInfinity;
    double high = kInfinity;
};

/// Bounds that every component of every result lies within.
[[nodiscard]] Interval bounds_of(const Expression& expression,
                                 std::span<const PropertyDesc> properties);

[[nodiscard]] std::string_view to_string(ValueType type);

}  // namespace bulti
