#include "io/assets.h"

#include "io/gltf/model.h"
#include "io/image_file.h"
#include "io/merged_mesh.h"
#include "io/vector_field.h"

namespace bulti::io {
namespace {

Path identity_of(const Path& path) {
    std::error_code error;
    const Path canonical = std::filesystem::canonical(path, error);
    return error ? path : canonical;
}

template <typename Asset, typename Load>
Result<Asset> load_once(std::map<Path, Result<Asset>>& known, const Path& path, const Load& load) {
    const auto [entry, is_new] = known.try_emplace(identity_of(path));
    if (is_new) {
        entry->second = load();
    }
    return entry->second;
}

}  // namespace

Result<ImagePointer> Assets::texture(const Path& path) {
    return load_once(textures_, path, [&] { return read_image(path).map(texture_from_image); });
}

Result<ModelPointer> Assets::model(const Path& path) {
    const auto share = [](Model model) { return std::make_shared<const Model>(std::move(model)); };
    return load_once(models_, path, [&] { return gltf::load_model(path, *this).map(share); });
}

Result<ImagePointer> Assets::data_image(const Path& path) {
    return load_once(data_images_, path,
                     [&] { return read_data_image(path).map(texture_from_image); });
}

Result<MergedMesh> Assets::merged_model(const Path& path) {
    BULTI_TRY_ASSIGN(const ModelPointer parts, model(path));
    return load_once(merged_models_, path, [&] { return in_file(path, merge_parts(*parts)); });
}

Result<VectorField> Assets::vector_field(const Path& path) {
    return load_once(vector_fields_, path, [&] { return read_vector_field(path); });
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
