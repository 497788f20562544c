#include "io/images/decoding.h"

#include <fmt/format.h>

namespace bulti::io {

Failure damaged_image(std::string_view format, std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("cannot decode the {} image: {}", format, cause),
                "export it again");
}

Failure image_cut_short(std::string_view format) {
    return damaged_image(format, "the file is cut short");
}

Failure unsupported_image(std::string_view format, std::string_view what, std::string hint) {
    return fail(Code::Unsupported, fmt::format("the {} image {}", format, what), std::move(hint));
}

Image to_srgb8(const Image& source) {
    Image target = Image::blank(source.width, source.height, Encoding::Srgb8);
    for (std::uint32_t y = 0; y < source.height; ++y) {
        for (std::uint32_t x = 0; x < source.width; ++x) {
            target.set(x, y, source.get(x, y));
        }
    }
    return target;
}

void fill_unused_alpha(Image& image) {
    for (std::size_t alpha = 3; alpha < image.bytes.size(); alpha += 4) {
        if (image.bytes[alpha] != std::byte{0}) {
            return;
        }
    }
    for (std::size_t alpha = 3; alpha < image.bytes.size(); alpha += 4) {
        image.bytes[alpha] = std::byte{0xFF};
    }
}

}  // namespace bulti::io
