#include "effects/pack/compression.h"

#include <zlib.h>

#include <limits>

namespace bulti::effects {
namespace {

/// zlib counts bytes in a `long`, which has 32 bits on Windows.
constexpr std::uint64_t kMostStoredBytes = std::uint64_t{1} << 31U;

std::size_t texel_bytes_of(const Asset& asset) {
    return asset.kind == AssetKind::Words ? 0 : bytes_per_texel(asset.encoding);
}

std::byte plus(std::byte first, int second) {
    return static_cast<std::byte>(std::to_integer<int>(first) + second);
}

}  // namespace

Result<std::vector<std::byte>> compress_asset(const Asset& asset) {
    if (asset.size > kMostStoredBytes) {
        return fail(Code::OverLimit, "the effect has a texture or a field of more than 2,048 MiB",
                    "make it smaller");
    }
    BULTI_TRY_ASSIGN(std::vector<std::byte> bytes, asset.make_bytes());
    const std::size_t texel = texel_bytes_of(asset);
    for (std::size_t index = bytes.size(); texel > 0 && index-- > texel;) {
        bytes[index] = plus(bytes[index], -std::to_integer<int>(bytes[index - texel]));
    }
    uLongf size = compressBound(static_cast<uLong>(bytes.size()));
    std::vector<std::byte> stored(size);
    if (compress(reinterpret_cast<Bytef*>(stored.data()), &size,
                 reinterpret_cast<const Bytef*>(bytes.data()),
                 static_cast<uLong>(bytes.size())) != Z_OK) {
        return fail(Code::OutOfMemory, "there is no memory to compress the effect's assets");
    }
    stored.resize(size);
    return stored;
}

std::optional<std::vector<std::byte>> decompress_asset(const Asset& asset,
                                                       std::span<const std::byte> stored) {
    std::vector<std::byte> bytes(asset.size);
    auto size = static_cast<uLongf>(bytes.size());
    if (uncompress(reinterpret_cast<Bytef*>(bytes.data()), &size,
                   reinterpret_cast<const Bytef*>(stored.data()),
                   static_cast<uLong>(stored.size())) != Z_OK ||
        size != bytes.size()) {
        return std::nullopt;
    }
    const std::size_t texel = texel_bytes_of(asset);
    for (std::size_t index = texel; texel > 0 && index < bytes.size(); ++index) {
        bytes[index] = plus(bytes[index], std::to_integer<int>(bytes[index - texel]));
    }
    return bytes;
}

bool could_hold(std::uint64_t stored_size, std::uint64_t size) {
    constexpr std::uint64_t kBestRatio = 1032;  // Of deflate.
    return size <= kMostStoredBytes && size / kBestRatio <= stored_size;
}

std::uint32_t crc_of(std::span<const std::byte> bytes, std::uint32_t crc) {
    // zlib starts again at a null pointer.
    if (bytes.empty()) {
        return crc;
    }
    return static_cast<std::uint32_t>(
        crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace bulti::effects
