// Writes an emitter's "generated.hlsli". None of the user's text goes into it, and no number: each
// becomes a reference to the parameter buffer, so changing one compiles nothing.
#pragma once

#include "effects/compile/compiled_effect.h"

#include <string_view>

namespace bulti::effects {

class CodeWriter {
public:
    explicit CodeWriter(const EffectDesc& effect);

    /// Each returns an HLSL expression for its argument.
    [[nodiscard]] std::string value(float number);
    [[nodiscard]] std::string value(const glm::vec3& vector);
    [[nodiscard]] std::string value(const glm::vec4& vector);

    /// Adds rows to the parameters, and returns the index of the first.
    [[nodiscard]] std::size_t rows(std::span<const glm::vec4> rows);

    /// Defines `emitter_<name>(Particle particle)`, and returns a call to it. The name also picks
    /// the value's random numbers, so editing one value leaves the draws of the others alone.
    template <typename Value>
    std::string define(std::string_view name, const Varying<Value>& varying);

    void function(std::string_view signature, std::string_view body);
    /// Defines `float emitter_<name>()`.
    void number(std::string_view name, float number);

    /// Constants, for choices that change what the kernels do.
    void flag(std::string_view name, bool value);
    void count(std::string_view name, std::size_t value);

    void append(std::string_view text) { text_ += text; }

    [[nodiscard]] EmitterCode finish() &&;

private:
    template <typename Value>
    [[nodiscard]] std::string pick(const Range<Value>& range, std::uint32_t stream);
    template <typename Value>
    [[nodiscard]] std::string curve_body(const Varying<Value>& curve, std::uint32_t stream);
    [[nodiscard]] std::string expression_body(const Expression& expression, std::uint32_t stream);
    [[nodiscard]] std::string node_text(const Expression& expression, const ExpressionNode& node,
                                        std::uint32_t stream);

    std::size_t property_count_;
    std::string text_;
    std::vector<glm::vec4> parameters_;
    std::size_t scalar_row_ = 0;  ///< The row that scalars are being packed into.
    int scalars_in_row_ = 4;
};

}  // namespace bulti::effects
