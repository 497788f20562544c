#include "effects/desc/varying.h"

#include <algorithm>

namespace bulti {

Interval bounds_of(const Varying<float>& number, std::span<const PropertyDesc> properties) {
    if (number.expression) {
        return bounds_of(*number.expression, properties);
    }
    Interval bounds{number.first(), number.first()};
    for (const CurveKey<float>& key : number.keys) {
        bounds.low = std::min<double>({bounds.low, key.value.low, key.value.high});
        bounds.high = std::max<double>({bounds.high, key.value.low, key.value.high});
    }
    return bounds;
}

}  // namespace bulti
