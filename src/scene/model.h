// Static geometry and its materials, as plain data.
#pragma once

#include "core/image.h"
#include "core/mesh.h"

#include <glm/mat3x2.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bulti {

enum class TextureWrap : std::uint8_t { Repeat, Clamp, Mirror };

struct MaterialTexture {
    std::shared_ptr<const Image> image;  ///< Null for none.
    TextureWrap wrap_u = TextureWrap::Repeat;
    TextureWrap wrap_v = TextureWrap::Repeat;
    bool nearest = false;
    bool second_uv = false;       ///< Looked up by Mesh::second_uvs.
    glm::mat3x2 transform{1.0F};  ///< Of (u, v, 1).
};

enum class AlphaMode : std::uint8_t { Opaque, Mask, Blend };

/// glTF's metallic-roughness material.
struct Material {
    glm::vec4 base_color{1.0F};
    MaterialTexture base_color_texture;
    float metallic = 0.0F;
    float roughness = 1.0F;
    glm::vec3 emission{0.0F};
    MaterialTexture emission_texture;
    /// The images of these three are data, so they are not Encoding::Srgb8.
    MaterialTexture metallic_roughness_texture;  ///< Roughness in green, metallic in blue.
    MaterialTexture normal_texture;
    MaterialTexture occlusion_texture;  ///< In red.
    float normal_scale = 1.0F;
    float occlusion_strength = 1.0F;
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

struct CameraDesc {
    glm::vec3 position{0.0F, 0.0F, 10.0F};
    glm::vec3 look_at{0.0F};
    glm::vec3 up{0.0F, 1.0F, 0.0F};
    float fov = 60.0F;                  ///< Vertical.
    std::optional<float> ortho_height;  ///< If set, the camera is orthographic.
    float near_plane = 0.1F;
    float far_plane = 1000.0F;
};

enum class LightType : std::uint8_t { Directional, Point, Spot };

/// Units and falloff are those of KHR_lights_punctual.
struct LightDesc {
    LightType type = LightType::Point;
    glm::vec3 position{0.0F};
    glm::vec3 direction{0.0F, -1.0F, 0.0F};  ///< The way the light travels. Any length but zero.
    glm::vec3 color{1.0F};
    float intensity = 1.0F;
    std::optional<float> range;  ///< Unbounded if absent.
    float angle = 45.0F;         ///< A spot's half angle, up to 90.
    float inner_angle = 0.0F;    ///< Where a spot starts to fade; at most `angle`.
};

struct Model {
    std::vector<ModelPart> parts;
    std::vector<LightDesc> lights;    ///< In the model's space.
    std::vector<CameraDesc> cameras;  ///< In the model's space.
    std::vector<std::string> notes;   ///< What the file holds that is not shown as it was meant.
};

}  // namespace bulti
