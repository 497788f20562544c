#include "io/assets.h"

#include "io/gltf/model.h"
#include "io/image_file.h"
#include "io/merged_mesh.h"
#include "io/vector_field.h"

namespace bulti::io {

Path Assets::remember(const Path& path) {
    std::error_code error;
    const Path canonical = std::filesystem::canonical(path, error);
    const auto [identity, is_new] = identities_.insert(error ? path : canonical);
    if (is_new) {
        files_.push_back(path);
    }
    return *identity;
}

template <typename Asset, typename Load>
Result<Asset> Assets::load_once(std::map<Path, Result<Asset>>& known, const Path& path,
                                const Load& load) {
    const auto [entry, is_new] = known.try_emplace(remember(path));
    if (is_new) {
        entry->second = load();
    }
    return entry->second;
}

Result<ImagePointer> Assets::texture(const Path& path) {
    return load_once(textures_, path, [&] { return read_image(path).map(texture_from_image); });
}

Result<ModelPointer> Assets::model(const Path& path) {
    const auto share = [&](Model model) {
        for (const std::string& note : model.notes) {
            notes_.push_back(utf8_from_path(path) + ": " + note);
        }
        return std::make_shared<const Model>(std::move(model));
    };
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

Result<std::string> Assets::bytes(const Path& path, std::uint64_t max_bytes) {
    remember(path);
    return read_file(path, max_bytes);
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
