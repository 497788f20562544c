#pragma once

#include "io/assets.h"
#include "io/gltf/file.h"

#include <glm/mat3x2.hpp>

namespace bulti::io::gltf {

/// Which of a mesh's coordinates the base-colour texture uses, and how they are transformed.
struct TextureMapping {
    int set = 0;
    glm::mat3x2 uv_from_stored{1.0F};
};

struct MappedMaterial {
    Material material;
    TextureMapping mapping;
};

/// Converts each material and image of one file once, when it is first used.
class MaterialReader {
public:
    MaterialReader(const File& file, Assets& assets) : file_(file), assets_(assets) {}

    /// -1 gives glTF's default material.
    [[nodiscard]] Result<MappedMaterial> material(int index);

private:
    [[nodiscard]] Result<MappedMaterial> convert(const tinygltf::Material& source);
    [[nodiscard]] Result<void> apply_means(const tinygltf::Material& source, Material& material);
    [[nodiscard]] Result<MaterialTexture> texture(int index);
    [[nodiscard]] Result<ImagePointer> decode(int index);

    const File& file_;
    Assets& assets_;
    std::map<int, MappedMaterial> materials_;
    std::map<int, ImagePointer> images_;
};

}  // namespace bulti::io::gltf
