#include "io/images/webp.h"

#include "io/binary.h"
#include "io/images/color_space.h"

#ifdef BULTI_HAS_WEBP
#include <webp/decode.h>
#endif

namespace bulti::io {

#ifdef BULTI_HAS_WEBP

Result<Image> decode_webp(std::string_view bytes, ImageUse use) {
    constexpr std::string_view kWebp = "WebP";
    if (std::uint64_t{number_at<std::uint32_t>(bytes, 4)} + 8 > bytes.size()) {
        return image_cut_short(kWebp);
    }
    const std::uint8_t* const data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(data, bytes.size(), &features) != VP8_STATUS_OK) {
        return damaged_image(kWebp, "its header is damaged");
    }
    if (features.has_animation != 0) {
        return unsupported_image(kWebp, "is an animation",
                                 "lay its frames out in one sheet, and use a 'flipbook'");
    }
    BULTI_TRY(check_image_size(features.width, features.height));
    Image image = Image::blank(features.width, features.height, byte_encoding(use));
    const std::span samples(reinterpret_cast<std::uint8_t*>(image.bytes.data()),
                            image.bytes.size());
    if (WebPDecodeRGBAInto(data, bytes.size(), samples.data(), samples.size(),
                           4 * features.width) == nullptr) {
        return damaged_image(kWebp, "its texels are damaged");
    }
    const ImageMetadata metadata = use == ImageUse::Color ? webp_metadata(bytes) : ImageMetadata{};
    convert_to_srgb(samples, metadata, false);
    return upright(std::move(image), metadata.orientation);
}

#else

Result<Image> decode_webp(std::string_view /*bytes*/, ImageUse /*use*/) {
    return unsupported_image("WebP", "needs libwebp, and this Bulti was built without it",
                             "export it as a PNG");
}

#endif

}  // namespace bulti::io
