// Works out an expression for one particle.
#pragma once

#include "effects/desc/expression/expression.h"
#include "twin/dice.h"

#include <functional>

namespace bulti::twin {

/// What an expression's names stand for. A number fills all four components.
struct Names {
    std::span<const PropertyDesc> properties;
    std::function<glm::dvec4(Variable)> variable;
    Dice dice;
    std::uint32_t first_stream = 0;  ///< Of the expression's own random numbers.
};

/// In floats, as the functions are. What is not finite becomes 0.
[[nodiscard]] glm::dvec4 work_out(const Expression& expression, const Names& names);

/// The library's function of one vector that expressions call `name`.
[[nodiscard]] glm::dvec3 call(std::string_view name, const glm::dvec3& argument);

}  // namespace bulti::twin
