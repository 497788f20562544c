// How particles are drawn, beyond a plain sprite. Values are of Moment::Life.
#pragma once

#include "core/image.h"
#include "effects/desc/varying.h"

#include <optional>

namespace bulti {

enum class BlendMode : std::uint8_t { Alpha, Additive, Premultiplied, Opaque };

enum class Alignment : std::uint8_t {
    Camera,    ///< A mesh keeps the effect's axes.
    Velocity,  ///< The texture's, or the mesh's, +X leads.
    Axis,      ///< The texture's top, or the mesh's +Y, points along `axis`.
};

struct TextureSource {
    std::string name = "builtin:dot";    ///< A built-in name, or a path as the user wrote it.
    std::shared_ptr<const Image> image;  ///< Null for a built-in texture.
};

/// Frames run row by row from the top left, and play once over a particle's life.
struct FlipbookDesc {
    std::uint32_t columns = 1;
    std::uint32_t rows = 1;
    bool blend = true;  ///< Fades each frame into the next.
    std::optional<Varying<float>>
        frame;  ///< Which to show, from 0, in place of playing once. It wraps.
    /// A sheet of the same layout, in which red and green say how far each texel moves to the right
    /// and down by the next frame: 0.5 is still. Its bytes are data, not sRGB.
    std::optional<TextureSource> motion;
    float motion_scale = 0.1F;  ///< The share of a frame's width that a value of 1 stands for.
};

constexpr std::uint32_t kMaxFlipbookSide = 64;
constexpr std::uint32_t kMaxTrailSegments = 64;

/// A strip behind each particle. `over_life` runs along it, from head to tail.
struct TrailDesc {
    float length = 0.5F;  ///< Seconds.
    std::uint32_t segments = 12;
    Varying<float> width = 1.0F;                 ///< Times the particle's size.
    Varying<glm::vec4> color = glm::vec4(1.0F);  ///< Times the particle's colour.
    /// Its +X is the head.
    TextureSource texture{.name = "builtin:beam"};
};

/// Each particle is a point light of its colour times its alpha.
struct ParticleLightDesc {
    Varying<float> intensity = 1.0F;
    Varying<float> range = 2.0F;
    /// With more particles than this, a steady choice of them shines for all.
    std::uint32_t budget = 16384;
};

constexpr std::uint32_t kMaxParticleLights = 65536;

}  // namespace bulti
