// Pictures in main memory.
#pragma once

#include <glm/vec4.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace bulti {

enum class Encoding : std::uint8_t {
    Srgb8,    ///< Four bytes a texel: sRGB colour and linear alpha.
    Linear8,  ///< Four bytes a texel, all linear.
    Float32,  ///< Four floats a texel, all linear.
};

/// RGBA texels, tightly packed, top row first.
struct Image {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    Encoding encoding = Encoding::Srgb8;
    std::vector<std::byte> bytes;
    /// Mip levels of its own, from the second on, to be sampled in place of averaged ones. Each has
    /// this encoding and half the sides of the one before, rounded down but at least 1. Those that
    /// are left out are averaged from the last. get() and set() do not touch them.
    std::vector<Image> mips = {};

    /// Transparent black.
    [[nodiscard]] static Image blank(std::uint32_t width, std::uint32_t height, Encoding encoding);

    /// The texel in linear light. Here and in set(), it must be one that the picture has.
    [[nodiscard]] glm::vec4 get(std::uint32_t x, std::uint32_t y) const;

    /// Stores linear light. The 8-bit encodings clamp and round it.
    void set(std::uint32_t x, std::uint32_t y, const glm::vec4& linear);

    bool operator==(const Image&) const = default;
};

}  // namespace bulti
