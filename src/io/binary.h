// Numbers and bytes, as binary formats store them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace bulti::io {

/// Little-endian. It is 0 past the end.
template <typename Number>
[[nodiscard]] Number number_at(std::string_view bytes, std::size_t offset) {
    Number number{};
    if (offset <= bytes.size() && sizeof(number) <= bytes.size() - offset) {
        std::memcpy(&number, &bytes[offset], sizeof(number));
    }
    return number;
}

/// It is 0 past the end.
template <typename Number>
[[nodiscard]] Number big_endian_at(std::string_view bytes, std::size_t offset) {
    using Bytes = std::array<char, sizeof(Number)>;
    Bytes reversed = number_at<Bytes>(bytes, offset);
    std::ranges::reverse(reversed);
    return std::bit_cast<Number>(reversed);
}

/// As many of `count` bytes as there are.
[[nodiscard]] constexpr std::string_view bytes_at(std::string_view bytes, std::uint64_t offset,
                                                  std::uint64_t count) {
    return bytes.substr(std::min<std::uint64_t>(offset, bytes.size()), count);
}

/// Spaces and line ends are passed over. Nothing if there is any other stray character.
[[nodiscard]] std::optional<std::string> decode_base64(std::string_view text);

}  // namespace bulti::io
