#include "core/image.h"

#include "core/assert.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

namespace bulti {
namespace {

constexpr float kByteMaximum = 255.0F;

std::array<float, 256> make_srgb_table() {
    std::array<float, 256> table{};
    for (std::size_t code = 0; code < table.size(); ++code) {
        table[code] = linear_from_srgb(static_cast<float>(code) / kByteMaximum);
    }
    return table;
}

std::byte quantise(float value) {
    // Written so that NaN becomes 0.
    const float clamped = value > 0.0F ? std::min(value, 1.0F) : 0.0F;
    return static_cast<std::byte>(std::lround(clamped * kByteMaximum));
}

std::size_t offset_of(const Image& image, std::uint32_t x, std::uint32_t y) {
    const std::size_t offset = (std::size_t{y} * image.width + x) * bytes_per_texel(image.encoding);
    BULTI_ASSERT(x < image.width && offset + bytes_per_texel(image.encoding) <= image.bytes.size(),
                 "the picture has no such texel");
    return offset;
}

/// How much of source texel `2 * target + tap` a texel of the next mip level takes, on one axis.
float tap_weight(std::uint32_t source_size, std::uint32_t target, std::uint32_t tap) {
    const double ratio = static_cast<double>(source_size) / std::max(source_size / 2, 1U);
    const double texel = 2.0 * target + tap;
    const double overlap =
        std::min(texel + 1.0, (target + 1.0) * ratio) - std::max(texel, target * ratio);
    return texel < source_size ? static_cast<float>(std::max(overlap, 0.0) / ratio) : 0.0F;
}

Image halve(const Image& source) {
    constexpr std::uint32_t kTaps = 3;  // At an odd size a texel covers parts of three.
    Image target = Image::blank(std::max(source.width / 2, 1U), std::max(source.height / 2, 1U),
                                source.encoding);
    for (std::uint32_t y = 0; y < target.height; ++y) {
        for (std::uint32_t x = 0; x < target.width; ++x) {
            glm::vec4 sum(0.0F);
            for (std::uint32_t tap = 0; tap < kTaps * kTaps; ++tap) {
                const float weight = tap_weight(source.width, x, tap % kTaps) *
                                     tap_weight(source.height, y, tap / kTaps);
                if (weight > 0.0F) {
                    sum += weight * source.get(2 * x + tap % kTaps, 2 * y + tap / kTaps);
                }
            }
            target.set(x, y, sum);
        }
    }
    return target;
}

bool has_its_texels(const Image& image) {
    return image.encoding <= Encoding::Float32 && !image.bytes.empty() &&
           image.width <= image.bytes.size() &&
           image.bytes.size() % bytes_per_texel(image.encoding) == 0 &&
           image.bytes.size() / bytes_per_texel(image.encoding) ==
               std::uint64_t{image.width} * image.height;
}

}  // namespace

Image Image::blank(std::uint32_t width, std::uint32_t height, Encoding encoding) {
    const std::size_t size = std::size_t{width} * height * bytes_per_texel(encoding);
    return {width, height, encoding, std::vector<std::byte>(size)};
}

glm::vec4 Image::get(std::uint32_t x, std::uint32_t y) const {
    static const std::array<float, 256> srgb_table = make_srgb_table();
    const std::byte* texel = &bytes[offset_of(*this, x, y)];
    glm::vec4 linear(0.0F);
    if (encoding == Encoding::Float32) {
        std::memcpy(&linear[0], texel, sizeof(linear));
        return linear;
    }
    for (int channel = 0; channel < 4; ++channel) {
        const std::size_t code = std::to_integer<std::size_t>(texel[channel]);
        const bool curved = encoding == Encoding::Srgb8 && channel < 3;
        linear[channel] = curved ? srgb_table[code] : static_cast<float>(code) / kByteMaximum;
    }
    return linear;
}

void Image::set(std::uint32_t x, std::uint32_t y, const glm::vec4& linear) {
    std::byte* texel = &bytes[offset_of(*this, x, y)];
    if (encoding == Encoding::Float32) {
        std::memcpy(texel, &linear[0], sizeof(linear));
        return;
    }
    for (int channel = 0; channel < 4; ++channel) {
        const bool curved = encoding == Encoding::Srgb8 && channel < 3;
        texel[channel] = quantise(curved ? srgb_from_linear(linear[channel]) : linear[channel]);
    }
}

std::size_t bytes_per_texel(Encoding encoding) {
    return encoding == Encoding::Float32 ? 4 * sizeof(float) : 4;
}

bool is_whole(const Image& image) {
    const glm::uvec2 size(image.width, image.height);
    std::uint32_t level = 0;
    return has_its_texels(image) && image.mips.size() < full_level_count(size) &&
           std::ranges::all_of(
               image.mips,
               [&](const Image& mip) {
                   return glm::uvec2(mip.width, mip.height) == mip_level_size(size, ++level) &&
                          mip.encoding == image.encoding && has_its_texels(mip) && mip.mips.empty();
               });
}

float linear_from_srgb(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : std::pow((encoded + 0.055F) / 1.055F, 2.4F);
}

float srgb_from_linear(float linear) {
    return linear <= 0.0031308F ? linear * 12.92F : 1.055F * std::pow(linear, 1.0F / 2.4F) - 0.055F;
}

glm::uvec2 mip_level_size(glm::uvec2 size, std::uint32_t level) {
    return glm::max(size >> level, 1U);
}

std::uint32_t full_level_count(glm::uvec2 size) {
    return static_cast<std::uint32_t>(std::bit_width(std::max(size.x, size.y)));
}

void premultiply(Image& image) {
    for_each_level(image, [](Image& level) {
        for (std::uint32_t y = 0; y < level.height; ++y) {
            for (std::uint32_t x = 0; x < level.width; ++x) {
                if (const glm::vec4 texel = level.get(x, y); texel.a != 1.0F) {
                    level.set(x, y, {glm::vec3(texel) * texel.a, texel.a});
                }
            }
        }
    });
}

std::uint64_t total_bytes(const Image& image) {
    std::uint64_t bytes = 0;
    for_each_level(image, [&bytes](const Image& level) { bytes += level.bytes.size(); });
    return bytes;
}

std::vector<Image> mip_chain(Image image) {
    std::vector<Image> levels = std::exchange(image.mips, {});
    levels.insert(levels.begin(), std::move(image));
    while (levels.back().width > 1 || levels.back().height > 1) {
        levels.push_back(halve(levels.back()));
    }
    return levels;
}

}  // namespace bulti
