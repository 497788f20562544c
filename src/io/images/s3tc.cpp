// BC1 to BC3, also called S3TC or DXT, and BC4 and BC5, which reuse BC3's alpha block.
#include "io/binary.h"
#include "io/images/blocks.h"

#include <algorithm>
#include <cmath>

namespace bulti::io {
namespace {

constexpr std::size_t kHalfBlockBytes = 8;

using ChannelBlock = std::array<std::uint8_t, kBlockTexels>;

Rgba8 from_565(unsigned color) {
    const unsigned red = color >> 11U;
    const unsigned green = color >> 5U & 63U;
    const unsigned blue = color & 31U;
    return {static_cast<std::uint8_t>(red << 3U | red >> 2U),
            static_cast<std::uint8_t>(green << 2U | green >> 4U),
            static_cast<std::uint8_t>(blue << 3U | blue >> 2U), 0xFF};
}

Rgba8 weighted_mean(const Rgba8& first, int first_weight, const Rgba8& second, int second_weight) {
    const int total = first_weight + second_weight;
    Rgba8 mean{};
    for (std::size_t channel = 0; channel < mean.size(); ++channel) {
        mean[channel] = static_cast<std::uint8_t>(
            (first[channel] * first_weight + second[channel] * second_weight + total / 2) / total);
    }
    return mean;
}

//     | colour: 2 | colour: 2 | 2 bits for each texel |
/// Only in BC1 does the order of the two colours choose a palette of three, and `black`.
ByteBlock decode_color_block(std::string_view block, bool is_bc1, const Rgba8& black = {}) {
    const unsigned first = number_at<std::uint16_t>(block, 0);
    const unsigned second = number_at<std::uint16_t>(block, 2);
    std::array<Rgba8, 4> palette{from_565(first), from_565(second)};
    const bool has_four = !is_bc1 || first > second;
    palette[2] = weighted_mean(palette[0], has_four ? 2 : 1, palette[1], 1);
    palette[3] = has_four ? weighted_mean(palette[0], 1, palette[1], 2) : black;
    const std::uint32_t indices = number_at<std::uint32_t>(block, 4);
    ByteBlock texels{};
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        texels[texel] = palette[indices >> (2 * texel) & 3U];
    }
    return texels;
}

//     | value: 1 | value: 1 | 3 bits for each texel |
ChannelBlock decode_channel_block(std::string_view block, bool is_signed) {
    const auto stored = [=](std::size_t offset) {
        return is_signed ? int{number_at<std::int8_t>(block, offset)}
                         : int{number_at<std::uint8_t>(block, offset)};
    };
    const auto level = [=](std::size_t offset) {
        return is_signed ? (std::max(stored(offset), -127) + 127) * 255.0 / 254.0 : stored(offset);
    };
    const int steps = stored(0) > stored(1) ? 7 : 5;
    std::array<double, 8> palette{level(0), level(1), 0.0, 0.0, 0.0, 0.0, 0.0, 255.0};
    for (int step = 1; step < steps; ++step) {
        palette[step + 1] = (palette[0] * (steps - step) + palette[1] * step) / steps;
    }
    const std::uint64_t indices = number_at<std::uint64_t>(block, 0) >> 16U;
    ChannelBlock values{};
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        values[texel] =
            static_cast<std::uint8_t>(std::lround(palette[indices >> (3 * texel) & 7U]));
    }
    return values;
}

}  // namespace

ByteBlock decode_bc1(std::string_view block, bool has_alpha) {
    return decode_color_block(block, true, has_alpha ? Rgba8{} : Rgba8{0, 0, 0, 0xFF});
}

ByteBlock decode_bc2(std::string_view block) {
    ByteBlock texels = decode_color_block(block.substr(kHalfBlockBytes), false);
    const std::uint64_t alphas = number_at<std::uint64_t>(block, 0);
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        texels[texel][3] = static_cast<std::uint8_t>((alphas >> (4 * texel) & 15U) * 17);
    }
    return texels;
}

ByteBlock decode_bc3(std::string_view block) {
    ByteBlock texels = decode_color_block(block.substr(kHalfBlockBytes), false);
    const ChannelBlock alphas = decode_channel_block(block, false);
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        texels[texel][3] = alphas[texel];
    }
    return texels;
}

ByteBlock decode_bc4(std::string_view block, bool is_signed) {
    ByteBlock texels{};
    std::ranges::transform(decode_channel_block(block, is_signed), texels.begin(),
                           [](std::uint8_t grey) { return Rgba8{grey, grey, grey, 0xFF}; });
    return texels;
}

ByteBlock decode_bc5(std::string_view block, bool is_signed) {
    ByteBlock texels{};
    std::ranges::transform(
        decode_channel_block(block, is_signed),
        decode_channel_block(block.substr(kHalfBlockBytes), is_signed), texels.begin(),
        [](std::uint8_t red, std::uint8_t green) { return Rgba8{red, green, 0, 0xFF}; });
    return texels;
}

}  // namespace bulti::io
