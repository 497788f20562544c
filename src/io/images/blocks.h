// The block-compressed formats BC1 to BC7. A block is 4 x 4 texels, row by row.
#pragma once

#include <glm/vec4.hpp>

#include <array>
#include <cstdint>
#include <string_view>

namespace bulti::io {

constexpr std::uint32_t kBlockSide = 4;
constexpr std::size_t kBlockTexels = 16;

using Rgba8 = std::array<std::uint8_t, 4>;
using ByteBlock = std::array<Rgba8, kBlockTexels>;
using FloatBlock = std::array<glm::vec4, kBlockTexels>;

[[nodiscard]] ByteBlock decode_bc1(std::string_view block, bool has_alpha);
[[nodiscard]] ByteBlock decode_bc2(std::string_view block);
[[nodiscard]] ByteBlock decode_bc3(std::string_view block);

/// Gives grey. Here and in BC5, signed values from -1 to 1 become 0 to 255.
[[nodiscard]] ByteBlock decode_bc4(std::string_view block, bool is_signed);

/// Blue is 0.
[[nodiscard]] ByteBlock decode_bc5(std::string_view block, bool is_signed);

[[nodiscard]] FloatBlock decode_bc6h(std::string_view block, bool is_signed);
[[nodiscard]] ByteBlock decode_bc7(std::string_view block);

}  // namespace bulti::io
