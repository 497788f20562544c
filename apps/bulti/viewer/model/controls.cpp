#include "viewer/model/controls.h"

#include "effects/desc/builtin_textures.h"
#include "io/schema/value_reader.h"
#include "scene/builtin_meshes.h"
#include "viewer/model/values.h"

#include <algorithm>

namespace bulti::viewer {
namespace {

namespace format = io::format;

struct ControlMaker {
    using enum ControlKind;

    template <typename Slot>
    Control operator()(const Slot&) const {
        return {};
    }

    Control operator()(bool* slot) const { return plain(Boolean, format::boolean_node(*slot)); }
    Control operator()(std::uint32_t* slot) const {
        return plain(Whole, format::number_node(*slot));
    }
    Control operator()(float* slot) const { return plain(Number, node_of(*slot)); }
    Control operator()(double* slot) const { return plain(Number, format::number_node(*slot)); }
    Control operator()(glm::uvec2* slot) const { return plain(Size, node_of(glm::vec2(*slot))); }
    Control operator()(glm::vec3* slot) const { return plain(Vector, node_of(*slot)); }
    Control operator()(format::Direction slot) const { return (*this)(slot.value); }
    Control operator()(format::Scale slot) const { return (*this)(slot.value); }
    Control operator()(format::Rgb slot) const { return plain(OpaqueColor, node_of(*slot.value)); }
    Control operator()(format::Rgba slot) const { return plain(Color, node_of(*slot.value)); }
    Control operator()(std::string* slot) const { return text(*slot); }
    Control operator()(HeightMap*) const { return text({}); }
    Control operator()(VectorField*) const { return text({}); }
    Control operator()(format::DataTexture) const { return text({}); }
    Control operator()(MeshSource* slot) const { return mesh(slot->name); }
    Control operator()(MergedMesh* slot) const { return mesh(slot->name); }

    Control operator()(TextureSource* slot) const {
        return text(slot->name, builtin_texture_names());
    }

    Control operator()(const format::Choice& slot) const {
        return {.kind = Choice,
                .fallback = format::text_node(std::string(slot.names[*slot.index])),
                .names = {slot.names.begin(), slot.names.end()}};
    }

    Control operator()(Rate* slot) const {
        return {
            .kind = Number, .fallback = format::number_node(slot->value), .takes_expression = true};
    }

    Control operator()(format::PropertyValue slot) const {
        const PropertyDesc& property = *slot.property;
        if (property.type == ValueType::Color) {
            return plain(Color, node_of(property.value));
        }
        return property.type == ValueType::Vector
                   ? plain(Vector, node_of(glm::vec3(property.value)))
                   : plain(Number, node_of(property.value.x));
    }

    template <typename Value>
    Control operator()(std::optional<Value>* slot) const {
        Value value = slot->value_or(Value());
        Control control = (*this)(&value);
        if (!*slot) {
            control.fallback.reset();
        }
        return control;
    }

    template <typename Value>
    Control operator()(const format::Varies<Value>& slot) const {
        constexpr ValueType kType = format::kValueType<Value>;
        Control control{.kind = kType == ValueType::Number   ? ControlKind::Number
                                : kType == ValueType::Vector ? ControlKind::Vector
                                                             : ControlKind::Color,
                        .takes_range = true,
                        .takes_curve = slot.takes_curve,
                        .takes_expression = true};
        if (slot.value != nullptr) {
            control.fallback = node_of(slot.value->first());
        }
        return control;
    }

    static Control plain(ControlKind kind, format::Node value) {
        return {.kind = kind, .fallback = std::move(value)};
    }

    static Control text(const std::string& value, std::vector<std::string_view> names = {}) {
        Control control{.kind = Text, .names = std::move(names)};
        if (!value.empty()) {
            control.fallback = format::text_node(value);
        }
        return control;
    }

