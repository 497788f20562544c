// When and where an emitter's particles are born.
#pragma once

#include "core/image.h"
#include "core/math.h"
#include "effects/desc/varying.h"

#include <bulti/mesh.h>

#include <optional>

namespace bulti {

/// Births a second.
struct Rate {
    double value = 0.0;
    std::shared_ptr<const Expression> expression;  ///< Of Moment::Frame; it replaces `value`.
};

struct Burst {
    double time = 0.0;
    std::uint32_t count = 10;
    std::optional<double> interval;       ///< If set, the burst repeats.
    std::optional<std::uint32_t> cycles;  ///< How many times in all; without end if absent.
};

/// Keys are in order of time. Two at the same time make a teleport.
struct PathKey {
    double time = 0.0;
    glm::vec3 position{0.0F};
};

/// An emitter's own time is the effect's, less `delay`, plus `prewarm`. Its bursts and its path are
/// in its own time.
struct Timing {
    double delay = 0.0;
    double prewarm = 0.0;
    std::optional<double> duration;  ///< Births end after this long, unless the emitter loops.
    bool loop = false;               ///< Bursts and path start again after each `duration`.

    /// The effect's time at which the emitter's own is 0.
    [[nodiscard]] double start() const { return delay - prewarm; }
};

/// Triangles, with every part of a model merged into one mesh.
struct MergedMesh {
    std::string name;  ///< A built-in name, or a path as the user wrote it.
    std::shared_ptr<const Mesh> mesh;
    std::shared_ptr<const Image> texture;  ///< The model's base colour, if it has one.
};

enum class ShapeType : std::uint8_t { Point, Sphere, Box, Disc, Cone, Line, Ring, Torus, Mesh };

/// Where particles are born, uniformly. A disc, a ring and a torus lie in XZ, and a line along X.
/// A cone has its tip at the emitter and opens along +Y. Values are of Moment::Spawn.
struct ShapeDesc {
    ShapeType type = ShapeType::Point;
    Varying<float> radius = 0.5F;  ///< Of all round shapes; of a cone, at its open end.
    std::optional<Varying<float>> inner_radius;  ///< Ring; a bare circle if absent.
    Varying<float> tube_radius = 0.1F;           ///< Torus.
    Varying<float> height = 1.0F;                ///< Cone.
    Varying<float> length = 1.0F;                ///< Line.
    Varying<glm::vec3> size = glm::vec3(1.0F);   ///< Box, edge to edge. It scales a mesh.
    MergedMesh mesh;
    bool surface = false;  ///< The skin only; of a disc, the rim; of a cone, the slope.
    Varying<glm::vec3> rotation = glm::vec3(0.0F);  ///< Turns the shape, but not `direction`.
};

enum class Trigger : std::uint8_t { Birth, Death, Collision, Interval };

/// Children that a particle gives to another emitter, whose shape is then centred on it.
struct EventDesc {
    std::string emitter;
    std::uint32_t count = 1;
    double interval = 0.1;          ///< For Trigger::Interval: the first is this long after birth.
    float inherit_velocity = 0.0F;  ///< The share of the parent's velocity that a child adds.
    bool inherit_color = false;  ///< The parent's colour multiplies the child's, but not its alpha.
    bool inherit_size = false;   ///< The parent's size multiplies the child's.
    bool along_normal = false;   ///< For Trigger::Collision: the child's +Y is the surface's.
};

}  // namespace bulti
