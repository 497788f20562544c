// Reads the ranges, curves and expressions of one field.
#pragma once

#include "io/schema/read_context.h"
#include "io/schema/value_reader.h"

namespace bulti::io::format {

/// As with ValueReader, a fault is reported and a stand-in returned.
class VaryingReader {
public:
    VaryingReader(const Field& field, const ReadContext& context)
        : field_(field), context_(context), values_(field, context.report) {}

    /// For float, glm::vec3 and glm::vec4.
    template <typename Value>
    [[nodiscard]] Varying<Value> varying(const Node& node, const Varies<Value>& slot) const;

    [[nodiscard]] Rate rate(const Node& node) const;

private:
    [[nodiscard]] Range<float> range(const Node& node, const Varies<float>& slot) const;
    [[nodiscard]] Range<glm::vec3> range(const Node& node, const Varies<glm::vec3>& slot) const;
    [[nodiscard]] Range<glm::vec4> range(const Node& node, const Varies<glm::vec4>& slot) const;

    template <typename Value>
    [[nodiscard]] Varying<Value> curve(const Node& points, const Varies<Value>& slot) const;

    /// The one member of `{ over_life = ... }` or `{ expr = ... }`; null if it is anything else.
    [[nodiscard]] const Node* only_member(const Node& table, bool takes_curve) const;

    [[nodiscard]] Expression expression(const Node& text, ValueType type, Moment moment) const;

    const Field& field_;
    const ReadContext& context_;
    ValueReader values_;
};

}  // namespace bulti::io::format
