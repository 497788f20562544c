#pragma once

#include "core/math.h"

#include <cstdint>
#include <random>

namespace bulti {

/// The same numbers on every platform, which the standard's distributions do not promise.
class RandomStream {
public:
    explicit RandomStream(std::uint32_t seed) : engine_(seed) {}

    /// From 0, to just under 1.
    float share() { return static_cast<float>(engine_() >> 8U) * 0x1p-24F; }

    /// From -1 to 1.
    float either_way() { return 2.0F * share() - 1.0F; }

    glm::vec3 either_way_on_each_axis() { return {either_way(), either_way(), either_way()}; }

    std::uint32_t below(std::uint32_t limit) {
        return static_cast<std::uint32_t>((std::uint64_t{engine_()} * limit) >> 32U);
    }

private:
    std::mt19937 engine_;
};

}  // namespace bulti
