// Parts of the effects that are held to the twin. Their numbers are uneven, so that no birth,
// death or hit falls exactly on the end of a tick.
#pragma once

#include "effects/desc/effect_desc.h"

namespace bulti::twin {

/// `count` particles at time 0 that stay still and live for 10 s.
[[nodiscard]] EmitterDesc burst_of(std::uint32_t count, std::string name = "burst");

/// Some tens of particles that rise from a small ball and fall back.
[[nodiscard]] EmitterDesc fountain(std::string name);

/// Short-lived, with no births of its own.
[[nodiscard]] EmitterDesc spark(std::string name);

/// With a wait, two corners and a teleport.
[[nodiscard]] std::vector<PathKey> winding_path();

/// 3 by 2 by 4 cells, of numbers that a half holds exactly.
[[nodiscard]] VectorField small_field();

[[nodiscard]] HeightMap low_hills();

/// `text` must have no fault.
[[nodiscard]] Expression expression_of(std::string_view text, ValueType type,
                                       std::span<const PropertyDesc> properties);

template <typename Value = float>
[[nodiscard]] Varying<Value> expr(std::string_view text,
                                  std::span<const PropertyDesc> properties = {}) {
    const ValueType type = std::is_same_v<Value, float> ? ValueType::Number
                           : sizeof(Value) == 12        ? ValueType::Vector
                                                        : ValueType::Color;
    return Varying<Value>::computed(expression_of(text, type, properties));
}

template <typename Value>
[[nodiscard]] Varying<Value> curve(const Range<Value>& first, const Range<Value>& last) {
    return Varying<Value>::over_life({{0.1F, first}, {0.85F, last}});
}

}  // namespace bulti::twin
