#include "io/assets.h"

#include "io/gltf/model.h"
#include "io/image_file.h"

namespace bulti::io {
namespace {

Path identity_of(const Path& path) {
    std::error_code error;
    const Path canonical = std::filesystem::canonical(path, error);
    return error ? path : canonical;
}

}  // namespace

Result<ImagePointer> Assets::texture(const Path& path) {
    const auto [entry, is_new] = textures_.try_emplace(identity_of(path));
    if (is_new) {
        entry->second = read_image(path).map(texture_from_image);
    }
    return entry->second;
}

Result<ModelPointer> Assets::model(const Path& path) {
    const auto [entry, is_new] = models_.try_emplace(identity_of(path));
    if (is_new) {
        entry->second = gltf::load_model(path, *this).map([](Model model) {
            return std::make_shared<const Model>(std::move(model));
        });
    }
    return entry->second;
}

ImagePointer texture_from_image(Image image) {
    // One NaN or infinity would spread through filtering and bloom to the whole picture.
    constexpr float kLargestHalf = 65504.0F;
    const glm::vec4 highest(kLargestHalf, kLargestHalf, kLargestHalf, 1.0F);
    if (image.encoding == Encoding::Float32) {
        for (std::uint32_t y = 0; y < image.height; ++y) {
            for (std::uint32_t x = 0; x < image.width; ++x) {
                const glm::vec4 texel = image.get(x, y);
                const glm::vec4 number = glm::mix(texel, glm::vec4(0.0F), glm::isnan(texel));
                image.set(x, y, glm::clamp(number, glm::vec4(0.0F), highest));
            }
        }
    }
    return std::make_shared<const Image>(std::move(image));
}

}  // namespace bulti::io
