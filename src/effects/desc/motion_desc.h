// What pushes particles, and what they run into. All of it is in the effect's space, so it goes
// where an instance goes. Values are of Moment::Life.
#pragma once

#include "core/image.h"
#include "effects/desc/birth_desc.h"

namespace bulti {

/// Vectors on a grid, as a stack of `depth` images from the lowest Z up. Within each, +X is right
/// and +Y is down the rows. Samples stand at the centres of the cells.
struct VectorField {
    std::string name;                     ///< A path as the user wrote it.
    std::shared_ptr<const Image> slices;  ///< Encoding::Float32.
    std::uint32_t depth = 1;
};

/// Each but Wind is an acceleration of `strength`, in metres a second squared.
enum class ForceType : std::uint8_t {
    Attractor,   ///< Towards `position`.
    Vortex,      ///< Counter-clockwise about the line through `position` along `axis`.
    Wind,        ///< dv/dt = strength * (velocity - v)
    Radial,      ///< Away from the emitter.
    Tangential,  ///< Counter-clockwise about the line through the emitter along `axis`.
    Curl,        ///< Along swirling noise.
    Field,       ///< Times the vector of a field that fills the box at `position`; 0 outside it.
};

struct ForceDesc {
    ForceType type = ForceType::Attractor;
    Varying<float> strength = 1.0F;
    Varying<glm::vec3> position = glm::vec3(0.0F);
    Varying<glm::vec3> axis = glm::vec3(0.0F, 1.0F, 0.0F);
    Varying<float> pull = 0.0F;  ///< Vortex: acceleration towards its line.
    std::optional<Varying<float>>
        range;  ///< Attractor and vortex fade linearly to nothing at this distance.
    Varying<glm::vec3> velocity = glm::vec3(1.0F, 0.0F, 0.0F);  ///< Of the wind.
    Varying<float> frequency = 1.0F;                            ///< Curl: swirls a metre.
    Varying<glm::vec3> scroll = glm::vec3(0.0F);  ///< Curl: how fast the pattern drifts.
    std::uint32_t octaves = 1;                    ///< Curl: each twice as fine and half as strong.
    VectorField field;
    Varying<glm::vec3> size = glm::vec3(1.0F);  ///< Of the field's box.
};

constexpr std::uint32_t kMaxCurlOctaves = 4;

enum class ColliderType : std::uint8_t {
    Plane,  ///< Solid behind `normal`.
    Sphere,
    Box,
    Capsule,      ///< Along Y; `height` is from tip to tip.
    Heightfield,  ///< Spans size.x by size.z about `position`, and rises size.y from it at white.
    Mesh,         ///< A signed distance field baked from `mesh`, which `size` scales.
    Depth,        ///< The main camera's depth buffer.
};

struct HeightMap {
    std::string name;  ///< A path as the user wrote it.
    /// Heights from 0 to 1 in red. The top row is at -Z, and the outermost texels' centres are on
    /// the edges.
    std::shared_ptr<const Image> image;
};

struct ColliderDesc {
    ColliderType type = ColliderType::Plane;
    Varying<glm::vec3> position = glm::vec3(0.0F);
    glm::vec3 normal{0.0F, 1.0F, 0.0F};  ///< Any length but zero.
    glm::vec3 rotation{0.0F};            ///< Box, capsule and mesh.
    glm::vec3 size{1.0F};
    Varying<float> radius = 0.5F;
    float height = 2.0F;
    HeightMap heights;
    MergedMesh mesh;
    std::uint32_t resolution = 64;  ///< Cells along a mesh's longest side.
    float thickness = 0.5F;         ///< How far behind the depth buffer is solid.
};

constexpr std::uint32_t kMaxDistanceFieldResolution = 128;

/// How many vector fields one emitter can be in.
constexpr std::uint32_t kMaxVectorFields = 8;

struct CollisionDesc {
    Varying<float> bounce =
        0.5F;  ///< The share of its speed into the surface that a particle keeps.
    /// The share of its speed along the surface that a bounce takes; when sliding, the coefficient
    /// of friction.
    Varying<float> friction = 0.0F;
    Varying<float> radius = 0.0F;
    bool kill = false;
};

/// A particle dies on entering the shape (a plane, sphere, box or capsule), or on leaving it.
struct KillVolume {
    ColliderDesc shape;
    bool outside = false;
};

}  // namespace bulti
