// How a surface looks: glTF's metallic-roughness material, and HLSL of your own.
// docs/shaders.md says what that HLSL can use.
#pragma once

#include <bulti/image.h>

#include <glm/mat3x2.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>

namespace bulti {

struct ShaderSource {
    std::string name;  ///< What errors call it, such as its path.
    std::string text;
};

/// A structured buffer that compute shaders write and materials read. It lasts on the GPU for as
/// long as you hold it.
struct ShaderBuffer {
    std::string name;
    std::uint32_t count = 1;
    std::uint32_t stride = 16;        ///< Bytes in an element: a multiple of 4.
    std::vector<std::byte> contents;  ///< What it starts with. The rest is zeros.
};

using ShaderValue = std::variant<float, glm::vec2, glm::vec3, glm::vec4>;

/// Names are letters, digits and underscores, and start with a letter.
struct ShaderInputs {
    std::map<std::string, ShaderValue> parameters;                 ///< `parameters.NAME`
    std::map<std::string, std::shared_ptr<const Image>> textures;  ///< `texture_NAME`; up to 8.
    std::vector<std::shared_ptr<const ShaderBuffer>> buffers;      ///< Registers t24 to t31.
};

/// The names of your functions. For each that is empty, Bulti's own is used or the stage is absent.
struct MaterialShader {
    std::shared_ptr<const ShaderSource> source;  ///< Null for none.
    std::string surface;
    std::string vertex;
    std::string hull;
    std::string domain;
    std::string geometry;
    std::string pixel;  ///< Takes the place of all shading, so the material is drawn forward.
    ShaderInputs inputs;
};

enum class CullFaces : std::uint8_t { Back, Front, None };

/// When a pixel is drawn, by its distance beside that of what is there.
enum class DepthTest : std::uint8_t { NearerOrEqual, Nearer, Equal, Farther, Always };

struct DrawState {
    bool forward = false;              ///< Shaded as it is drawn, and not through the G-buffer.
    bool additive = false;             ///< Adds its light times its alpha, and hides nothing.
    CullFaces cull = CullFaces::Back;  ///< Material::double_sided overrides it.
    bool wireframe = false;
    DepthTest depth_test = DepthTest::NearerOrEqual;
    bool depth_write = true;   ///< What is blended never writes depth.
    bool early_depth = false;  ///< Tests and writes depth first, so a discarded pixel still hides.
    bool adjacency = false;    ///< Your geometry shader gets each triangle with its neighbours.
};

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

struct Material {
    glm::vec4 base_color{1.0F};
    MaterialTexture base_color_texture;
    float metallic = 0.0F;
    float roughness = 1.0F;
    glm::vec3 emission{0.0F};
    MaterialTexture emission_texture;
    // The images of these three are data, so they are not Encoding::Srgb8.
    MaterialTexture metallic_roughness_texture;  ///< Roughness in green, metallic in blue.
    MaterialTexture normal_texture;
    MaterialTexture occlusion_texture;  ///< In red.
    float normal_scale = 1.0F;
    float occlusion_strength = 1.0F;
    AlphaMode alpha_mode = AlphaMode::Opaque;
    float alpha_cutoff = 0.5F;
    bool double_sided = false;
    bool unlit = false;
    DrawState state;
    MaterialShader shader;
};

}  // namespace bulti
