// The pictures in tests/io/images, and making others from bytes.
#pragma once

#include "io/assets/image_file.h"
#include "io/scratch.h"
#include "support/vectors.h"

#include <cstring>

namespace bulti::testing {

inline std::string picture_bytes(std::string_view name) {
    return contents(io::path_from_utf8(BULTI_SOURCE_DIR) / "tests/io/images" / name);
}

inline Image picture_of(std::string_view bytes, io::ImageUse use = io::ImageUse::Color) {
    return must(io::decode_image(bytes, use));
}

/// Of an 8-bit image, from 0 to 255.
inline glm::vec4 bytes_of_texel(Image image, std::uint32_t x, std::uint32_t y) {
    EXPECT_NE(image.encoding, Encoding::Float32);
    image.encoding = Encoding::Linear8;
    return glm::round(image.get(x, y) * 255.0F);
}

/// Each as it lies in memory.
template <typename... Numbers>
std::string packed_bytes(Numbers... numbers) {
    std::string bytes;
    (bytes.append(reinterpret_cast<const char*>(&numbers), sizeof(numbers)), ...);
    return bytes;
}

template <typename Number>
std::string patched_bytes(std::string bytes, std::size_t offset, Number number) {
    return bytes.replace(offset, sizeof(number), packed_bytes(number));
}

}  // namespace bulti::testing
