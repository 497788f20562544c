#include "effects/desc/textures/noise_tile.h"

#include <algorithm>
#include <cmath>

namespace bulti::textures {
namespace {

constexpr std::uint32_t kTileSize = 128;
constexpr std::uint32_t kCoarsestPeriod = 4;
constexpr std::uint32_t kFinestPeriod = 32;

/// Each is from 0 to 1.
struct CellRandom {
    float x;
    float y;
};

/// `period` is a power of two, so cell -1 wraps to the last.
CellRandom cell_random(int x, int y, std::uint32_t period) {
    std::uint32_t bits = (static_cast<std::uint32_t>(x) % period) * 0x9E3779B1U +
                         (static_cast<std::uint32_t>(y) % period) * 0x85EBCA77U + period * 977U;
    bits = (bits ^ (bits >> 16U)) * 0x7FEB352DU;
    bits = (bits ^ (bits >> 15U)) * 0x846CA68BU;
    bits ^= bits >> 16U;
    return {static_cast<float>(bits & 0xFFFFU) / 65535.0F,
            static_cast<float>(bits >> 16U) / 65535.0F};
}

float gradient_octave(float x, float y, std::uint32_t period) {
    float sum = 0.0F;
    for (int corner = 0; corner < 4; ++corner) {
        const int cell_x = static_cast<int>(x) + corner % 2;
        const int cell_y = static_cast<int>(y) + corner / 2;
        const float across = x - static_cast<float>(cell_x);
        const float down = y - static_cast<float>(cell_y);
        const CellRandom slope = cell_random(cell_x, cell_y, period);
        sum += ((slope.x - 0.5F) * across + (slope.y - 0.5F) * down) *
               ease(1.0F, 0.0F, std::abs(across)) * ease(1.0F, 0.0F, std::abs(down));
    }
    return sum;
}

/// A dome over a random point in each cell.
float dome_octave(float x, float y, std::uint32_t period) {
    float nearest = 1.0F;
    for (int neighbour = 0; neighbour < 9; ++neighbour) {
        const int cell_x = static_cast<int>(x) + neighbour % 3 - 1;
        const int cell_y = static_cast<int>(y) + neighbour / 3 - 1;
        const CellRandom point = cell_random(cell_x, cell_y, period);
        const float across = static_cast<float>(cell_x) + point.x - x;
        const float down = static_cast<float>(cell_y) + point.y - y;
        nearest = std::min(nearest, across * across + down * down);
    }
    return -nearest;
}

}  // namespace

const NoiseTile& NoiseTile::clouds() {
    static const NoiseTile tile(gradient_octave, 0.5F);
    return tile;
}

const NoiseTile& NoiseTile::billows() {
    static const NoiseTile tile(dome_octave, 0.52F);
    return tile;
}

NoiseTile::NoiseTile(float (*octave)(float, float, std::uint32_t), float persistence)
    : values_(std::size_t{kTileSize} * kTileSize) {
    float weight = 1.0F;
    for (std::uint32_t period = kCoarsestPeriod; period <= kFinestPeriod; period *= 2) {
        const float step = static_cast<float>(period) / kTileSize;
        for (std::uint32_t y = 0; y < kTileSize; ++y) {
            for (std::uint32_t x = 0; x < kTileSize; ++x) {
                values_[y * kTileSize + x] += weight * octave(static_cast<float>(x) * step,
                                                              static_cast<float>(y) * step, period);
            }
        }
        weight *= persistence;
    }
    // A mean of a half, and nearly all of the values within 0 to 1.
    constexpr double kDeviation = 0.18;
    double sum = 0.0;
    double squares = 0.0;
    for (const double value : values_) {
        sum += value;
        squares += value * value;
    }
    const auto count = static_cast<double>(values_.size());
    const double mean = sum / count;
    const double gain = kDeviation / std::sqrt(squares / count - mean * mean);
    for (float& value : values_) {
        value = static_cast<float>(0.5 + (value - mean) * gain);
    }
}

float NoiseTile::at(float x, float y) const {
    // Moved into the positive numbers, where a cast rounds down.
    constexpr float kRepeatsAhead = 16.0F;
    const float column = (x + kRepeatsAhead) * kTileSize;
    const float row = (y + kRepeatsAhead) * kTileSize;
    const auto left = static_cast<std::size_t>(column);
    const auto top = static_cast<std::size_t>(row);
    const float across = column - static_cast<float>(left);
    const float down = row - static_cast<float>(top);
    const float* upper = &values_[top % kTileSize * kTileSize];
    const float* lower = &values_[(top + 1) % kTileSize * kTileSize];
    const std::size_t first = left % kTileSize;
    const std::size_t second = (left + 1) % kTileSize;
    const float above = upper[first] + (upper[second] - upper[first]) * across;
    const float below = lower[first] + (lower[second] - lower[first]) * across;
    return above + (below - above) * down;
}

}  // namespace bulti::textures
