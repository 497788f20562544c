// How a pack stores the bytes of an asset.
#pragma once

#include "effects/bake/asset.h"

#include <span>

namespace bulti::effects {

/// Deflate. As in a PNG, each byte of a texture is first taken from that of the texel before it.
[[nodiscard]] Result<std::vector<std::byte>> compress_asset(const Asset& asset);

/// Nothing if `stored` does not hold exactly the asset's bytes.
[[nodiscard]] std::optional<std::vector<std::byte>> decompress_asset(
    const Asset& asset, std::span<const std::byte> stored);

/// Whether so few bytes could hold so many. It lets a false size be refused before memory is spent.
[[nodiscard]] bool could_hold(std::uint64_t stored_size, std::uint64_t size);

/// Pass an earlier result as `crc` to continue it.
[[nodiscard]] std::uint32_t crc_of(std::span<const std::byte> bytes, std::uint32_t crc = 0);

}  // namespace bulti::effects
