// What the decoders of all picture formats share. Callers use assets/image_file.h.
#pragma once

#include "core/image.h"
#include "core/result.h"
#include "io/assets/image_file.h"

namespace bulti::io {

[[nodiscard]] Failure damaged_image(std::string_view format, std::string_view cause);
[[nodiscard]] Failure image_cut_short(std::string_view format);

/// For a sound file of a kind that is not read. `what` follows "the DDS image".
[[nodiscard]] Failure unsupported_image(std::string_view format, std::string_view what,
                                        std::string hint);

/// How to label 8-bit texels whose file does not say that they are linear.
[[nodiscard]] constexpr Encoding byte_encoding(ImageUse use) {
    return use == ImageUse::Data ? Encoding::Linear8 : Encoding::Srgb8;
}

[[nodiscard]] Image to_srgb8(const Image& source);

/// Makes 8-bit texels opaque if alpha is 0 in them all, as programs leave a spare byte.
void fill_unused_alpha(Image& image);

}  // namespace bulti::io