    static Control mesh(const std::string& name) {
        return text(name, {kBuiltinMeshNames.begin(), kBuiltinMeshNames.end()});
    }
};

bool is_numbers(const format::Node& value, std::size_t count) {
    return format::is_list_of(value, count) &&
           std::ranges::all_of(value.items, [](const format::Node& item) {
               return item.type == format::NodeType::Number;
           });
}

bool is_constant(const format::Node& value, const Control& control) {
    using enum ControlKind;
    switch (control.kind) {
        case Boolean:
            return value.type == format::NodeType::Boolean;
        case Whole:
        case Number:
            return value.type == format::NodeType::Number;
        case Size:
            return is_numbers(value, 2);
        case Vector:  // A scale may be one number.
            return is_numbers(value, 3) ||
                   (!control.takes_range && value.type == format::NodeType::Number);
        case OpaqueColor:
        case Color:
            return color_of(value).has_value();
        case Text:
        case Choice:
            return value.type == format::NodeType::Text;
        case Toml:
            break;
    }
    return false;
}

bool is_range(const format::Node& value, const Control& control) {
    return control.takes_range && format::is_list_of(value, 2) &&
           is_constant(value.items[0], control) && is_constant(value.items[1], control);
}

bool is_curve(const format::Node& points, const Control& control) {
    return control.takes_curve && points.type == format::NodeType::Array && !points.items.empty() &&
           std::ranges::all_of(points.items, [&](const format::Node& point) {
               return format::is_list_of(point, 2) &&
                      point.items[0].type == format::NodeType::Number &&
                      (is_constant(point.items[1], control) || is_range(point.items[1], control));
           });
}

std::string expression_for(const format::Node& constant, ControlKind kind) {
    const format::Node numbers = kind == ControlKind::Color
                                     ? node_of(color_of(constant).value_or(glm::vec4(1.0F)))
                                     : constant;
    return format::to_toml(numbers);
}

}  // namespace

Control control_of(const format::Field& field) {
    Control control = std::visit(ControlMaker(), field.slot);
    control.limits = field.limits;
    return control;
}

format::Node starting_value(const Control& control) {
    if (control.fallback) {
        return *control.fallback;
    }
    const format::Limits& limits = control.limits;
    const auto one = static_cast<float>(
        limits.low < limits.high ? std::clamp(1.0, limits.low, limits.high) : 1.0);
    switch (control.kind) {
        case ControlKind::Boolean:
            return format::boolean_node(true);
        case ControlKind::Whole:
        case ControlKind::Number:
            return node_of(one);
        case ControlKind::Size:
            return node_of(glm::vec2(one));
        case ControlKind::Vector:
        case ControlKind::OpaqueColor:
        case ControlKind::Color:
            return node_of(glm::vec3(one));
        default:
            return format::text_node({});
    }
}

bool takes(const Control& control, Form form) {
    return form == Form::Constant || (form == Form::Range && control.takes_range) ||
           (form == Form::Curve && control.takes_curve) ||
           (form == Form::Expression && control.takes_expression);
}

std::optional<Form> form_of(const format::Node& value, const Control& control) {
    if (is_constant(value, control)) {
        return Form::Constant;
    }
    if (is_range(value, control)) {
        return Form::Range;
    }
    if (value.type != format::NodeType::Table || value.items.size() != 1) {
        return std::nullopt;
    }
    const format::Node& member = value.items[0];
    if (member.key == format::kCurveKey && is_curve(member, control)) {
        return Form::Curve;
    }
    const bool computed = member.key == format::kExpressionKey && control.takes_expression &&
                          member.type == format::NodeType::Text;
    return computed ? std::optional(Form::Expression) : std::nullopt;
}

format::Node to_form(const format::Node& value, const Control& control, Form form) {
    const std::optional<Form> present = form_of(value, control);
    if (present == form) {
        return value;
    }
    format::Node first = value;  // A constant or a range.
    if (present == Form::Curve) {
        first = value.items[0].items[0].items[1];
    } else if (!present || present == Form::Expression) {
        // The slot holds the expression, and no value to go by.
        first = starting_value({.kind = control.kind, .limits = control.limits});
    }
    const bool has_ends = is_range(first, control);
    format::Node constant = has_ends ? first.items[0] : first;
    switch (form) {
        case Form::Range:
            return has_ends ? first : format::list_node({first, first});
        case Form::Curve:
            return format::table_node(
                std::string(format::kCurveKey),
                format::list_node({format::list_node({format::number_node(0), first}),
                                   format::list_node({format::number_node(1), first})}));
        case Form::Expression:
            return format::table_node(std::string(format::kExpressionKey),
                                      format::text_node(expression_for(constant, control.kind)));
        case Form::Constant:
            break;
    }
    return constant;
}

}  // namespace bulti::viewer
