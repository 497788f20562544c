#include "session/property_settings.h"

#include "io/schema/field_helpers.h"
#include "io/schema/value_reader.h"
#include "io/text.h"
#include "session/effect_edits.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace bulti::tool {
namespace {

Failure unknown_property(std::string_view name, const std::set<std::string>& declared) {
    const std::vector<std::string_view> names(declared.begin(), declared.end());
    return fail(Code::UnknownKey,
                fmt::format("--set: the scene has no property {}", io::quote(name)),
                names.empty() ? "declare it under [properties]"
                              : fmt::format("the nearest is '{}'", nearest(name, names)));
}

Result<void> set_one_property(PropertyDesc& property, std::span<const float> numbers,
                              std::set<std::string>& notes) {
    const bool fits = property.type == ValueType::Number   ? numbers.size() == 1
                      : property.type == ValueType::Vector ? numbers.size() == 3
                                                           : numbers.size() >= 3;
    if (!fits) {
        const std::string_view example = property.type == ValueType::Number   ? "0.5"
                                         : property.type == ValueType::Vector ? "1,0.5,0"
                                                                              : "1,0.5,0,1";
        return fail(Code::BadValue,
                    fmt::format("--set: property '{}' takes a {}, not {}", property.name,
                                to_string(property.type), fmt::join(numbers, ",")),
                    fmt::format("write it like --set {}={}", property.name, example));
    }
    if (property.type == ValueType::Color) {
        property.value.a = std::clamp(1.0F, property.minimum, property.maximum);
    }
    std::ranges::transform(numbers, &property.value[0], [&property](float number) {
        return std::clamp(number, property.minimum, property.maximum);
    });
    if (std::ranges::min(numbers) < property.minimum) {
        notes.insert(
            fmt::format("--set: '{}' is held to its 'min' of {}", property.name, property.minimum));
    }
    if (std::ranges::max(numbers) > property.maximum) {
        notes.insert(
            fmt::format("--set: '{}' is held to its 'max' of {}", property.name, property.maximum));
    }
    return {};
}

}  // namespace

std::optional<std::vector<float>> parse_property_value(std::string_view text) {
    namespace format = io::format;
    const std::string written = text.starts_with('#') ? io::toml_string(text)
                                : text.starts_with('[') || text.starts_with('"')
                                    ? std::string(text)
                                    : fmt::format("[{}]", text);
    const Result<format::Node> root = format::parse_document("value = " + written, {});
    if (!root || root->items.size() != 1) {
        return std::nullopt;
    }
    const format::Node& node = root->items.front();
    const format::Field field{.key = "value", .limits = {-format::kFarthest, format::kFarthest}};
    format::Report report("");
    const format::ValueReader reader(field, report);
    std::vector<float> numbers;
    if (format::is_list_of(node, 1)) {
        numbers = {static_cast<float>(reader.number(node.items.front()))};
    } else {
        const glm::vec4 color = reader.color(node);
        numbers = {color.r, color.g, color.b, color.a};
        // An opaque colour in hexadecimal suits a vector too.
        numbers.resize(format::is_list_of(node, 4) || color.a != 1.0F ? 4 : 3);
    }
    return report.count() == 0 ? std::optional(numbers) : std::nullopt;
}

Result<void> set_properties(SceneDesc& scene, const PropertySettings& settings) {
    if (settings.empty()) {
        return {};
    }
    Result<void> outcome;
    std::set<std::string> declared;
    std::set<std::string> notes;
    edit_effects(scene, [&](EffectDesc& effect) {
        for (PropertyDesc& property : effect.properties) {
            declared.insert(property.name);
            if (const auto setting = settings.find(property.name); setting != settings.end()) {
                const Result<void> set = set_one_property(property, setting->second, notes);
                outcome = outcome ? set : outcome;
            }
        }
    });
    scene.notes.insert(scene.notes.end(), notes.begin(), notes.end());
    for (const auto& [name, numbers] : settings) {
        if (!declared.contains(name)) {
            return unknown_property(name, declared);
        }
    }
    return outcome;
}

}  // namespace bulti::tool
