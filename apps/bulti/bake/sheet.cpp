#include "bake/sheet.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <deque>

namespace bulti::tool {
namespace {

constexpr float kLargestCode = 255.0F;

float brightest_channel(const glm::vec3& light) {
    return std::max({light.r, light.g, light.b});
}

/// Cutting each channel off turns bright orange to lemon, and scaling it down leaves it flat.
/// Between the two, and paler as it gets brighter, it still looks hot.
glm::vec3 fit_highlight(const glm::vec3& light) {
    constexpr float kHueKept = 0.45F;
    constexpr float kPaling = 0.035F;
    const float peak = brightest_channel(light);
    if (peak <= 1.0F) {
        return light;
    }
    const glm::vec3 fitted = glm::mix(glm::min(light, 1.0F), light / peak, kHueKept);
    return glm::mix(glm::vec3(1.0F), fitted, std::exp(-kPaling * (peak - 1.0F)));
}

/// From 0 to 1: the R2 low-discrepancy sequence, in 32-bit fixed point.
float dither_at(std::uint32_t x, std::uint32_t y) {
    const std::uint32_t phase = x * 3242174889U + y * 2447445414U;
    return (static_cast<float>(phase >> 24U) + 0.5F) / 256.0F;
}

/// Straight alpha cannot hold light that covers nothing, so alpha rises to the least that can
/// carry it. `rounding` is added to that alpha's code before it is rounded down.
glm::vec4 straightened(const glm::vec4& texel, float rounding) {
    const float carrier = brightest_channel(texel);
    const float code =
        std::floor(std::max(texel.a * kLargestCode + 0.5F, carrier * kLargestCode + rounding));
    if (code == 0.0F) {
        return glm::vec4(0.0F);
    }
    return {glm::vec3(texel) / std::max(texel.a, carrier), code / kLargestCode};
}

/// Gives each clear texel the colour of the nearest that is not. An engine that filters straight
/// alpha would otherwise mix black into every edge.
void spread_colors(Image& image) {
    constexpr std::size_t kAlpha = 3;
    const std::size_t width = image.width;
    const std::size_t count = width * image.height;
    std::vector<bool> colored(count);
    std::deque<std::size_t> sources;
    for (std::size_t texel = 0; texel < count; ++texel) {
        if (image.bytes[4 * texel + kAlpha] != std::byte{0}) {
            colored[texel] = true;
            sources.push_back(texel);
        }
    }
    for (; !sources.empty(); sources.pop_front()) {
        const std::size_t from = sources.front();
        // Beyond the top and the bottom, these are `count` or more.
        for (const std::size_t to : {from - 1, from + 1, from - width, from + width}) {
            if (to < count && !colored[to]) {
                std::memcpy(&image.bytes[4 * to], &image.bytes[4 * from], kAlpha);
                colored[to] = true;
                sources.push_back(to);
            }
        }
    }
}

}  // namespace

std::uint32_t SheetLayout::margin() const {
    constexpr std::uint32_t kTexelsPerMargin = 64;
    const std::uint32_t shorter = std::min(frame_size.x, frame_size.y);
    return shorter < 4 ? 0 : (shorter + kTexelsPerMargin - 1) / kTexelsPerMargin;
}

void lay_under(Image& sheet, const SheetLayout& layout, std::uint32_t frame, const Image& picture) {
    const glm::uvec2 corner = layout.corner(frame);
    for (std::uint32_t y = 0; y < picture.height; ++y) {
        for (std::uint32_t x = 0; x < picture.width; ++x) {
            const glm::vec4 front = sheet.get(corner.x + x, corner.y + y);
            sheet.set(corner.x + x, corner.y + y, front + (1.0F - front.a) * picture.get(x, y));
        }
    }
}

void fade_margins(Image& sheet, const SheetLayout& layout) {
    const std::uint32_t margin = layout.margin();
    const auto depth = [](std::uint32_t place, std::uint32_t size) {
        return std::min(place % size, size - 1 - place % size);
    };
    for (std::uint32_t y = 0; y < sheet.height; ++y) {
        for (std::uint32_t x = 0; x < sheet.width; ++x) {
            const std::uint32_t inside =
                std::min(depth(x, layout.frame_size.x), depth(y, layout.frame_size.y));
            if (inside < margin) {
                const float kept = static_cast<float>(inside) / static_cast<float>(margin);
                sheet.set(x, y, kept * sheet.get(x, y));
            }
        }
    }
}

Image encode_sheet(const Image& sheet, const SheetEncoding& encoding) {
    const bool in_bytes = encoding.encoding != Encoding::Float32;
    const bool straight = encoding.alpha == AlphaMode::Straight;
    Image encoded = Image::blank(sheet.width, sheet.height, encoding.encoding);
    for (std::uint32_t y = 0; y < sheet.height; ++y) {
        for (std::uint32_t x = 0; x < sheet.width; ++x) {
            const glm::vec4 gathered = sheet.get(x, y);
            glm::vec3 light = glm::vec3(gathered) / encoding.intensity;
            if (in_bytes) {
                light = encoding.filmic ? fit_highlight(light) : glm::min(light, 1.0F);
            }
            const glm::vec4 texel(light, gathered.a);
            encoded.set(
                x, y,
                straight ? straightened(texel, encoding.filmic ? dither_at(x, y) : 0.5F) : texel);
        }
    }
    if (straight) {
        spread_colors(encoded);
    }
    return encoded;
}

std::uint32_t needed_intensity(const Image& sheet) {
    constexpr std::uint32_t kHighest = 64;
    constexpr double kShareKept = 0.9;
    // By the whole number at or above each texel's brightness.
    std::array<double, kHighest + 2> light{};
    std::array<double, kHighest + 2> texels{};
    for (std::uint32_t y = 0; y < sheet.height; ++y) {
        for (std::uint32_t x = 0; x < sheet.width; ++x) {
            const float peak = brightest_channel(sheet.get(x, y));
            if (peak > 0.0F) {
                const auto level =
                    static_cast<std::size_t>(std::min(std::ceil(peak), kHighest + 1.0F));
                light[level] += peak;
                texels[level] += 1.0;
            }
        }
    }
    for (std::uint32_t intensity = 1; intensity < kHighest; ++intensity) {
        double all = 0.0;
        double kept = 0.0;
        for (std::size_t level = 0; level < light.size(); ++level) {
            all += light[level];
            kept += std::min(light[level], intensity * texels[level]);
        }
        if (kept >= kShareKept * all) {
            return intensity;
        }
    }
    return kHighest;
}

}  // namespace bulti::tool
