#pragma once

#include <cstdint>
#include <string_view>

namespace bulti {

constexpr std::uint64_t kEmptyHash = 0xcbf29ce484222325;

/// 64-bit FNV-1a: the same on every platform and in every release, which std::hash is not.
/// Pass an earlier result as `hash` to continue it.
constexpr std::uint64_t stable_hash(std::string_view bytes, std::uint64_t hash = kEmptyHash) {
    constexpr std::uint64_t kPrime = 0x100000001b3;
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * kPrime;
    }
    return hash;
}

}  // namespace bulti
