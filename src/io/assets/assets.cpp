#include "io/assets/assets.h"

#include "io/assets/merged_mesh.h"
#include "io/assets/vector_field.h"
#include "io/file_search.h"
#include "io/gltf/model.h"
#include "io/obj/model.h"
#include "io/text.h"
#include "scene/mesh_atlas.h"

#include <fmt/format.h>

namespace bulti::io {

const Assets::Found& Assets::find(const Path& path) {
    const auto [entry, is_new] = spellings_.try_emplace(path);
    Found& found = entry->second;
    if (is_new) {
        found.path = find_file(path);
        std::error_code error;
        const Path canonical = std::filesystem::canonical(found.path, error);
        found.identity = error ? found.path : canonical;
        if (identities_.insert(found.identity).second) {
            files_.push_back(found.path);
        }
    }
    return found;
}

template <typename Asset, typename Load>
Result<Asset> Assets::load_once(std::map<Path, Result<Asset>>& known, const Path& path,
                                const Load& load) {
    const Found& found = find(path);
    const auto [entry, is_new] = known.try_emplace(found.identity);
    if (is_new) {
        entry->second = load(found.path);
    }
    return entry->second;
}

Result<ImagePointer> Assets::image(const Path& path, ImageUse use) {
    return load_once(images_[use], path, [this, use](const Path& file) -> Result<ImagePointer> {
        BULTI_TRY_ASSIGN(const std::string bytes, read_file(file, kMaxImageFileBytes));
        return in_file(file, decoded_image(bytes, use));
    });
}

Result<ImagePointer> Assets::decoded_image(std::string_view bytes, ImageUse use) {
    ImagePointer& image =
        decoded_images_[{bytes.size(), std::hash<std::string_view>()(bytes), use}];
    if (!image) {
        BULTI_TRY_ASSIGN(image, keep_image([bytes, use] { return decode_image(bytes, use); }));
    }
    return image;
}

ImagePointer Assets::made_once(const std::string& name, const std::function<Image()>& make) {
    ImagePointer& image = made_images_[name];
    if (!image) {
        image = std::make_shared<const Image>(make());
    }
    return image;
}

Result<ModelPointer> Assets::model(const Path& path) {
    return load_once(models_, path, [this](const Path& file) -> Result<ModelPointer> {
        BULTI_TRY_ASSIGN(Model model, lower_case_extension(file) == ".obj"
                                          ? obj::load_model(file, *this)
                                          : gltf::load_model(file, *this));
        for (const std::string& note : model.notes) {
            notes_.push_back(printable(utf8_from_path(file)) + ": " + note);
        }
        return std::make_shared<const Model>(std::move(model));
    });
}

Result<MergedMesh> Assets::merged_model(const Path& path) {
    BULTI_TRY_ASSIGN(const ModelPointer parts, model(path));
    return load_once(merged_models_, path,
                     [&parts](const Path& file) { return in_file(file, merge_parts(*parts)); });
}

Result<MergedMesh> Assets::atlased_model(const Path& path) {
    BULTI_TRY_ASSIGN(const ModelPointer parts, model(path));
    BULTI_TRY_ASSIGN(const MergedMesh merged, merged_model(path));
    return load_once(atlased_models_, path,
                     [&](const Path& /*file*/) { return with_atlas(*parts, merged); });
}

Result<VectorField> Assets::vector_field(const Path& path) {
    return load_once(vector_fields_, path, read_vector_field);
}

Result<std::string> Assets::bytes(const Path& path, std::uint64_t max_bytes) {
    return read_file(find(path).path, max_bytes);
}

Result<ImagePointer> Assets::keep_image(const std::function<Result<Image>()>& decode) {
    if (image_bytes_ <= max_image_bytes_) {
        BULTI_TRY_ASSIGN(Image image, decode());
        image_bytes_ += total_bytes(image);
        if (image_bytes_ <= max_image_bytes_) {
            return texture_from_image(std::move(image));
        }
    }
    return fail(Code::OverLimit,
                fmt::format("the scene's images need over {} MiB once they are decoded",
                            max_image_bytes_ / kMebibyte),
                "use fewer or smaller ones");
}

ImagePointer texture_from_image(Image image) {
    // One NaN or infinity would spread through filtering and bloom to the whole picture.
    const glm::vec4 highest(kLargestHalf, kLargestHalf, kLargestHalf, 1.0F);
    if (image.encoding == Encoding::Float32) {
        for_each_level(image, [&highest](Image& level) {
            for (std::uint32_t y = 0; y < level.height; ++y) {
                for (std::uint32_t x = 0; x < level.width; ++x) {
                    const glm::vec4 texel = level.get(x, y);
                    const glm::vec4 number = glm::mix(texel, glm::vec4(0.0F), glm::isnan(texel));
                    level.set(x, y, glm::clamp(number, glm::vec4(0.0F), highest));
                }
            }
        });
    }
    return std::make_shared<const Image>(std::move(image));
}

}  // namespace bulti::io
