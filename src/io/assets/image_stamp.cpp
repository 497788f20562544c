#include "io/assets/image_stamp.h"

#include "io/binary.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io {
namespace {

constexpr std::size_t kLengthBytes = sizeof(std::uint32_t);
constexpr std::string_view kPngTextChunk = "tEXt";

/// CRC-32, as PNG has it after each chunk.
std::uint32_t png_crc(std::string_view bytes) {
    constexpr std::uint32_t kPolynomial = 0xEDB88320;
    std::uint32_t crc = ~0U;
    for (const char byte : bytes) {
        crc ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) {
            crc = (crc >> 1U) ^ ((crc & 1U) * kPolynomial);
        }
    }
    return ~crc;
}

std::string big_endian(std::uint32_t number) {
    return {static_cast<char>(number >> 24U), static_cast<char>(number >> 16U),
            static_cast<char>(number >> 8U), static_cast<char>(number)};
}

//     | length: 4 | "tEXt" | name 0 text | CRC: 4 |
std::string png_stamp(std::string_view start) {
    const std::string heading = fmt::format("{}{}{}", kPngTextChunk, kStampName, '\0');
    const std::size_t found = start.find(heading, kLengthBytes);
    if (found == std::string_view::npos) {
        return {};
    }
    std::string length(start.substr(found - kLengthBytes, kLengthBytes));
    std::ranges::reverse(length);
    return std::string(start.substr(found + heading.size(),
                                    number_at<std::uint32_t>(length, 0) - kStampName.size() - 1));
}

//     | name 0 "string" 0 | length: 4 | text |
std::string exr_stamp(std::string_view start) {
    const std::string heading = fmt::format("{0}{1}string{1}", kStampName, '\0');
    const std::size_t found = start.find(heading);
    if (found == std::string_view::npos) {
        return {};
    }
    const std::size_t length = found + heading.size();
    return std::string(start.substr(std::min(length + kLengthBytes, start.size()),
                                    number_at<std::uint32_t>(start, length)));
}

}  // namespace

void stamp_png(std::string& png, std::string_view stamp) {
    constexpr std::size_t kEndOfHeaderChunk = 33;
    const std::string chunk = fmt::format("{}{}{}{}", kPngTextChunk, kStampName, '\0', stamp);
    const auto length = static_cast<std::uint32_t>(chunk.size() - kPngTextChunk.size());
    png.insert(kEndOfHeaderChunk, big_endian(length) + chunk + big_endian(png_crc(chunk)));
}

Result<std::string> read_image_stamp(const Path& path) {
    constexpr std::uint64_t kHeaderBytes = 16384;
    BULTI_TRY_ASSIGN(const std::string start, read_file_start(path, kHeaderBytes));
    return start.starts_with("\x89PNG") ? png_stamp(start) : exr_stamp(start);
}

}  // namespace bulti::io
