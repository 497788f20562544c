// bulti schema: the scene format as JSON Schema (draft 7, which TOML editors read).
#include "cli/console.h"
#include "commands/commands.h"
#include "effects/desc/builtin_textures.h"
#include "effects/plan/effect_plan.h"
#include "io/schema/reference.h"
#include "io/schema/scene_fields.h"
#include "scene/builtin_meshes.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace bulti::tool {
namespace {

namespace format = io::format;
using Schema = nlohmann::ordered_json;

Schema table_schema(const format::FieldTable& table, Schema& definitions);

Schema either(const std::vector<Schema>& forms) {
    return {{"anyOf", forms}};
}

Schema list_of(const Schema& item, std::size_t fewest, std::size_t most) {
    return {{"type", "array"}, {"items", item}, {"minItems", fewest}, {"maxItems", most}};
}

Schema tuple_of(const std::vector<Schema>& items, std::size_t fewest) {
    return {{"type", "array"}, {"items", items}, {"minItems", fewest}, {"maxItems", items.size()}};
}

Schema table_of_one(std::string_view key, const Schema& value) {
    return {{"type", "object"},
            {"properties", Schema::object({{key, value}})},
            {"required", Schema::array({key})},
            {"additionalProperties", false}};
}

Schema bounded(std::string_view type, const format::Limits& limits) {
    return {{"type", type}, {"minimum", limits.low}, {"maximum", limits.high}};
}

Schema text_schema() {
    return {{"type", "string"}, {"minLength", 1}};
}

Schema expression_schema() {
    return table_of_one("expr", text_schema());
}

/// The forms that one key's value may take.
class SlotSchema {
public:
    SlotSchema(const format::Field& field, Schema& definitions)
        : field_(field), definitions_(definitions) {}

    Schema operator()(const bool*) const { return {{"type", "boolean"}}; }
    Schema operator()(const std::uint32_t*) const { return bounded("integer", field_.limits); }
    Schema operator()(const float*) const { return number(); }
    Schema operator()(const double*) const { return number(); }
    Schema operator()(const std::string*) const { return text_schema(); }
    Schema operator()(const glm::vec3*) const { return vector(); }
    Schema operator()(format::Direction) const { return vector(); }
    Schema operator()(format::Scale) const { return either({vector(), number()}); }
    Schema operator()(format::Rgb) const { return color(); }
    Schema operator()(format::Rgba) const { return color(); }
    Schema operator()(const Rate*) const { return either({number(), expression_schema()}); }
    Schema operator()(const MeshSource*) const { return either({mesh(), {{"const", "none"}}}); }
    Schema operator()(const MergedMesh*) const { return mesh(); }
    Schema operator()(const HeightMap*) const { return text_schema(); }
    Schema operator()(const VectorField*) const { return text_schema(); }
    Schema operator()(format::DataTexture) const { return text_schema(); }
    Schema operator()(format::PropertyValue) const { return either({number(), vector(), color()}); }
    Schema operator()(const format::Choice& slot) const { return words(slot.names); }

    Schema operator()(const glm::uvec2*) const {
        return list_of(bounded("integer", field_.limits), 2, 2);
    }

    Schema operator()(format::Names) const {
        return either({text_schema(), list_of(text_schema(), 0, most())});
    }

    Schema operator()(const TextureSource*) const {
        const Schema path{{"type", "string"}, {"not", {{"pattern", "^(builtin:|$)"}}}};
        return either({words(builtin_texture_names()), path});
    }

    template <typename Value>
    Schema operator()(const std::optional<Value>*) const {
        return (*this)(static_cast<const Value*>(nullptr));
    }

    template <typename Value>
    Schema operator()(const format::Varies<Value>& slot) const {
        constexpr ValueType kType = format::kValueType<Value>;
        const Schema constant = shared(kType == ValueType::Number   ? number()
                                       : kType == ValueType::Vector ? vector()
                                                                    : color());
        std::vector<Schema> forms{constant, list_of(constant, 2, 2)};
        if (slot.takes_curve) {
            const Schema point = tuple_of({bounded("number", {0, 1}), either(forms)}, 2);
            forms.push_back(table_of_one("over_life", list_of(point, 1, kMaxCurveKeys)));
        }
        forms.push_back(expression_schema());
        return shared(either(forms));
    }

