// Writes an emitter's HLSL. Numbers never appear in the text: each becomes a reference to the
// parameter buffer, so changing one compiles nothing.
#pragma once

#include "effects/compile/compiled_effect.h"

#include <string_view>

namespace bulti::effects {

class CodeWriter {
public:
    /// Each returns an HLSL expression for its argument.
    [[nodiscard]] std::string value(float number);
    [[nodiscard]] std::string value(const glm::vec3& vector);
    [[nodiscard]] std::string value(const glm::vec4& vector);

    /// An expression in `particle`. `stream` names one of the kRandom constants of shared.h.
    template <typename Value>
    [[nodiscard]] std::string value(const Range<Value>& range, std::string_view stream);

    /// Defines `name(Particle particle, float life)`.
    template <typename Value>
    void curve(std::string_view name, const Curve<Value>& curve, std::string_view stream);

    /// Defines a function that returns `expression`.
    void function(std::string_view signature, std::string_view expression);

    /// Defines a constant, for choices that change what the kernels do.
    void constant(std::string_view declaration, std::string_view expression);

    [[nodiscard]] EmitterCode finish() &&;

private:
    std::string text_;
    std::vector<glm::vec4> parameters_;
    std::size_t scalar_row_ = 0;  ///< The row that scalars are being packed into.
    int scalars_in_row_ = 4;
};

}  // namespace bulti::effects
