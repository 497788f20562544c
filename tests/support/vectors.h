// Comparing vectors in tests.
#pragma once

#include "core/math.h"

#include <gtest/gtest.h>

#include <cmath>

namespace bulti::testing {

/// Passes if each component is within `absolute` plus `relative` times the expected one.
/// NaN fails.
template <glm::length_t Size>
::testing::AssertionResult is_near(const glm::vec<Size, float>& actual,
                                   const glm::vec<Size, float>& expected, float absolute,
                                   float relative = 0.0F) {
    for (glm::length_t index = 0; index < Size; ++index) {
        const float tolerance = absolute + relative * std::abs(expected[index]);
        if (!(std::abs(actual[index] - expected[index]) <= tolerance)) {
            return ::testing::AssertionFailure()
                   << "component " << index << " is " << actual[index] << ", not "
                   << expected[index] << " within " << tolerance;
        }
    }
    return ::testing::AssertionSuccess();
}

}  // namespace bulti::testing
