// Static geometry and its materials, as plain data.
#pragma once

#include "core/image.h"
#include "core/mesh.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace bulti {

enum class TextureWrap : std::uint8_t { Repeat, Clamp, Mirror };

struct MaterialTexture {
    std::shared_ptr<const Image> image;  ///< Null for none.
    TextureWrap wrap_u = TextureWrap::Repeat;
    TextureWrap wrap_v = TextureWrap::Repeat;
    bool nearest = false;
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// glTF's metallic-roughness material.
struct Material {
    glm::vec4 base_color{1.0F};
    MaterialTexture base_color_texture;
    float metallic = 0.0F;
    float roughness = 1.0F;
    glm::vec3 emission{0.0F};
    AlphaMode alpha_mode = AlphaMode::Opaque;
    float alpha_cutoff = 0.5F;
    bool double_sided = false;
    bool unlit = false;
};

struct ModelPart {
    std::shared_ptr<const Mesh> mesh;
    Material material;
    glm::mat4 model_from_mesh{1.0F};
};

struct Model {
    std::vector<ModelPart> parts;
};

}  // namespace bulti
