#include "twin/every_function.h"

#include "effects/desc/expression/functions.h"
#include "twin/samples.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

namespace bulti::twin {
namespace {

/// A number or a vector that depends on `function` of the vectors a, b and c.
std::string use_of(const ExpressionFunction& function) {
    const std::string_view name = function.name;
    if (function.signature == Signature::Compare) {
        return fmt::format("floor(a.x * 2) {} floor(b.x * 2) ? 1 : 0", name);
    }
    if (function.signature == Signature::Logic) {
        return function.arity == 1 ? fmt::format("{}(a.y < 0) ? 1 : 0", name)
                                   : fmt::format("a.y < 0 {} c.y < 0.5 ? 1 : 0", name);
    }
    if (function.signature == Signature::Choose) {
        return "a.z < 0 ? b : c";
    }
    if (std::isalpha(name[0]) == 0) {
        return fmt::format("{} {} b", function.arity == 1 ? "" : "a", name);
    }
    // GPUs may give these to only 11 bits, or their values would swamp the others.
    constexpr std::array<std::string_view, 6> kScaledDown{"tan",   "asin", "acos",
                                                          "atan2", "log",  "degrees"};
    return fmt::format("{} * {}({})", std::ranges::count(kScaledDown, name) > 0 ? 0.01 : 1, name,
                       std::string_view("a, b, c").substr(0, 3 * function.arity - 2));
}

}  // namespace

EffectDesc every_function() {
    constexpr std::size_t kPerEmitter = 14;
    const std::span<const ExpressionFunction> functions = expression_functions();
    EffectDesc desc;
    for (std::size_t first = 0; first < functions.size(); first += kPerEmitter) {
        std::string text =
            "a = [random, random, random] * 3 - 1.5; b = [random, random, random] + 0.3;"
            "c = [random, random, random] * 3 - 1; 0";
        for (std::size_t index = first; index < std::min(first + kPerEmitter, functions.size());
             ++index) {
            text += fmt::format(" + {} * ({})", 1 + 0.125 * static_cast<double>(index - first),
                                use_of(functions[index]));
        }
        EmitterDesc emitter = burst_of(60, fmt::format("from {}", functions[first].name));
        emitter.position = expr<glm::vec3>(text);
        desc.emitters.push_back(emitter);
    }
    return desc;
}

}  // namespace bulti::twin
