// What BC6H and BC7 share. Both follow Khronos's ARB_texture_compression_bptc.
#pragma once

#include "io/images/blocks.h"

namespace bulti::io::bptc {

/// Reads a block of 128 bits from its lowest.
class BitReader {
public:
    explicit BitReader(std::string_view block);

    /// From 0 to 31 bits.
    int take(int count);

private:
    std::uint64_t low_;
    std::uint64_t high_;
};

/// One of the fixed ways to divide a block's texels among pairs of endpoints.
struct Partition {
    int subsets = 1;
    int number = 0;

    [[nodiscard]] std::size_t subset_of(std::size_t texel) const;
};

using Weights = std::array<int, kBlockTexels>;

/// Reads an index of 2, 3 or 4 bits for each texel, and returns their weights, from 0 to 64.
[[nodiscard]] Weights take_weights(BitReader& bits, const Partition& partition, int index_bits);

[[nodiscard]] constexpr int interpolate(int first, int second, int weight) {
    return (first * (64 - weight) + second * weight + 32) >> 6;
}

}  // namespace bulti::io::bptc
