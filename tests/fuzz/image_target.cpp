#include "core/assert.h"
#include "fuzz/targets.h"
#include "io/assets/image_file.h"

namespace bulti::fuzz {
namespace {

void feed_image(std::string_view bytes) {
    for (const io::ImageUse use : {io::ImageUse::Color, io::ImageUse::Data}) {
        const Result<Image> image = io::decode_image(bytes, use);
        if (!image) {
            continue;
        }
        const Encoding wrong = use == io::ImageUse::Data ? Encoding::Srgb8 : Encoding::Linear8;
        BULTI_ASSERT(is_whole(*image) && image->encoding != wrong &&
                         io::check_image_size(image->width, image->height).has_value(),
                     "an image breaks its promises");
    }
}

std::vector<std::string> image_seeds() {
    std::vector<std::string> seeds;
    for (const std::string_view extension :
         {".bmp", ".dds", ".jpg", ".ktx2", ".png", ".tga", ".webp"}) {
        for (const io::Path& file : project_files("tests/io/images", extension)) {
            seeds.push_back(contents_of(file));
        }
    }
    return seeds;
}

}  // namespace

Target image_target() {
    return {"image", feed_image, image_seeds};
}

}  // namespace bulti::fuzz
