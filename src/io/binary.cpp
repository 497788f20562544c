#include "io/binary.h"

#include <array>
#include <cstdint>

namespace bulti::io {
namespace {

constexpr std::uint8_t kNotADigit = 255;

constexpr std::array<std::uint8_t, 256> make_base64_values() {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::array<std::uint8_t, 256> values{};
    values.fill(kNotADigit);
    for (std::size_t value = 0; value < kDigits.size(); ++value) {
        values[static_cast<unsigned char>(kDigits[value])] = static_cast<std::uint8_t>(value);
    }
    return values;
}

}  // namespace

std::optional<std::string> decode_base64(std::string_view text) {
    static constexpr std::array<std::uint8_t, 256> kValues = make_base64_values();
    std::string bytes;
    bytes.reserve(text.size() / 4 * 3);
    std::uint32_t bits = 0;
    std::uint32_t bit_count = 0;
    for (const char digit : text.substr(0, text.find_last_not_of("=\r\n ") + 1)) {
        if (digit == '\r' || digit == '\n' || digit == ' ') {
            continue;
        }
        const std::uint8_t value = kValues[static_cast<unsigned char>(digit)];
        if (value == kNotADigit) {
            return std::nullopt;
        }
        bits = (bits << 6U) | value;
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes += static_cast<char>(bits >> bit_count);
        }
    }
    return bytes;
}

}  // namespace bulti::io
