// Turns glTF materials, with their textures, samplers and images, into Bulti's.
#pragma once

#include "io/gltf/vertices.h"

#include <set>

namespace bulti::io::gltf {

/// What a file holds that is not shown as it was meant.
using Notes = std::set<std::string>;

struct MappedMaterial {
    Material material;
    UvSets uv_sets{0, 1};
};

/// Converts each material and image of one file once, when it is first used.
class MaterialReader {
public:
    MaterialReader(const File& file, Assets& assets, Notes& notes)
        : file_(file), assets_(assets), notes_(notes) {}

    /// -1 gives glTF's default material.
    [[nodiscard]] Result<MappedMaterial> material(int index);

    /// One for each image that could not be loaded. Reading goes on without it, so that a model
    /// copied without its textures names them all at once.
    [[nodiscard]] const Error& image_faults() const { return image_faults_; }

private:
    enum class Texels : std::uint8_t { Colour, Data };

    /// One of a material's five textures, as tinygltf's three types for them all hold it.
    struct Use {
        MaterialTexture Material::* member = nullptr;
        Texels texels = Texels::Colour;
        int texture = -1;
        int uv_set = 0;
        const tinygltf::ExtensionMap* extensions = nullptr;
    };

    [[nodiscard]] Result<void> read_textures(const tinygltf::Material& source,
                                             MappedMaterial& mapped);
    [[nodiscard]] Result<MaterialTexture> texture(const Use& use);
    [[nodiscard]] ImagePointer image(int index, Texels texels);
    [[nodiscard]] Result<ImagePointer> decode(const ImageSource& source, Texels texels);

    const File& file_;
    Assets& assets_;
    Notes& notes_;
    std::map<int, MappedMaterial> materials_;
    std::map<std::pair<int, Texels>, ImagePointer> images_;
    Error image_faults_;
};

}  // namespace bulti::io::gltf
