// A particle's random numbers. Released effects depend on every constant and name that picks one,
// so these are written out here, and not shared with the code under test.
#pragma once

#include "core/math.h"

#include <cstdint>
#include <string_view>

namespace bulti::twin {

constexpr std::uint32_t kSpreadStream = 6;    ///< And the next.
constexpr std::uint32_t kShapeStream = 8;     ///< And the next three.
constexpr std::uint32_t kSharedStream = 100;  ///< An expression's random(0), and so on.

struct Dice {
    std::uint32_t id = 0;
    std::uint32_t seed = 0;

    /// The four numbers, from 0 up to 1, of the row that holds `stream`.
    [[nodiscard]] glm::dvec4 row(std::uint32_t stream) const;
    double operator()(std::uint32_t stream) const {
        return row(stream)[static_cast<int>(stream % 4)];
    }
};

[[nodiscard]] std::uint32_t seed_of(std::uint32_t effect_seed, std::uint32_t instance_seed,
                                    std::string_view emitter);

/// The first stream of the expression whose name is `owner` and then `key`.
[[nodiscard]] std::uint32_t expression_stream(std::string_view key, std::string_view owner = {});
/// Likewise, the stream of a range or a curve.
[[nodiscard]] std::uint32_t range_stream(std::string_view key, std::string_view owner = {});

}  // namespace bulti::twin
