// What the tables of fields share: common limits, and short ways to bind a member.
#pragma once

#include "io/scene_file.h"
#include "io/schema/fields.h"

#include <algorithm>
#include <array>

namespace bulti::io::format {

// The limits are far beyond real use. They are there so that products and squares of these numbers
// stay finite in single precision, and nothing divides by zero.
constexpr double kLarge = 1e6;
constexpr double kTiny = 1e-6;
constexpr double kFarthest = 1e9;

constexpr Limits kCoordinate{-kLarge, kLarge, "m"};
constexpr Limits kLength{0, kLarge, "m"};
constexpr Limits kExtent{kTiny, kLarge, "m"};
constexpr Limits kDistance{kTiny, kFarthest, "m"};
constexpr Limits kFactor{-kLarge, kLarge};
constexpr Limits kShare{-1000, 1000};
constexpr Limits kLongList{0, 100'000, "entries"};
constexpr Limits kTime{0, kMaxTime, "s"};
constexpr Limits kTurn{-kLarge, kLarge, "degrees"};
constexpr Limits kSeed{0, 4'294'967'295};
constexpr Limits kColor{0, kLargestHalf};

inline FieldTable in_topic(std::string_view topic, FieldTable table) {
    for (Field& field : table) {
        field.topic = topic;
    }
    return table;
}

template <typename Enum>
Choice choice(Enum& value, std::span<const std::string_view> names) {
    static_assert(std::is_same_v<std::underlying_type_t<Enum>, std::uint8_t>);
    return {reinterpret_cast<std::uint8_t*>(&value), names};
}

template <typename Desc>
Subtable subtable(Desc& desc, FieldTable (*fields)(Desc&), std::string_view shorthand = {}) {
    return {[&desc, fields] { return fields(desc); }, shorthand};
}

template <typename Desc>
TableList list(std::vector<Desc>& items, FieldTable (*fields)(Desc&)) {
    return {items.size(), [&items](std::size_t size) { items.resize(size); },
            [&items, fields](std::size_t index) { return fields(items[index]); }};
}

/// As list(), and one table may stand for a list of one.
template <typename Desc>
TableList one_or_list(std::vector<Desc>& items, FieldTable (*fields)(Desc&)) {
    TableList slot = list(items, fields);
    slot.takes_one = true;
    return slot;
}

/// Writing the table, even empty, gives `desc` a value.
template <typename Desc>
Subtable optional_table(std::optional<Desc>& desc, FieldTable (*fields)(Desc&)) {
    return {[&desc, fields] { return fields(desc ? *desc : desc.emplace()); }};
}

/// For a key that only some values of `type` use. `names` lists those for the user.
template <typename Enum>
Condition if_type(Enum type, std::initializer_list<Enum> users, std::string_view names) {
    return {std::ranges::find(users, type) != users.end(), "type", names};
}

template <typename Value>
Varies<Value> varies(std::optional<Varying<Value>>& value, Moment moment) {
    return {.optional = &value, .moment = moment, .takes_curve = moment == Moment::Life};
}

template <typename Value>
Varies<Value> varies(Varying<Value>& value, Moment moment) {
    return {.value = &value, .moment = moment, .takes_curve = moment == Moment::Life};
}

inline Varies<glm::vec3> varying_direction(Varying<glm::vec3>& value, Moment moment) {
    Varies<glm::vec3> slot = varies(value, moment);
    slot.is_direction = true;
    return slot;
}

inline FieldTable joined(std::initializer_list<FieldTable> parts) {
    FieldTable table;
    for (const FieldTable& part : parts) {
        table.insert(table.end(), part.begin(), part.end());
    }
    return table;
}

}  // namespace bulti::io::format
