// Random cases for the tests that use a device. Those run on Windows too, without RapidCheck.
#pragma once

#include <cstdint>
#include <random>

namespace bulti::testing {

/// The same numbers on every platform, which the standard distributions do not promise.
class Dice {
public:
    explicit Dice(std::uint32_t seed) : engine_(seed) {}

    /// From 0 to one less than `count`.
    std::uint32_t below(std::uint32_t count) {
        return static_cast<std::uint32_t>(engine_() % count);
    }

    /// In 1,000 steps, both ends included.
    float between(float low, float high) {
        return low + (high - low) * static_cast<float>(below(1000)) / 999.0F;
    }

private:
    std::mt19937 engine_;
};

}  // namespace bulti::testing
