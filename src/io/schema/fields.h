// The terms in which the file format is declared. A FieldTable lists the keys of one description
// struct, each bound to its member, and knows nothing of TOML. Whatever walks the format (the
// reader, the reference page) is a visitor of Slot.
#pragma once

#include "scene/scene_desc.h"

#include <functional>
#include <span>
#include <string_view>
#include <variant>

namespace bulti::io::format {

struct Field;
using FieldTable = std::vector<Field>;

/// A vector of any length but zero.
struct Direction {
    glm::vec3* value;
};

/// A vector, or one number for all three axes.
struct Scale {
    glm::vec3* value;
};

/// A list of names or paths. One may stand for a list of one.
struct Names {
    std::vector<std::string>* value;
};

struct Rgb {
    glm::vec3* value;
};

struct Rgba {
    glm::vec4* value;
};

template <typename Value>
constexpr ValueType kValueType = std::is_same_v<Value, float>       ? ValueType::Number
                                 : std::is_same_v<Value, glm::vec3> ? ValueType::Vector
                                                                    : ValueType::Color;

/// A value that may also be a range, a curve or an expression.
template <typename Value>
struct Varies {
    Varying<Value>* value = nullptr;
    std::optional<Varying<Value>>* optional = nullptr;  ///< In place of `value`.
    Moment moment = Moment::Life;
    bool takes_curve = false;
    bool is_direction = false;  ///< Zero is refused.
};

/// An image whose texels are numbers, not colours.
struct DataTexture {
    std::optional<TextureSource>* value;
};

/// A number, a vector or a colour, which sets the property's type too.
struct PropertyValue {
    PropertyDesc* property;
};

/// A table whose keys are the user's own. It is read first, since expressions use its names.
struct Properties {
    std::vector<PropertyDesc>* items;
    FieldTable (*describe)(PropertyDesc& property);  ///< A bare value stands for the first key.
};

/// An enumeration, with a name for each of its values in order.
struct Choice {
    std::uint8_t* index;
    std::span<const std::string_view> names;
};

struct Subtable {
    std::function<FieldTable()> describe;
    std::string_view shorthand;  ///< The key that text in place of the table stands for, if any.
};

struct TableList {
    std::size_t size;
    std::function<void(std::size_t size)> resize;
    std::function<FieldTable(std::size_t index)> describe;
    bool takes_one = false;  ///< A table may stand for a list of one.
};

/// Where a key's value goes. Its type says how the value is written.
using Slot =
    std::variant<bool*, std::uint32_t*, std::optional<std::uint32_t>*, float*,
                 std::optional<float>*, double*, std::optional<double>*, std::string*, Names,
                 glm::uvec2*, glm::vec3*, Direction, Scale, Rgb, Rgba, Varies<float>,
                 Varies<glm::vec3>, Varies<glm::vec4>, std::optional<Rate>*, TextureSource*,
                 MeshSource*, MergedMesh*, std::optional<MergedMesh>*, HeightMap*, VectorField*,
                 DataTexture, PropertyValue, Properties, Choice, Subtable, TableList>;

/// The bounds, both allowed, of every number in a value; of a TableList, of its length.
struct Limits {
    double low = 0.0;
    double high = 0.0;
    std::string_view unit;
};

constexpr Limits kFraction{0, 1};

/// When a key has an effect. Writing it at other times is an error.
struct Condition {
    bool holds = true;        ///< For the struct as it was when the table was made.
    std::string_view key;     ///< The key beside this one that decides.
    std::string_view values;  ///< What that must be.
};

struct Field {
    std::string_view key;
    Slot slot;
    Limits limits;
    std::string_view doc;     ///< One line of Markdown.
    std::string_view absent;  ///< The default in words, where the struct's own does not say it.
    Condition only_if;
    /// For a table that several keys hold: the one section of the reference that lists its keys.
    std::string_view section;
    std::string_view topic;  ///< Parts a long table into several in the reference.
};

/// How a kind of value is written, in a few words.
[[nodiscard]] std::string type_name(const Slot& slot);

/// Such as "0 to 180 degrees". Empty if the field has no limits.
[[nodiscard]] std::string to_string(const Limits& limits);

}  // namespace bulti::io::format
