// Which editor each field of the format gets, and the forms that its value can take.
#pragma once

#include "io/schema/fields.h"
#include "io/toml/toml_text.h"

namespace bulti::viewer {

enum class ControlKind : std::uint8_t {
    Toml,  ///< Typed as in the file. A new kind of slot gets this until it has something better.
    Boolean,
    Whole,
    Number,
    Size,
    Vector,
    OpaqueColor,
    Color,
    Text,
    Choice,
};

struct Control {
    ControlKind kind = ControlKind::Toml;
    io::format::Limits limits;
    /// What applies if the key is left out. Absent if the struct has no value for it.
    std::optional<io::format::Node> fallback;
    std::vector<std::string_view> names;  ///< A choice's values, or a text's suggestions.
    bool takes_range = false;
    bool takes_curve = false;
    bool takes_expression = false;
};

/// For a field that is not a table. `fallback` is what its slot holds now.
[[nodiscard]] Control control_of(const io::format::Field& field);

/// A value to start from, for a key that is being set for the first time.
[[nodiscard]] io::format::Node starting_value(const Control& control);

enum class Form : std::uint8_t { Constant, Range, Curve, Expression };

[[nodiscard]] bool takes(const Control& control, Form form);

/// Nothing if the control cannot show the value, which is then edited as TOML.
[[nodiscard]] std::optional<Form> form_of(const io::format::Node& value, const Control& control);

/// The value in another form, keeping as much of it as that can hold.
[[nodiscard]] io::format::Node to_form(const io::format::Node& value, const Control& control,
                                       Form form);

}  // namespace bulti::viewer
