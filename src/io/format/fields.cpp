#include "io/format/fields.h"

#include "io/text.h"

#include <fmt/core.h>

#include <cmath>

namespace bulti::io::format {
namespace {

struct TypeName {
    std::string operator()(bool*) const { return "true or false"; }
    std::string operator()(std::uint32_t*) const { return "whole number"; }
    std::string operator()(float*) const { return "number"; }
    std::string operator()(double*) const { return "number"; }
    std::string operator()(std::string*) const { return "name"; }
    std::string operator()(glm::uvec2*) const { return "[width, height]"; }
    std::string operator()(glm::vec3*) const { return "vector"; }
    std::string operator()(Direction) const { return "direction"; }
    std::string operator()(Scale) const { return "vector or number"; }
    std::string operator()(Rgb) const { return "opaque colour"; }
    std::string operator()(Rgba) const { return "colour"; }
    std::string operator()(Rate*) const { return "number"; }
    std::string operator()(Varies<float> slot) const {
        return slot.takes_curve ? "curve" : "range";
    }
    std::string operator()(Varies<glm::vec3> slot) const {
        return slot.is_direction ? "direction" : "vector";
    }
    std::string operator()(Varies<glm::vec4>) const { return "colour curve"; }
    std::string operator()(TextureSource*) const { return "name or path"; }
    std::string operator()(MeshSource*) const { return "name or path"; }
    std::string operator()(const Choice& choice) const { return list_choices(choice.names); }
    std::string operator()(const Subtable&) const { return "table"; }
    std::string operator()(const TableList&) const { return "list of tables"; }
    std::string operator()(Reserved) const { return "reserved"; }

    template <typename Value>
    std::string operator()(std::optional<Value>*) const {
        return (*this)(static_cast<Value*>(nullptr));
    }
};

/// Very large and very small powers of ten read best as 1e6 and 1e-6.
std::string bound_text(double bound) {
    constexpr double kLongestPlainExponent = 4.0;
    const double exponent = std::round(std::log10(std::abs(bound)));
    if (bound != 0.0 && std::abs(exponent) > kLongestPlainExponent &&
        std::abs(std::abs(bound) / std::pow(10.0, exponent) - 1.0) < 1e-9) {
        return fmt::format("{}1e{}", bound < 0.0 ? "-" : "", exponent);
    }
    return fmt::format("{}", bound);
}

}  // namespace

std::string type_name(const Slot& slot) {
    return std::visit(TypeName{}, slot);
}

std::string to_string(const Limits& limits) {
    if (limits.low == limits.high) {
        return limits.low == 0.0 ? "" : bound_text(limits.low);
    }
    return fmt::format("{} to {}{}{}", bound_text(limits.low), bound_text(limits.high),
                       limits.unit.empty() ? "" : " ", limits.unit);
}

}  // namespace bulti::io::format
