#include "io/format/reference.h"

#include "effects/builtin_textures.h"
#include "io/format/scene_fields.h"
#include "io/text.h"
#include "scene/builtin_meshes.h"

#include <fmt/core.h>

namespace bulti::io::format {
namespace {

using Sections = std::map<std::string, std::string>;

/// A slot's value as a file would write it; empty if it has none.
struct ValueText {
    template <typename Scalar>
        requires std::is_arithmetic_v<Scalar>
    std::string operator()(const Scalar* value) const {
        return fmt::format("{}", *value);
    }

    template <glm::length_t kLength, typename Scalar>
    std::string operator()(const glm::vec<kLength, Scalar>* vector) const {
        std::string text;
        for (glm::length_t axis = 0; axis < kLength; ++axis) {
            text += fmt::format("{}{}", axis == 0 ? "" : ", ", (*vector)[axis]);
        }
        return fmt::format("[{}]", text);
    }

    template <typename Value>
    std::string operator()(const std::optional<Value>* value) const {
        return value->has_value() ? (*this)(&**value) : "";
    }

    template <typename Value>
    std::string operator()(const Range<Value>* range) const {
        const std::string low = (*this)(&range->low);
        return range->low == range->high ? low
                                         : fmt::format("[{}, {}]", low, (*this)(&range->high));
    }

    template <typename Value>
    std::string operator()(Varies<Value> slot) const {
        const Varying<Value>* curve = slot.value;
        if (curve->keys.size() == 1) {
            return (*this)(&curve->keys[0].value);
        }
        std::string points;
        for (const CurveKey<Value>& key : curve->keys) {
            points += fmt::format("{}[{}, {}]", points.empty() ? "" : ", ", key.life,
                                  (*this)(&key.value));
        }
        return fmt::format("{{ over_life = [{}] }}", points);
    }

    std::string operator()(const std::string* text) const { return fmt::format("\"{}\"", *text); }
    std::string operator()(const TextureSource* texture) const { return (*this)(&texture->name); }
    std::string operator()(const MeshSource* mesh) const { return (*this)(&mesh->name); }
    std::string operator()(const Rate* rate) const { return (*this)(&rate->value); }
    std::string operator()(Direction slot) const { return (*this)(slot.value); }
    std::string operator()(Scale slot) const { return (*this)(slot.value); }
    std::string operator()(Rgb slot) const { return (*this)(slot.value); }
    std::string operator()(Rgba slot) const { return (*this)(slot.value); }
    std::string operator()(const Subtable&) const { return {}; }
    std::string operator()(const TableList&) const { return {}; }
    std::string operator()(Reserved) const { return {}; }

    std::string operator()(const Choice& choice) const {
        return fmt::format("\"{}\"", choice.names[*choice.index]);
    }
};

std::string row(const Field& field) {
    const std::string value = std::visit(ValueText{}, field.slot);
    std::string fallback(field.absent);
    if (fallback.empty() && !value.empty()) {
        fallback = fmt::format("`{}`", value);
    }
    std::string doc(field.doc);
    if (!field.only_if.key.empty()) {
        doc += fmt::format(" Only if `{}` is {}.", field.only_if.key, field.only_if.values);
    }
    return fmt::format("| `{}` | {} | {} | {} | {} |\n", field.key, type_name(field.slot), fallback,
                       to_string(field.limits), doc);
}

void add_sections(const FieldTable& table, const std::string& name, Sections& sections) {
    std::string& text = sections[name.empty() ? "file" : name];
    text = "| Key | Value | Default | Limits | Meaning |\n|---|---|---|---|---|\n";
    for (const Field& field : table) {
        const std::string full_name =
            fmt::format("{}{}{}", name, name.empty() ? "" : ".", field.key);
        if (const auto* reserved = std::get_if<Reserved>(&field.slot)) {
            sections["reserved"] +=
                fmt::format("| `{}{}` | {} |\n", full_name,
                            reserved->accepts_false ? " = true" : "", field.doc);
            continue;
        }
        text += row(field);
        if (const auto* subtable = std::get_if<Subtable>(&field.slot)) {
            add_sections(subtable->describe(), full_name, sections);
        } else if (const auto* list = std::get_if<TableList>(&field.slot)) {
            list->resize(1);
            add_sections(list->describe(0), full_name, sections);
        }
    }
}

}  // namespace

Sections reference_sections() {
    Sections sections{{"reserved", "| Key | Kept for |\n|---|---|\n"},
                      {"textures", list_choices(builtin_texture_names()) + ".\n"},
                      {"meshes", list_choices(kBuiltinMeshNames) + ".\n"}};
    SceneFile defaults;
    add_sections(describe(defaults), {}, sections);
    return sections;
}

}  // namespace bulti::io::format
