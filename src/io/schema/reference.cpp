#include "io/schema/reference.h"

#include "effects/desc/builtin_textures.h"
#include "io/schema/scene_fields.h"
#include "io/text.h"
#include "scene/builtin_meshes.h"

#include <fmt/format.h>

namespace bulti::io::format {
namespace {

using Sections = std::map<std::string, std::string>;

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

    /// Every default is a constant.
    template <typename Value>
    std::string operator()(Varies<Value> slot) const {
        return slot.value == nullptr ? "" : (*this)(&slot.value->first());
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
    std::string operator()(const MergedMesh*) const { return {}; }
    std::string operator()(const HeightMap*) const { return {}; }
    std::string operator()(const VectorField*) const { return {}; }
    std::string operator()(Names) const { return {}; }
    std::string operator()(DataTexture) const { return {}; }
    std::string operator()(PropertyValue) const { return {}; }
    std::string operator()(Properties) const { return {}; }

    std::string operator()(const Choice& choice) const {
        return fmt::format("\"{}\"", choice.names[*choice.index]);
    }
};

std::string row(const Field& field) {
    const std::string value = value_text(field.slot);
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

struct Reference {
    Sections sections;
    std::map<std::string, std::string> rows;

    /// `prefix` is the table's dotted name and a dot. The top level has none.
    void add_table(const FieldTable& table, const std::string& prefix, const std::string& section) {
        for (const Field& field : table) {
            const std::string name = prefix + std::string(field.key);
            add_row(field,
                    field.topic.empty() ? section : fmt::format("{} ({})", section, field.topic));
            rows[name] = fmt::format("{}: {}", section, field.key);
            add_tables_within(field, name);
        }
    }

    void add_row(const Field& field, const std::string& section) {
        std::string& text =
            sections
                .try_emplace(
                    section,
                    "| Key | Value | Default | Limits | Meaning |\n|---|---|---|---|---|\n")
                .first->second;
        if (const std::string line = row(field); text.find(line) == std::string::npos) {
            text += line;
        }
    }

    void add_tables_within(const Field& field, const std::string& name) {
        const std::string section = field.section.empty() ? name : std::string(field.section);
        if (const auto* subtable = std::get_if<Subtable>(&field.slot)) {
            add_table(subtable->describe(), name + ".", section);
        } else if (const auto* list = std::get_if<TableList>(&field.slot)) {
            list->resize(1);
            add_table(list->describe(0), name + ".", section);
        } else if (const auto* properties = std::get_if<Properties>(&field.slot)) {
            PropertyDesc property;
            add_table(properties->describe(property), name + ".*.", section);
        }
    }
};

Reference make_reference() {
    Reference reference{.sections = {{"textures", list_choices(builtin_texture_names()) + ".\n"},
                                     {"meshes", list_choices(kBuiltinMeshNames) + ".\n"}}};
    SceneFile defaults;
    reference.add_table(describe(defaults), {}, "file");
    return reference;
}

}  // namespace

std::string value_text(const Slot& slot) {
    return std::visit(ValueText{}, slot);
}

Sections reference_sections() {
    return make_reference().sections;
}

std::map<std::string, std::string> reference_rows() {
    return make_reference().rows;
}

}  // namespace bulti::io::format
