// The images, models and vector fields of one scene. Each file is loaded once, however its path is
// spelled (see find_file()), and pictures of the same bytes are decoded once.
#pragma once

#include "core/image.h"
#include "core/math.h"
#include "effects/desc/motion_desc.h"
#include "io/assets/image_file.h"
#include "io/files.h"

#include <bulti/components.h>

#include <functional>
#include <map>
#include <set>
#include <tuple>

namespace bulti::io {

using ImagePointer = std::shared_ptr<const Image>;
using ModelPointer = std::shared_ptr<const Model>;

/// Of all of a scene's images, decoded. A small file can hold a gigabyte of one colour.
constexpr std::uint64_t kMaxSceneImageBytes = 8192 * kMebibyte;

class Assets {
public:
    Assets() = default;
    explicit Assets(std::uint64_t max_image_bytes) : max_image_bytes_(max_image_bytes) {}

    /// Float texels are made finite and not negative.
    [[nodiscard]] Result<ImagePointer> image(const Path& path, ImageUse use);
    [[nodiscard]] Result<ImagePointer> texture(const Path& path) {
        return image(path, ImageUse::Color);
    }
    [[nodiscard]] Result<ImagePointer> data_image(const Path& path) {
        return image(path, ImageUse::Data);
    }
    /// An OBJ if its name says so, and otherwise a glTF.
    [[nodiscard]] Result<ModelPointer> model(const Path& path);
    /// The model, as one mesh with no name.
    [[nodiscard]] Result<MergedMesh> merged_model(const Path& path);
    /// As merged_model(), with all of its base colour textures in one; see with_atlas().
    [[nodiscard]] Result<MergedMesh> atlased_model(const Path& path);
    [[nodiscard]] Result<VectorField> vector_field(const Path& path);
    /// A file as it is, such as a shader or a model's buffer. It is not kept.
    [[nodiscard]] Result<std::string> bytes(const Path& path, std::uint64_t max_bytes);
    /// A picture from the bytes of its file. Errors have no location.
    [[nodiscard]] Result<ImagePointer> decoded_image(std::string_view bytes, ImageUse use);
    /// What `make` gave when it was first asked for under this name.
    [[nodiscard]] ImagePointer made_once(const std::string& name,
                                         const std::function<Image()>& make);
    /// Counts an image that has no file of its own towards the limit. Past it, nothing is decoded.
    [[nodiscard]] Result<ImagePointer> keep_image(const std::function<Result<Image>()>& decode);

    /// Every file asked for so far, once each and in that order.
    [[nodiscard]] const std::vector<Path>& files() const { return files_; }
    /// The notes of every model loaded so far, each after its file's name.
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

private:
    struct Found {
        Path path;
        Path identity;  ///< The same for every path to the file.
    };

    /// Lists the file too.
    const Found& find(const Path& path);

    template <typename Asset, typename Load>
    Result<Asset> load_once(std::map<Path, Result<Asset>>& known, const Path& path,
                            const Load& load);

    std::uint64_t max_image_bytes_ = kMaxSceneImageBytes;
    std::uint64_t image_bytes_ = 0;
    std::map<Path, Found> spellings_;
    std::vector<Path> files_;
    std::set<Path> identities_;
    std::vector<std::string> notes_;
    std::map<ImageUse, std::map<Path, Result<ImagePointer>>> images_;
    /// By the size and the hash of their files' bytes.
    std::map<std::tuple<std::size_t, std::size_t, ImageUse>, ImagePointer> decoded_images_;
    std::map<std::string, ImagePointer> made_images_;
    std::map<Path, Result<ModelPointer>> models_;
    std::map<Path, Result<MergedMesh>> merged_models_;
    std::map<Path, Result<MergedMesh>> atlased_models_;
    std::map<Path, Result<VectorField>> vector_fields_;
};

/// The image, with any float that a texture could not hold made into one that it can.
[[nodiscard]] ImagePointer texture_from_image(Image image);

}  // namespace bulti::io
