// A number, a vector or a colour that may differ between particles and over time.
#pragma once

#include "effects/desc/expression/expression.h"

#include <memory>

namespace bulti {

/// Each particle draws once, uniformly, between the two ends.
template <typename Value>
struct Range {
    Value low{};
    Value high{};

    bool operator==(const Range&) const = default;
};

template <typename Value>
struct CurveKey {
    float life = 0.0F;  ///< Age over lifetime, from 0 to 1.
    Range<Value> value;

    bool operator==(const CurveKey&) const = default;
};

/// Either an expression, or a curve that is piecewise linear over a particle's life and level
/// before its first key and after its last. One key makes a constant or a range. Two at the same
/// point make a step. A particle keeps its place between `low` and `high` along the whole curve.
template <typename Value>
struct Varying {
    std::vector<CurveKey<Value>> keys;  ///< At least one, in order.
    std::shared_ptr<const Expression> expression;

    // NOLINTNEXTLINE(google-explicit-constructor): a plain value is the commonest way to write one.
    Varying(const Value& value = {}) : Varying(value, value) {}
    Varying(const Value& low, const Value& high) : keys{{0.0F, {low, high}}} {}

    [[nodiscard]] static Varying over_life(std::vector<CurveKey<Value>> keys) {
        Varying varying;
        varying.keys = std::move(keys);
        return varying;
    }

    [[nodiscard]] static Varying computed(Expression expression) {
        Varying varying;
        varying.expression = std::make_shared<const Expression>(std::move(expression));
        return varying;
    }

    [[nodiscard]] bool is_constant() const {
        return !expression && keys.size() == 1 && keys[0].value.low == keys[0].value.high;
    }

    [[nodiscard]] bool is(const Value& value) const { return is_constant() && first() == value; }

    /// The value, if it is constant.
    [[nodiscard]] const Value& first() const { return keys[0].value.low; }

    bool operator==(const Varying&) const = default;
};

/// Bounds of every value that `number` can take.
[[nodiscard]] Interval bounds_of(const Varying<float>& number,
                                 std::span<const PropertyDesc> properties);

}  // namespace bulti
