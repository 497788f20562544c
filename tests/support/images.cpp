#include "support/images.h"

#include <cmath>
#include <stdexcept>

namespace bulti::testing {

ImageDifference difference(const Image& first, const Image& second) {
    if (first.width != second.width || first.height != second.height) {
        throw std::invalid_argument("the images differ in size");
    }
    ImageDifference found;
    double sum = 0.0;
    for (std::uint32_t y = 0; y < first.height; ++y) {
        for (std::uint32_t x = 0; x < first.width; ++x) {
            const glm::vec4 gaps = glm::abs(first.get(x, y) - second.get(x, y));
            for (int channel = 0; channel < glm::vec4::length(); ++channel) {
                const float gap = std::isnan(gaps[channel]) ? INFINITY : gaps[channel];
                sum += gap;
                if (gap > found.largest) {
                    found.largest = gap;
                    found.worst_texel = {x, y};
                }
            }
        }
    }
    found.mean = static_cast<float>(sum / glm::vec4::length() / first.width / first.height);
    return found;
}

::testing::AssertionResult images_match(const Image& first, const Image& second, float tolerance) {
    if (first.width != second.width || first.height != second.height) {
        return ::testing::AssertionFailure() << first.width << "x" << first.height << " against "
                                             << second.width << "x" << second.height;
    }
    const ImageDifference found = difference(first, second);
    return ::testing::AssertionResult(found.largest <= tolerance)
           << "they differ by " << found.largest << " at (" << found.worst_texel.x << ", "
           << found.worst_texel.y << "), and by " << found.mean << " on average";
}

glm::vec4 mean_color(const Image& image) {
    glm::dvec4 sum(0.0);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            sum += glm::dvec4(image.get(x, y));
        }
    }
    return sum / (static_cast<double>(image.width) * image.height);
}

}  // namespace bulti::testing
