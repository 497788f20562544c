#include "doctor/differences.h"

#include <fmt/format.h>

#include <cmath>
#include <limits>

namespace bulti::doctor {
namespace {

constexpr float kDimGrey = 0.1F;

float largest_channel(const glm::vec4& color) {
    return std::max({color.r, color.g, color.b, color.a});
}

std::string color_text(const glm::vec4& color) {
    return fmt::format("({:.4g}, {:.4g}, {:.4g}, {:.4g})", color.r, color.g, color.b, color.a);
}

}  // namespace

Finding judge_picture(const Image& actual, const Image& expected, double bound,
                      const std::vector<bool>& in_doubt) {
    const std::uint32_t pixels = expected.width * expected.height;
    std::uint32_t compared = 0;
    std::uint32_t lit = 0;
    double largest = 0;
    glm::uvec2 worst(0);
    for (std::uint32_t index = 0; index < pixels; ++index) {
        if (!in_doubt.empty() && in_doubt[index]) {
            continue;
        }
        const glm::uvec2 place(index % expected.width, index / expected.width);
        const glm::vec4 wanted = expected.get(place.x, place.y);
        const glm::vec4 gap = glm::abs(actual.get(place.x, place.y) - wanted);
        const float light = largest_channel({glm::vec3(wanted), 0});
        const float colour_error = largest_channel({glm::vec3(gap), 0}) / std::max(light, kDimGrey);
        const double error = glm::any(glm::isnan(gap)) ? std::numeric_limits<double>::infinity()
                                                       : 100.0 * std::max(colour_error, gap.a);
        ++compared;
        lit += light > kDimGrey ? 1 : 0;
        if (error > largest) {
            largest = error;
            worst = place;
        }
    }
    if (lit < pixels / 4) {
        return {.detail =
                    fmt::format("only {} of {} pixels are lit and beyond doubt", lit, pixels)};
    }
    return judged({largest, bound, "%"}, fmt::format("{} pixels", compared),
                  fmt::format("pixel {}, {} is {}, not {}", worst.x, worst.y,
                              color_text(actual.get(worst.x, worst.y)),
                              color_text(expected.get(worst.x, worst.y))));
}

}  // namespace bulti::doctor
