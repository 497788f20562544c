#include "io/images/bptc.h"

#include "io/binary.h"

namespace bulti::io::bptc {
namespace {

constexpr std::size_t kPartitions = 64;

/// A bit for each texel, from the lowest.
constexpr std::array<std::uint16_t, kPartitions> kTwoSubsets{
    0xCCCC, 0x8888, 0xEEEE, 0xECC8, 0xC880, 0xFEEC, 0xFEC8, 0xEC80, 0xC800, 0xFFEC, 0xFE80,
    0xE800, 0xFFE8, 0xFF00, 0xFFF0, 0xF000, 0xF710, 0x008E, 0x7100, 0x08CE, 0x008C, 0x7310,
    0x3100, 0x8CCE, 0x088C, 0x3110, 0x6666, 0x366C, 0x17E8, 0x0FF0, 0x718E, 0x399C, 0xAAAA,
    0xF0F0, 0x5A5A, 0x33CC, 0x3C3C, 0x55AA, 0x9696, 0xA55A, 0x73CE, 0x13C8, 0x324C, 0x3BDC,
    0x6996, 0xC33C, 0x9966, 0x0660, 0x0272, 0x04E4, 0x4E40, 0x2720, 0xC936, 0x936C, 0x39C6,
    0x639C, 0x9336, 0x9CC6, 0x817E, 0xE718, 0xCCF0, 0x0FCC, 0x7744, 0xEE22};

/// A digit for each texel.
constexpr std::array<std::string_view, kPartitions> kThreeSubsets{
    "0011001102212222", "0001001122112221", "0000200122112211", "0222002200110111",
    "0000000011221122", "0011001100220022", "0022002211111111", "0011001122112211",
    "0000000011112222", "0000111111112222", "0000111122222222", "0012001200120012",
    "0112011201120112", "0122012201220122", "0011011211221222", "0011200122002220",
    "0001001101121122", "0111001120012200", "0000112211221122", "0022002200221111",
    "0111011102220222", "0001000122212221", "0000001101220122", "0000110022102210",
    "0122012200110000", "0012001211222222", "0110122112210110", "0000011012211221",
    "0022110211020022", "0110011020022222", "0011012201220011", "0000200022112221",
    "0000000211221222", "0222002200120011", "0011001200220222", "0120012001200120",
    "0000111122220000", "0120120120120120", "0120201212010120", "0011220011220011",
    "0011112222000011", "0101010122222222", "0000000021212121", "0022112200221122",
    "0022001100220011", "0220122102201221", "0101222222220101", "0000212121212121",
    "0101010101012222", "0222011102220111", "0002111200021112", "0000211221122112",
    "0222011101110222", "0002111211120002", "0110011001102222", "0000000021122112",
    "0110011022222222", "0022001100110022", "0022112211220022", "0000000000002112",
    "0002000100020001", "0222122202221222", "0101222222222222", "0111201122012220"};

// The anchor of a subset is the texel whose index is stored without its top bit. That of the first
// subset is always texel 0.
using Anchors = std::array<std::uint8_t, kPartitions>;
constexpr Anchors kSecondOfTwo{15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15,
                               15, 2,  8,  2,  2,  8,  8,  15, 2,  8,  2,  2,  8,  8,  2,  2,
                               15, 15, 6,  8,  2,  8,  15, 15, 2,  8,  2,  2,  2,  15, 15, 6,
                               6,  2,  6,  8,  15, 15, 2,  2,  15, 15, 15, 15, 15, 2,  2,  15};
constexpr Anchors kSecondOfThree{3, 3,  15, 15, 8, 3,  15, 15, 8,  8,  6,  6,  6,  5,  3,  3,
                                 3, 3,  8,  15, 3, 3,  6,  10, 5,  8,  8,  6,  8,  5,  15, 15,
                                 8, 15, 3,  5,  6, 10, 8,  15, 15, 3,  15, 5,  15, 15, 15, 15,
                                 3, 15, 5,  5,  5, 8,  5,  10, 5,  10, 8,  13, 15, 12, 3,  3};
constexpr Anchors kThirdOfThree{15, 8, 8,  3,  15, 15, 3,  8,  15, 15, 15, 15, 15, 15, 15, 8,
                                15, 8, 15, 3,  15, 8,  15, 8,  3,  15, 6,  10, 15, 15, 10, 8,
                                15, 3, 15, 10, 10, 8,  9,  10, 6,  15, 8,  15, 3,  6,  6,  8,
                                15, 3, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 3,  15, 15, 8};

bool is_anchor(const Partition& partition, std::size_t texel) {
    const int number = partition.number;
    return texel == 0 || (partition.subsets == 2 && texel == kSecondOfTwo[number]) ||
           (partition.subsets == 3 &&
            (texel == kSecondOfThree[number] || texel == kThirdOfThree[number]));
}

}  // namespace

BitReader::BitReader(std::string_view block)
    : low_(number_at<std::uint64_t>(block, 0)), high_(number_at<std::uint64_t>(block, 8)) {}

int BitReader::take(int count) {
    if (count == 0) {
        return 0;
    }
    const int value = static_cast<int>(low_ & ((1U << count) - 1));
    low_ = low_ >> count | high_ << (64 - count);
    high_ >>= count;
    return value;
}

std::size_t Partition::subset_of(std::size_t texel) const {
    if (subsets == 3) {
        return kThreeSubsets[number][texel] - '0';
    }
    return subsets == 2 ? kTwoSubsets[number] >> texel & 1U : 0;
}

Weights take_weights(BitReader& bits, const Partition& partition, int index_bits) {
    const int last = (1 << index_bits) - 1;
    Weights weights{};
    for (std::size_t texel = 0; texel < kBlockTexels; ++texel) {
        const int index = bits.take(index_bits - (is_anchor(partition, texel) ? 1 : 0));
        // The specification's three tables are even steps, rounded.
        weights[texel] = (index * 64 + last / 2) / last;
    }
    return weights;
}

}  // namespace bulti::io::bptc
