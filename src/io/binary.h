// Numbers and bytes, as binary formats store them.
#pragma once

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

/// Spaces and line ends are passed over. Nothing if there is any other stray character.
[[nodiscard]] std::optional<std::string> decode_base64(std::string_view text);

}  // namespace bulti::io
