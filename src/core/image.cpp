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

/// The share of a target texel that a source texel covers, along an axis with `ratio` of those to
/// one.
float overlap_of(std::uint32_t source, std::uint32_t target, double ratio) {
    const double overlap =
        std::min(source + 1.0, (target + 1.0) * ratio) - std::max<double>(source, target * ratio);
    return static_cast<float>(overlap / ratio);
}

Image halve(const Image& source) {
    const glm::uvec2 size(source.width, source.height);
    const glm::uvec2 half = mip_level_size(size, 1);
    Image target = Image::blank(half.x, half.y, source.encoding);
    average_into(target, {.size = half}, source, {.size = size});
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

void average_into(Image& target, const TexelArea& to, const Image& source, const TexelArea& from) {
    const glm::dvec2 ratio = glm::dvec2(from.size) / glm::dvec2(to.size);
    for (std::uint32_t y = 0; y < to.size.y; ++y) {
        for (std::uint32_t x = 0; x < to.size.x; ++x) {
            const glm::uvec2 first(glm::dvec2(x, y) * ratio);
            const glm::uvec2 end =
                glm::min(glm::uvec2(glm::ceil(glm::dvec2(x + 1, y + 1) * ratio)), from.size);
            glm::vec4 sum(0.0F);
            for (std::uint32_t row = first.y; row < end.y; ++row) {
                for (std::uint32_t column = first.x; column < end.x; ++column) {
                    const float weight =
                        overlap_of(column, x, ratio.x) * overlap_of(row, y, ratio.y);
                    sum += weight * source.get(from.corner.x + column, from.corner.y + row);
                }
            }
            target.set(to.corner.x + x, to.corner.y + y, sum);
        }
    }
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
