// Reads the numbers, vectors and colours of one field.
#pragma once

#include "io/schema/fields.h"
#include "io/schema/report.h"

namespace bulti::io::format {

constexpr std::string_view kCurveKey = "over_life";
constexpr std::string_view kExpressionKey = "expr";

[[nodiscard]] bool is_list_of(const Node& node, std::size_t size);

/// Each function reports what is wrong with its node, and then returns a stand-in: the caller sees
/// from the report whether to keep the value.
class ValueReader {
public:
    ValueReader(const Field& field, Report& report) : field_(field), report_(report) {}

    [[nodiscard]] bool boolean(const Node& node) const;
    [[nodiscard]] double number(const Node& node) const;
    [[nodiscard]] std::uint32_t whole_number(const Node& node) const;
    /// Never empty.
    [[nodiscard]] std::string text(const Node& node) const;
    [[nodiscard]] std::uint8_t choice(const Node& node,
                                      std::span<const std::string_view> names) const;
    [[nodiscard]] glm::uvec2 picture_size(const Node& node) const;
    [[nodiscard]] glm::vec3 vector(const Node& node) const;
    [[nodiscard]] glm::vec3 direction(const Node& node) const;
    [[nodiscard]] glm::vec4 color(const Node& node) const;
    [[nodiscard]] glm::vec3 opaque_color(const Node& node) const;
    /// A number within other limits than the field's. `what` replaces "be" in "cannot be 2".
    [[nodiscard]] double bounded(const Node& node, const Limits& limits,
                                 std::string_view what = {}) const;

    /// Reports that the field "must be" `wanted`, and not what `node` is.
    void expected(const Node& node, std::string_view wanted, std::string_view example) const;

    /// Reports `problem`, which follows the field's key in a sentence.
    void refuse(const Node& node, Code code, std::string_view problem, std::string hint) const;

private:
    [[nodiscard]] glm::vec4 hex_color(const Node& node) const;

    const Field& field_;
    Report& report_;
};

}  // namespace bulti::io::format
