#include "io/images/metadata.h"

#include "io/binary.h"
#include "io/files.h"

#include <stb_image.h>

#include <cmath>
#include <map>
#include <memory>

namespace bulti::io {
namespace {

/// About the most that a JPEG can hold.
constexpr std::size_t kMaxProfileBytes = 16 * kMebibyte;
constexpr std::string_view kExifHeading("Exif\0\0", 6);

//     | name 0 | method: 1 | zlib stream |
std::string inflate_profile(std::string_view chunk) {
    const std::size_t name_end = chunk.find('\0');
    if (name_end == std::string_view::npos) {
        return {};
    }
    const std::string_view stream = bytes_at(chunk, name_end + 2, kMaxProfileBytes);
    const std::unique_ptr<char[]> profile =
        std::make_unique_for_overwrite<char[]>(kMaxProfileBytes);
    const int size = stbi_zlib_decode_buffer(profile.get(), kMaxProfileBytes, stream.data(),
                                             static_cast<int>(stream.size()));
    return size > 0 ? std::string(profile.get(), size) : std::string();
}

/// Writers give 1 / 2.2 for sRGB, whose curve PNG's gAMA chunk cannot hold.
double gamma_unless_srgb(std::uint32_t stored) {
    constexpr double kScale = 100000.0;
    constexpr double kSrgbPower = 2.2;
    constexpr double kTolerance = 0.02;
    const double gamma = stored / kScale;
    return std::abs(gamma * kSrgbPower - 1.0) < kTolerance ? 0.0 : gamma;
}

}  // namespace

//     | length: 4 | type: 4 | data | CRC: 4 |
ImageMetadata png_metadata(std::string_view bytes) {
    constexpr std::size_t kSignatureBytes = 8;
    ImageMetadata metadata;
    std::string_view deflated_profile;
    bool is_srgb = false;
    for (std::size_t offset = kSignatureBytes; offset < bytes.size();) {
        const std::size_t length = big_endian_at<std::uint32_t>(bytes, offset);
        const std::string_view type = bytes_at(bytes, offset + 4, 4);
        const std::string_view data = bytes_at(bytes, offset + 8, length);
        if (type == "IEND") {
            break;
        }
        if (type == "iCCP") {
            deflated_profile = data;
        } else if (type == "sRGB") {
            is_srgb = true;
        } else if (type == "gAMA") {
            metadata.gamma = gamma_unless_srgb(big_endian_at<std::uint32_t>(data, 0));
        } else if (type == "eXIf") {
            metadata.orientation = exif_orientation(data);
        }
        offset += length + 12;
    }
    metadata.profile = inflate_profile(deflated_profile);
    metadata.gamma = is_srgb ? 0.0 : metadata.gamma;
    return metadata;
}

//     | FF | marker: 1 | length, itself included: 2 | data |
ImageMetadata jpeg_metadata(std::string_view bytes) {
    constexpr std::uint8_t kFill = 0xFF;
    constexpr std::uint8_t kStartOfScan = 0xDA;
    constexpr std::uint8_t kApp1 = 0xE1;
    constexpr std::uint8_t kApp2 = 0xE2;
    constexpr std::string_view kProfileHeading("ICC_PROFILE\0", 12);
    ImageMetadata metadata;
    std::map<std::uint8_t, std::string_view> profile_parts;
    for (std::size_t offset = 2; offset < bytes.size();) {
        const std::uint8_t marker = number_at<std::uint8_t>(bytes, offset + 1);
        if (number_at<std::uint8_t>(bytes, offset) != kFill || marker == kFill) {
            ++offset;
            continue;
        }
        const std::size_t length = big_endian_at<std::uint16_t>(bytes, offset + 2);
        if (marker == kStartOfScan || length < 2) {
            break;
        }
        const std::string_view data = bytes_at(bytes, offset + 4, length - 2);
        if (marker == kApp1 && data.starts_with(kExifHeading)) {
            metadata.orientation = exif_orientation(data.substr(kExifHeading.size()));
        } else if (marker == kApp2 && data.starts_with(kProfileHeading)) {
            // The part's number, and then the count of parts.
            profile_parts[number_at<std::uint8_t>(data, kProfileHeading.size())] =
                bytes_at(data, kProfileHeading.size() + 2, length);
        }
        offset += 2 + length;
    }
    for (const auto& [number, part] : profile_parts) {
        metadata.profile += part;
    }
    return metadata;
}

//     | type: 4 | length: 4 | data, padded to an even length |
ImageMetadata webp_metadata(std::string_view bytes) {
    constexpr std::size_t kRiffHeaderBytes = 12;
    ImageMetadata metadata;
    for (std::size_t offset = kRiffHeaderBytes; offset < bytes.size();) {
        const std::string_view type = bytes_at(bytes, offset, 4);
        const std::size_t length = number_at<std::uint32_t>(bytes, offset + 4);
        const std::string_view data = bytes_at(bytes, offset + 8, length);
        if (type == "ICCP" && length <= kMaxProfileBytes) {
            metadata.profile = data;
        } else if (type == "EXIF") {
            metadata.orientation = exif_orientation(
                data.substr(data.starts_with(kExifHeading) ? kExifHeading.size() : 0));
        }
        offset += 8 + length + length % 2;
    }
    return metadata;
}

}  // namespace bulti::io
