// What a scene has only one of: its sky, its air, and how its picture is made.
#pragma once

#include <bulti/image.h>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <array>
#include <memory>
#include <optional>

namespace bulti {

/// A panorama if it has one, or else six faces if it has those, or else a gradient.
struct Sky {
    glm::vec3 zenith{0.15F, 0.32F, 0.75F};
    glm::vec3 horizon{0.7F, 0.78F, 0.88F};
    glm::vec3 ground{0.2F, 0.18F, 0.16F};
    glm::vec3 glow{0.0F};  ///< A gradient's halo and disc, where the first directional light is.
    float stars = 0.0F;    ///< How bright a gradient's stars are.
    std::shared_ptr<const Image> panorama;  ///< Equirectangular, with its middle toward -Z.
    /// Right, left, top, bottom, front (-Z) and back: squares of one size and encoding.
    std::array<std::shared_ptr<const Image>, 6> faces;
    float intensity = 1.0F;
    float rotation = 0.0F;  ///< About +Y.
    float lighting = 1.0F;  ///< Multiplies the light that it sheds on the scene.

    bool operator==(const Sky&) const = default;
};

/// It veils objects and the sky. Of particles, it veils only the first camera's lit, opaque meshes.
struct Fog {
    glm::vec3 color{0.5F};
    float density = 0.01F;  ///< The share of light lost in a metre, at Y = 0.
    float height = 50.0F;   ///< Each such rise thins it by a factor of e.
};

enum class Tonemap : std::uint8_t { Filmic, None };

struct RenderSettings {
    glm::uvec2 size{1280, 720};
    double time = 1.0;  ///< The moment that a file asks to be shown at.
    glm::vec4 background{0.0F, 0.0F, 0.0F, 1.0F};
    glm::vec3 ambient{0.0F};
    float exposure = 0.0F;  ///< In stops.
    Tonemap tonemap = Tonemap::Filmic;
    float bloom = 0.0F;
    bool antialias = false;     ///< Smooths the edges of the finished picture.
    std::uint32_t samples = 1;  ///< Draws this many pictures a fraction of a pixel apart.
    std::uint32_t shadow_size = 1024;
    float shadow_distance = 100.0F;  ///< How far from a camera directional shadows reach.
    bool overlay = false;            ///< Shows five of the frame's buffers as thumbnails.
    std::optional<Fog> fog;
    std::optional<Sky> sky;
};

}  // namespace bulti
