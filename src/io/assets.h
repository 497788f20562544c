// The images, models and vector fields of one scene. Each file is loaded once, however its path is
// spelled.
#pragma once

#include "effects/motion_desc.h"
#include "io/files.h"
#include "scene/model.h"

#include <map>

namespace bulti::io {

using ImagePointer = std::shared_ptr<const Image>;
using ModelPointer = std::shared_ptr<const Model>;

class Assets {
public:
    /// Float texels are made finite and not negative.
    [[nodiscard]] Result<ImagePointer> texture(const Path& path);
    [[nodiscard]] Result<ModelPointer> model(const Path& path);
    /// See read_data_image(). Float texels are made finite and not negative.
    [[nodiscard]] Result<ImagePointer> data_image(const Path& path);
    /// The model, as one mesh with no name.
    [[nodiscard]] Result<MergedMesh> merged_model(const Path& path);
    [[nodiscard]] Result<VectorField> vector_field(const Path& path);

private:
    std::map<Path, Result<ImagePointer>> textures_;
    std::map<Path, Result<ModelPointer>> models_;
    std::map<Path, Result<ImagePointer>> data_images_;
    std::map<Path, Result<MergedMesh>> merged_models_;
    std::map<Path, Result<VectorField>> vector_fields_;
};

/// What Assets::texture() makes of an image, for one that has no file of its own.
[[nodiscard]] ImagePointer texture_from_image(Image image);

}  // namespace bulti::io
