#include "io/images/bptc.h"

#include <utility>

namespace bulti::io {
namespace {

/// All but `subsets` count bits.
struct Bc7Mode {
    int subsets;
    int partition;
    int rotation;
    int index_selection;
    int color;
    int alpha;
    int endpoint_low_bit;  ///< The specification's P-bit, for each endpoint.
    int subset_low_bit;    ///< The same, for each pair.
    int index;
    int second_index;
};

constexpr std::array<Bc7Mode, 8> kBc7Modes{{
    {3, 4, 0, 0, 4, 0, 1, 0, 3, 0},
    {2, 6, 0, 0, 6, 0, 0, 1, 3, 0},
    {3, 6, 0, 0, 5, 0, 0, 0, 2, 0},
    {2, 6, 0, 0, 7, 0, 1, 0, 2, 0},
    {1, 0, 2, 1, 5, 6, 0, 0, 2, 3},
    {1, 0, 2, 0, 7, 8, 0, 0, 2, 2},
    {1, 0, 0, 0, 7, 7, 1, 0, 4, 0},
    {2, 6, 0, 0, 5, 5, 1, 0, 2, 0},
}};

using Bc7Endpoints = std::array<glm::ivec4, 6>;

Bc7Endpoints take_bc7_endpoints(bptc::BitReader& bits, const Bc7Mode& mode) {
    const glm::ivec4 stored_bits(mode.color, mode.color, mode.color, mode.alpha);
    const int count = 2 * mode.subsets;
    Bc7Endpoints endpoints{};
    for (int channel = 0; channel < 4; ++channel) {
        for (int end = 0; end < count; ++end) {
            endpoints[end][channel] = bits.take(stored_bits[channel]);
        }
    }
    const int low_bits = mode.endpoint_low_bit + mode.subset_low_bit;
    int low_bit = 0;
    for (int end = 0; end < count; ++end) {
        if (mode.subset_low_bit == 0 || end % 2 == 0) {
            low_bit = bits.take(low_bits);
        }
        for (int channel = 0; channel < 4; ++channel) {
            const int width = stored_bits[channel] + low_bits;
            const int top = (endpoints[end][channel] << low_bits | low_bit) << (8 - width);
            endpoints[end][channel] = stored_bits[channel] == 0 ? 0xFF : top | top >> width;
        }
    }
    return endpoints;
}

}  // namespace

ByteBlock decode_bc7(std::string_view block) {
    bptc::BitReader bits(block);
    std::size_t number = 0;
    while (number < kBc7Modes.size() && bits.take(1) == 0) {
        ++number;
    }
    if (number == kBc7Modes.size()) {
        return {};  // Reserved: transparent black.
    }
    const Bc7Mode& mode = kBc7Modes[number];
    const bptc::Partition partition{mode.subsets, bits.take(mode.partition)};
    const int rotation = bits.take(mode.rotation);
    const bool swaps_indices = bits.take(mode.index_selection) != 0;
    const Bc7Endpoints endpoints = take_bc7_endpoints(bits, mode);
    bptc::Weights color_weights = take_weights(bits, partition, mode.index);
    bptc::Weights alpha_weights =
        mode.second_index == 0 ? color_weights : take_weights(bits, partition, mode.second_index);
    if (swaps_indices) {
        std::swap(color_weights, alpha_weights);
    }

    ByteBlock texels{};
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        const std::size_t first = 2 * partition.subset_of(texel);
        for (int channel = 0; channel < 4; ++channel) {
            texels[texel][channel] = static_cast<std::uint8_t>(
                bptc::interpolate(endpoints[first][channel], endpoints[first + 1][channel],
                                  channel == 3 ? alpha_weights[texel] : color_weights[texel]));
        }
        if (rotation != 0) {
            std::swap(texels[texel][3], texels[texel][rotation - 1]);
        }
    }
    return texels;
}

}  // namespace bulti::io
