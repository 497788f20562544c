#include "io/assets/exr.h"

#include "io/assets/image_file.h"
#include "io/assets/image_stamp.h"
#include "io/binary.h"
#include "io/text.h"

#include <fmt/format.h>
#include <tinyexr.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <optional>
#include <span>

namespace bulti::io {
namespace {

constexpr int kChannels = 4;

using Allocation = std::unique_ptr<void, void (*)(void*)>;

/// Frees a message from tinyexr, and returns its first line.
std::string take_message(const char* message) {
    if (message == nullptr) {
        return "it is damaged";
    }
    const std::string_view text = message;
    std::string line = printable(text.substr(0, text.find('\n')));
    FreeEXRErrorMessage(message);
    return line;
}

Failure cannot_decode(Code code, std::string_view cause) {
    return fail(code, fmt::format("cannot decode the EXR image: {}", cause),
                "export it as a single RGB or RGBA image with ZIP or PIZ compression");
}

/// ffmpeg leaves out an attribute that tinyexr insists on. Nothing if the file has it.
///
///     | magic, version: 8 bytes | name 0 type 0 size: 4 value ... | 0 | offsets: 8 each | blocks |
std::optional<std::string> with_aspect_ratio(std::string_view bytes) {
    using namespace std::string_view_literals;
    constexpr std::string_view kSquarePixels = "pixelAspectRatio\0float\0\4\0\0\0\0\0\x80\x3F"sv;
    std::size_t end = 8;
    while (end < bytes.size() && bytes[end] != 0) {
        const std::size_t name_end = std::min(bytes.find('\0', end), bytes.size());
        const std::size_t type_end = std::min(bytes.find('\0', name_end + 1), bytes.size());
        if (bytes.substr(end, name_end - end) == "pixelAspectRatio") {
            return std::nullopt;
        }
        end = type_end + 1 + sizeof(std::uint32_t) + number_at<std::uint32_t>(bytes, type_end + 1);
    }
    if (end >= bytes.size()) {
        return std::nullopt;
    }
    std::string mended(bytes);
    std::uint64_t first_block = bytes.size();
    for (std::size_t entry = end + 1; entry + sizeof(std::uint64_t) <= first_block;
         entry += sizeof(std::uint64_t)) {
        const auto offset = number_at<std::uint64_t>(bytes, entry);
        first_block = std::min(first_block, offset);
        const std::uint64_t moved = offset + kSquarePixels.size();
        std::memcpy(&mended[entry], &moved, sizeof(moved));
    }
    return mended.insert(end, kSquarePixels);
}

/// Checks what tinyexr takes on trust, and returns the number of channels.
Result<int> check_header(const unsigned char* bytes, std::size_t size) {
    EXRVersion version{};
    if (ParseEXRVersionFromMemory(&version, bytes, size) != TINYEXR_SUCCESS) {
        return cannot_decode(Code::DamagedFile, "its header is damaged");
    }
    if (version.multipart != 0 || version.non_image != 0) {
        return cannot_decode(Code::Unsupported, "it is deep or has several parts");
    }
    EXRHeader header{};
    const std::unique_ptr<EXRHeader, int (*)(EXRHeader*)> owner(&header, FreeEXRHeader);
    const char* message = nullptr;
    if (ParseEXRHeaderFromMemory(&header, &version, bytes, size, &message) != TINYEXR_SUCCESS) {
        return cannot_decode(Code::DamagedFile, take_message(message));
    }
    const EXRBox2i& window = header.data_window;
    BULTI_TRY(check_image_size(std::int64_t{window.max_x} - window.min_x + 1,
                               std::int64_t{window.max_y} - window.min_y + 1));
    for (const EXRChannelInfo& channel : std::span(header.channels, header.num_channels)) {
        const bool is_real = channel.pixel_type == TINYEXR_PIXELTYPE_HALF ||
                             channel.pixel_type == TINYEXR_PIXELTYPE_FLOAT;
        if (!is_real || channel.x_sampling != 1 || channel.y_sampling != 1) {
            return cannot_decode(Code::Unsupported, "it has an integer or subsampled channel");
        }
    }
    return header.num_channels;
}

}  // namespace

Result<Image> decode_exr(std::string_view bytes) {
    const std::optional<std::string> mended = with_aspect_ratio(bytes);
    bytes = mended ? *mended : bytes;
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    BULTI_TRY_ASSIGN(const int channels, check_header(data, bytes.size()));
    float* texels = nullptr;
    int width = 0;
    int height = 0;
    const char* message = nullptr;
    if (LoadEXRFromMemory(&texels, &width, &height, data, bytes.size(), &message) !=
        TINYEXR_SUCCESS) {
        return cannot_decode(Code::DamagedFile, take_message(message));
    }
    const Allocation owner(texels, std::free);
    Image image = Image::blank(width, height, Encoding::Float32);
    // tinyexr copies a lone channel into alpha too; a grey picture is opaque in every other format.
    if (channels == 1) {
        for (std::size_t texel = 0; texel < std::size_t{image.width} * image.height; ++texel) {
            texels[texel * kChannels + 3] = 1.0F;
        }
    }
    std::memcpy(image.bytes.data(), texels, image.bytes.size());
    return image;
}

Result<std::string> encode_exr(const Image& image, std::string_view stamp) {
    // The format keeps each channel apart, in alphabetical order.
    constexpr std::string_view kNames = "ABGR";
    std::array<std::vector<float>, kChannels> planes;
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::vec4 texel = image.get(x, y);
            for (int plane = 0; plane < kChannels; ++plane) {
                planes[plane].push_back(texel[kChannels - 1 - plane]);
            }
        }
    }
    std::array<EXRChannelInfo, kChannels> channels{};
    std::array<int, kChannels> types{};
    std::array<unsigned char*, kChannels> plane_bytes{};
    for (int plane = 0; plane < kChannels; ++plane) {
        channels[plane].name[0] = kNames[plane];
        types[plane] = TINYEXR_PIXELTYPE_FLOAT;
        plane_bytes[plane] = reinterpret_cast<unsigned char*>(planes[plane].data());
    }
    std::vector<unsigned char> stamp_bytes(stamp.begin(), stamp.end());
    EXRAttribute attribute{
        .type = "string", .value = stamp_bytes.data(), .size = static_cast<int>(stamp.size())};
    std::ranges::copy(kStampName, attribute.name);
    const EXRHeader header{.num_custom_attributes = stamp.empty() ? 0 : 1,
                           .custom_attributes = &attribute,
                           .channels = channels.data(),
                           .pixel_types = types.data(),
                           .num_channels = kChannels,
                           .compression_type = TINYEXR_COMPRESSIONTYPE_ZIP,
                           .requested_pixel_types = types.data()};
    const EXRImage picture{.images = plane_bytes.data(),
                           .width = static_cast<int>(image.width),
                           .height = static_cast<int>(image.height),
                           .num_channels = kChannels};
    unsigned char* bytes = nullptr;
    const char* message = nullptr;
    const std::size_t size = SaveEXRImageToMemory(&picture, &header, &bytes, &message);
    const Allocation owner(bytes, std::free);
    if (size == 0) {
        return fail(Code::CannotWrite, "cannot encode the EXR: " + take_message(message),
                    "ask for a smaller picture");
    }
    return std::string(reinterpret_cast<const char*>(bytes), size);
}

}  // namespace bulti::io
