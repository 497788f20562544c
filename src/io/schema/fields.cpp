#include "io/schema/fields.h"

#include "io/text.h"

#include <fmt/format.h>

#include <cmath>

namespace bulti::io::format {
namespace {

struct TypeName {
    std::string operator()(bool*) const { return "true or false"; }
    std::string operator()(std::uint32_t*) const { return "whole number"; }
    std::string operator()(float*) const { return "number"; }
    std::string operator()(double*) const { return "number"; }
    std::string operator()(std::string*) const { return "name"; }
    std::string operator()(Names) const { return "name, or list of names"; }
    std::string operator()(glm::uvec2*) const { return "[width, height]"; }
    std::string operator()(glm::vec3*) const { return "vector"; }
    std::string operator()(Direction) const { return "direction"; }
    std::string operator()(Scale) const { return "vector or number"; }
    std::string operator()(Rgb) const { return "opaque colour"; }
    std::string operator()(Rgba) const { return "colour"; }
    std::string operator()(Rate*) const { return "number, or frame expression"; }
    std::string operator()(MergedMesh*) const { return "name or path"; }
    std::string operator()(HeightMap*) const { return "path"; }
    std::string operator()(VectorField*) const { return "path"; }
    std::string operator()(DataTexture) const { return "path"; }
    std::string operator()(PropertyValue) const { return "number, vector or colour"; }
    std::string operator()(Properties) const { return "table"; }
    std::string operator()(TextureSource*) const { return "name or path"; }
    std::string operator()(MeshSource*) const { return "name or path"; }
    std::string operator()(const Choice& choice) const { return list_choices(choice.names); }
    std::string operator()(const Subtable&) const { return "table"; }

    std::string operator()(const TableList& list) const {
        return list.takes_one ? "table, or list of tables" : "list of tables";
    }

    template <typename Value>
    std::string operator()(Varies<Value> slot) const {
        constexpr std::array<std::string_view, 4> kMoments{"frame", "spawn", "birth", "life"};
        const bool lacks_curve = slot.moment == Moment::Life && !slot.takes_curve;
        return fmt::format("{}, varies by {}{}",
                           slot.is_direction ? "direction" : bulti::to_string(kValueType<Value>),
                           kMoments.at(static_cast<std::size_t>(slot.moment)),
                           lacks_curve ? " (no curve)" : "");
    }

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
