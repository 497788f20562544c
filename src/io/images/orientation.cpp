#include "io/images/orientation.h"

#include "io/binary.h"

#include <array>
#include <cstring>

namespace bulti::io {

//     | "II" or "MM" | 42: 2 | offset: 4 | ... | count: 2 | tag: 2, type: 2, count: 4, value: 4 |
Orientation exif_orientation(std::string_view exif) {
    constexpr std::uint16_t kOrientationTag = 0x0112;
    constexpr std::size_t kEntryBytes = 12;
    constexpr std::array<Orientation, 9> kByValue{{
        {},
        {},
        {.mirror_x = true},
        {.mirror_x = true, .mirror_y = true},
        {.mirror_y = true},
        {.transpose = true},
        {.mirror_y = true, .transpose = true},
        {.mirror_x = true, .mirror_y = true, .transpose = true},
        {.mirror_x = true, .transpose = true},
    }};
    const bool is_big_endian = exif.starts_with("MM");
    if (!is_big_endian && !exif.starts_with("II")) {
        return {};
    }
    const auto short_at = is_big_endian ? big_endian_at<std::uint16_t> : number_at<std::uint16_t>;
    const auto long_at = is_big_endian ? big_endian_at<std::uint32_t> : number_at<std::uint32_t>;
    const std::size_t directory = long_at(exif, 4);
    for (std::size_t index = 0; index < short_at(exif, directory); ++index) {
        const std::size_t entry = directory + 2 + index * kEntryBytes;
        if (short_at(exif, entry) == kOrientationTag) {
            const std::size_t value = short_at(exif, entry + 8);
            return value < kByValue.size() ? kByValue[value] : Orientation{};
        }
    }
    return {};
}

Image upright(Image stored, const Orientation& orientation) {
    if (orientation == Orientation{}) {
        return stored;
    }
    const std::size_t texel = bytes_per_texel(stored.encoding);
    Image shown = orientation.transpose
                      ? Image::blank(stored.height, stored.width, stored.encoding)
                      : Image::blank(stored.width, stored.height, stored.encoding);
    for (std::size_t y = 0; y < stored.height; ++y) {
        const std::size_t row = orientation.mirror_y ? stored.height - 1 - y : y;
        for (std::size_t x = 0; x < stored.width; ++x) {
            const std::size_t column = orientation.mirror_x ? stored.width - 1 - x : x;
            const std::size_t place =
                orientation.transpose ? column * shown.width + row : row * shown.width + column;
            std::memcpy(&shown.bytes[place * texel], &stored.bytes[(y * stored.width + x) * texel],
                        texel);
        }
    }
    return shown;
}

}  // namespace bulti::io