    Schema operator()(const format::Subtable& slot) const {
        Schema table = table_schema(slot.describe(), definitions_);
        if (slot.shorthand.empty()) {
            return table;
        }
        return either({table, table.at("properties").at(std::string(slot.shorthand))});
    }

    Schema operator()(const format::TableList& slot) const {
        slot.resize(1);
        const Schema table = shared(table_schema(slot.describe(0), definitions_));
        const Schema list = list_of(table, 0, most());
        return slot.takes_one ? either({table, list}) : list;
    }

    Schema operator()(const format::Properties& slot) const {
        PropertyDesc property;
        const Schema table = table_schema(slot.describe(property), definitions_);
        return {{"type", "object"},
                {"additionalProperties", either({table.at("properties").front(), table})},
                {"maxProperties", most()}};
    }

private:
    [[nodiscard]] std::size_t most() const { return static_cast<std::size_t>(field_.limits.high); }
    [[nodiscard]] Schema number() const { return bounded("number", field_.limits); }
    [[nodiscard]] Schema vector() const { return list_of(number(), 3, 3); }

    [[nodiscard]] Schema color() const {
        const Schema hex{{"type", "string"}, {"pattern", "^#[0-9a-fA-F]{6}([0-9a-fA-F]{2})?$"}};
        return either(
            {tuple_of({number(), number(), number(), bounded("number", {0, 1})}, 3), hex});
    }

    [[nodiscard]] static Schema words(std::span<const std::string_view> names) {
        return {{"enum", std::vector<std::string>(names.begin(), names.end())}};
    }

    [[nodiscard]] static Schema mesh() {
        const Schema model{{"type", "string"},
                           {"pattern", "\\.([gG][lL]([bB]|[tT][fF])|[oO][bB][jJ])$"}};
        return either({words(kBuiltinMeshNames), model});
    }

    /// A reference to `schema`, which is kept once under the first key that uses it. It is wrapped,
    /// because draft 7 ignores a description that stands beside a reference.
    [[nodiscard]] Schema shared(const Schema& schema) const {
        const auto found = std::find(definitions_.begin(), definitions_.end(), schema);
        const std::string name = found != definitions_.end()
                                     ? found.key()
                                     : fmt::format("{}-{}", field_.key, definitions_.size());
        definitions_[name] = schema;
        return {{"allOf", Schema::array({{{"$ref", "#/definitions/" + name}}})}};
    }

    const format::Field& field_;
    Schema& definitions_;
};

std::string description_of(const format::Field& field) {
    std::string text(field.doc);
    if (!field.only_if.key.empty()) {
        text += fmt::format(" Only if `{}` is {}.", field.only_if.key, field.only_if.values);
    }
    if (const std::string limits = format::to_string(field.limits); !limits.empty()) {
        text += fmt::format(" Limits: {}.", limits);
    }
    return field.absent.empty() ? text : fmt::format("{} Default: {}.", text, field.absent);
}

Schema table_schema(const format::FieldTable& table, Schema& definitions) {
    Schema properties = Schema::object();
    for (const format::Field& field : table) {
        Schema schema = std::visit(SlotSchema(field, definitions), field.slot);
        schema["description"] = description_of(field);
        // Numbers, lists and text are spelt alike in TOML and in JSON.
        const Schema fallback = Schema::parse(format::value_text(field.slot), nullptr, false);
        if (field.absent.empty() && !fallback.is_discarded()) {
            schema["default"] = fallback;
        }
        properties[std::string(field.key)] = std::move(schema);
    }
    return {{"type", "object"}, {"properties", properties}, {"additionalProperties", false}};
}

Result<void> print_schema() {
    format::SceneFile defaults;
    Schema definitions = Schema::object();
    Schema root{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "Bulti scene"}};
    root.update(table_schema(format::describe(defaults), definitions));
    root["definitions"] = std::move(definitions);
    return write_output(root.dump(1) + '\n');
}

}  // namespace

Command schema_command() {
    return {.name = "schema",
            .summary = "Print a JSON Schema of scene files, for an editor's completion",
            .details =
                "It has each key's forms, limits and meaning. Rules between keys, and\n"
                "expressions, are left to 'bulti check'.",
            .examples = {"bulti schema > bulti.schema.json"},
            .run = print_schema};
}

}  // namespace bulti::tool
