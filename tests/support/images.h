// Comparing pictures in tests.
#pragma once

#include "core/image.h"

#include <gtest/gtest.h>

namespace bulti::testing {

/// In linear light, over all four channels. A NaN counts as an infinite difference.
struct ImageDifference {
    float largest = 0.0F;
    float mean = 0.0F;
    glm::uvec2 worst_texel{0};
};

/// The images must be of one size.
[[nodiscard]] ImageDifference difference(const Image& first, const Image& second);

/// Whether the images are of one size and no channel differs by more than `tolerance`.
[[nodiscard]] ::testing::AssertionResult images_match(const Image& first, const Image& second,
                                                      float tolerance);

/// In linear light.
[[nodiscard]] glm::vec4 mean_color(const Image& image);

}  // namespace bulti::testing
