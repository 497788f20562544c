#include "io/gltf/container.h"

#include "io/gltf/file.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace bulti::io::gltf {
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

Result<std::string> decode_base64(std::string_view text) {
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
            return damaged("a data URI is not valid base64");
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

}  // namespace

Result<Chunks> split_chunks(std::string_view bytes) {
    constexpr std::size_t kHeaderSize = 12;      // "glTF", the version and the file's length.
    constexpr std::size_t kChunkHeaderSize = 8;  // The chunk's length and its type.
    if (!bytes.starts_with("glTF")) {
        return Chunks{.json = bytes};
    }
    const auto word_at = [bytes](std::size_t offset) {
        std::uint32_t word = 0;
        if (offset + sizeof(word) <= bytes.size()) {
            std::memcpy(&word, &bytes[offset], sizeof(word));
        }
        return std::uint64_t{word};
    };
    const std::uint64_t length = word_at(8);
    const std::uint64_t json_end = kHeaderSize + kChunkHeaderSize + word_at(kHeaderSize);
    if (length > bytes.size() || json_end > length) {
        return damaged("the file is cut short");
    }
    if (word_at(4) != 2) {
        return other_version(std::to_string(word_at(4)));
    }
    Chunks chunks{.json = bytes.substr(kHeaderSize + kChunkHeaderSize, word_at(kHeaderSize))};
    // Some exporters pad with zeros, where the standard asks for spaces.
    chunks.json = chunks.json.substr(0, chunks.json.find_last_not_of('\0') + 1);
    if (json_end == length) {
        return chunks;
    }
    if (json_end + kChunkHeaderSize + word_at(json_end) > length) {
        return damaged("the file is cut short");
    }
    if (bytes.substr(json_end + 4).starts_with("BIN")) {
        chunks.binary = bytes.substr(json_end + kChunkHeaderSize, word_at(json_end));
    }
    return chunks;
}

bool is_data_uri(std::string_view uri) {
    return uri.starts_with("data:");
}

Result<std::string> decode_data_uri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos || !uri.substr(0, comma).ends_with(";base64")) {
        return damaged("a data URI is not in base64");
    }
    return decode_base64(uri.substr(comma + 1));
}

std::string decode_percents(std::string_view uri) {
    constexpr int kHexadecimal = 16;
    std::string text;
    for (std::size_t offset = 0; offset < uri.size(); ++offset) {
        const std::string_view digits = uri.substr(offset + 1, 2);
        unsigned char byte = 0;
        const std::from_chars_result parsed =
            std::from_chars(digits.data(), digits.data() + digits.size(), byte, kHexadecimal);
        if (uri[offset] == '%' && parsed.ptr - digits.data() == 2 && byte != 0) {
            text += static_cast<char>(byte);
            offset += 2;
        } else {
            text += uri[offset];
        }
    }
    return text;
}

}  // namespace bulti::io::gltf
