#include "io/images/bptc.h"
#include "io/text.h"

#include <glm/gtc/packing.hpp>

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace bulti::io {
namespace {

/// Where each mode scatters its endpoints. "g2:03" is bits 0 to 3 of endpoint 2's green, in the
/// order that they are stored; the two digits are hexadecimal.
constexpr std::array<std::pair<int, std::string_view>, 14> kBc6Layouts{{
    {0,
     "g2:44 b2:44 b3:44 r0:09 g0:09 b0:09 r1:04 g3:44 g2:03 g1:04 b3:00 g3:03 b1:04 b3:11 b2:03 "
     "r2:04 b3:22 r3:04 b3:33"},
    {1,
     "g2:55 g3:44 g3:55 r0:06 b3:00 b3:11 b2:44 g0:06 b2:55 b3:22 g2:44 b0:06 b3:33 b3:55 b3:44 "
     "r1:05 g2:03 g1:05 g3:03 b1:05 b2:03 r2:05 r3:05"},
    {2,
     "r0:09 g0:09 b0:09 r1:04 r0:AA g2:03 g1:03 g0:AA b3:00 g3:03 b1:03 b0:AA b3:11 b2:03 r2:04 "
     "b3:22 r3:04 b3:33"},
    {6,
     "r0:09 g0:09 b0:09 r1:03 r0:AA g3:44 g2:03 g1:04 g0:AA g3:03 b1:03 b0:AA b3:11 b2:03 r2:03 "
     "b3:00 b3:22 r3:03 g2:44 b3:33"},
    {10,
     "r0:09 g0:09 b0:09 r1:03 r0:AA b2:44 g2:03 g1:03 g0:AA b3:00 g3:03 b1:04 b0:AA b2:03 r2:03 "
     "b3:11 b3:22 r3:03 b3:44 b3:33"},
    {14,
     "r0:08 b2:44 g0:08 g2:44 b0:08 b3:44 r1:04 g3:44 g2:03 g1:04 b3:00 g3:03 b1:04 b3:11 b2:03 "
     "r2:04 b3:22 r3:04 b3:33"},
    {18,
     "r0:07 g3:44 b2:44 g0:07 b3:22 g2:44 b0:07 b3:33 b3:44 r1:05 g2:03 g1:04 b3:00 g3:03 b1:04 "
     "b3:11 b2:03 r2:05 r3:05"},
    {22,
     "r0:07 b3:00 b2:44 g0:07 g2:55 g2:44 b0:07 g3:55 b3:44 r1:04 g3:44 g2:03 g1:05 g3:03 b1:04 "
     "b3:11 b2:03 r2:04 b3:22 r3:04 b3:33"},
    {26,
     "r0:07 b3:11 b2:44 g0:07 b2:55 g2:44 b0:07 b3:55 b3:44 r1:04 g3:44 g2:03 g1:04 b3:00 g3:03 "
     "b1:05 b2:03 r2:04 b3:22 r3:04 b3:33"},
    {30,
     "r0:05 g3:44 b3:00 b3:11 b2:44 g0:05 g2:55 b2:55 b3:22 g2:44 b0:05 g3:55 b3:33 b3:55 b3:44 "
     "r1:05 g2:03 g1:05 g3:03 b1:05 b2:03 r2:05 r3:05"},
    {3, "r0:09 g0:09 b0:09 r1:09 g1:09 b1:09"},
    {7, "r0:09 g0:09 b0:09 r1:08 r0:AA g1:08 g0:AA b1:08 b0:AA"},
    {11, "r0:09 g0:09 b0:09 r1:07 r0:BA g1:07 g0:BA b1:07 b0:BA"},
    {15, "r0:09 g0:09 b0:09 r1:03 r0:FA g1:03 g0:FA b1:03 b0:FA"},
}};

struct Bc6Mode {
    struct Bit {
        int endpoint = 0;
        int channel = 0;
        int place = 0;
    };

    std::vector<Bit> bits;               ///< Empty if the mode is reserved.
    std::array<glm::ivec3, 4> widths{};  ///< Of each endpoint, as stored.

    [[nodiscard]] int subsets() const { return widths[2].r > 0 ? 2 : 1; }
    [[nodiscard]] int precision() const { return widths[0].r; }
    /// Whether the other endpoints are stored as differences from the first.
    [[nodiscard]] bool has_deltas() const { return widths[1].r < widths[0].r; }
};

using Bc6Modes = std::array<Bc6Mode, 32>;
using Bc6Endpoints = std::array<glm::ivec3, 4>;

Bc6Modes expand_bc6_layouts() {
    const auto digit = [](char letter, std::string_view digits) {
        return static_cast<int>(digits.find(letter));
    };
    constexpr std::string_view kHexadecimal = "0123456789ABCDEF";
    Bc6Modes modes{};
    for (const auto& [number, layout] : kBc6Layouts) {
        for (std::string_view rest = layout; !rest.empty();) {
            const std::string_view field = take_part(rest, " ");
            const int channel = digit(field[0], "rgb");
            const int endpoint = digit(field[1], kHexadecimal);
            const int first = digit(field[3], kHexadecimal);
            const int last = digit(field[4], kHexadecimal);
            for (int step = 0; step <= std::abs(last - first); ++step) {
                modes[number].bits.push_back(
                    {endpoint, channel, last < first ? first - step : first + step});
                ++modes[number].widths[endpoint][channel];
            }
        }
    }
    return modes;
}

int extend_sign(int value, int width) {
    const int sign = 1 << (width - 1);
    return (value ^ sign) - sign;
}

/// Stretches `precision` bits over 16.
int unquantize(int value, int precision, bool is_signed) {
    const int magnitude_bits = is_signed ? precision - 1 : precision;
    const int magnitude = std::abs(value);
    if (magnitude_bits >= 15 || magnitude == 0) {
        return value;
    }
    const int largest = is_signed ? 0x7FFF : 0xFFFF;
    const int stretched = magnitude >= (1 << magnitude_bits) - 1
                              ? largest
                              : ((magnitude << 15) + 0x4000) >> (precision - 1);
    return value < 0 ? -stretched : stretched;
}

Bc6Endpoints take_bc6_endpoints(bptc::BitReader& bits, const Bc6Mode& mode, bool is_signed) {
    Bc6Endpoints stored{};
    for (const Bc6Mode::Bit& bit : mode.bits) {
        stored[bit.endpoint][bit.channel] |= bits.take(1) << bit.place;
    }
    const int precision = mode.precision();
    Bc6Endpoints endpoints{};
    for (int end = 0; end < 2 * mode.subsets(); ++end) {
        for (int channel = 0; channel < 3; ++channel) {
            int value = stored[end][channel];
            if (end > 0 && mode.has_deltas()) {
                value = (stored[0][channel] + extend_sign(value, mode.widths[end][channel])) &
                        ((1 << precision) - 1);
            }
            endpoints[end][channel] =
                unquantize(is_signed ? extend_sign(value, precision) : value, precision, is_signed);
        }
    }
    return endpoints;
}

/// Scaled by 31 / 32 of its range, the value is the bits of a finite half.
float finish_half(int value, bool is_signed) {
    const int magnitude = (std::abs(value) * 31) >> (is_signed ? 5 : 6);
    return glm::unpackHalf1x16(static_cast<std::uint16_t>(magnitude | (value < 0 ? 0x8000 : 0)));
}

}  // namespace

FloatBlock decode_bc6h(std::string_view block, bool is_signed) {
    static const Bc6Modes modes = expand_bc6_layouts();
    bptc::BitReader bits(block);
    int number = bits.take(2);
    if (number >= 2) {
        number |= bits.take(3) << 2;
    }
    const Bc6Mode& mode = modes[number];
    FloatBlock texels{};
    texels.fill({0.0F, 0.0F, 0.0F, 1.0F});
    if (mode.bits.empty()) {
        return texels;
    }
    const Bc6Endpoints endpoints = take_bc6_endpoints(bits, mode, is_signed);
    const bool is_split = mode.subsets() == 2;
    const bptc::Partition partition{mode.subsets(), bits.take(is_split ? 5 : 0)};
    const bptc::Weights weights = take_weights(bits, partition, is_split ? 3 : 4);
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        const std::size_t first = 2 * partition.subset_of(texel);
        for (int channel = 0; channel < 3; ++channel) {
            texels[texel][channel] =
                finish_half(bptc::interpolate(endpoints[first][channel],
                                              endpoints[first + 1][channel], weights[texel]),
                            is_signed);
        }
    }
    return texels;
}

}  // namespace bulti::io
