#include "twin/dice.h"

#include "core/hash.h"

#include <algorithm>
#include <array>
#include <string>

namespace bulti::twin {

glm::dvec4 Dice::row(std::uint32_t stream) const {
    glm::uvec4 state = glm::uvec4(id, seed, stream / 4, 0) * 1664525U + 1013904223U;
    for (int round = 0; round < 2; ++round) {
        state ^= round == 1 ? state >> 16U : glm::uvec4(0);
        state.x += state.y * state.w;
        state.y += state.z * state.x;
        state.z += state.x * state.y;
        state.w += state.y * state.z;
    }
    return glm::dvec4(state >> 8U) / 16777216.0;
}

std::uint32_t seed_of(std::uint32_t effect_seed, std::uint32_t instance_seed,
                      std::string_view emitter) {
    std::string bytes;
    for (const std::uint32_t seed : {instance_seed, effect_seed}) {
        for (int shift = 0; shift < 32; shift += 8) {
            bytes += static_cast<char>(seed >> shift);
        }
    }
    const std::uint64_t hash = stable_hash(bytes.append(emitter));
    return static_cast<std::uint32_t>(hash ^ (hash >> 32U));
}

std::uint32_t expression_stream(std::string_view key, std::string_view owner) {
    return static_cast<std::uint32_t>(stable_hash(key, stable_hash(owner)) | 1U) * 1024U;
}

std::uint32_t range_stream(std::string_view key, std::string_view owner) {
    constexpr std::array<std::string_view, 6> kFirstStreams{"lifetime", "size",        "color",
                                                            "rotation", "speed_scale", "speed"};
    const auto index =
        static_cast<std::uint32_t>(std::ranges::find(kFirstStreams, key) - kFirstStreams.begin());
    return owner.empty() && index < kFirstStreams.size() ? index : expression_stream(key, owner);
}

}  // namespace bulti::twin
