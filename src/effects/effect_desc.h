// An effect as plain data. Units are metres, seconds and degrees; colours are linear.
#pragma once

#include "core/image.h"
#include "core/math.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bulti {

/// Each particle draws once, uniformly, between the two ends.
template <typename Value>
struct Range {
    Value low{};
    Value high{};

    bool operator==(const Range&) const = default;
};

template <typename Value>
struct CurveKey {
    float life = 0.0F;  ///< Age over lifetime, from 0 to 1.
    Range<Value> value;

    bool operator==(const CurveKey&) const = default;
};

/// Piecewise linear over a particle's life, and level before the first key and after the last.
/// It has at least one key, in order; two at the same point make a step. A particle keeps its
/// place between `low` and `high` along the whole curve.
template <typename Value>
struct Curve {
    std::vector<CurveKey<Value>> keys;

    [[nodiscard]] static Curve constant(const Value& value) { return between(value, value); }

    [[nodiscard]] static Curve between(const Value& low, const Value& high) {
        return {{{0.0F, {low, high}}}};
    }

    bool operator==(const Curve&) const = default;
};

struct Burst {
    double time = 0.0;
    std::uint32_t count = 10;
};

/// Keys are in order of time. Two at the same time make a teleport.
struct PathKey {
    double time = 0.0;
    glm::vec3 position{0.0F};
};

enum class ShapeType : std::uint8_t { Point, Sphere, Box, Disc, Cone };

/// Where particles are born, uniformly. A disc lies in XZ. A cone has its tip at the emitter and
/// opens along +Y.
struct ShapeDesc {
    ShapeType type = ShapeType::Point;
    float radius = 0.5F;       ///< Sphere, disc, and the open end of a cone.
    float height = 1.0F;       ///< Cone.
    glm::vec3 size{1.0F};      ///< Box, edge to edge.
    bool surface = false;      ///< The skin only; of a disc, the rim; of a cone, the slope.
    glm::vec3 rotation{0.0F};  ///< Turns the shape, but not `direction`.
};

enum class Space : std::uint8_t {
    World,  ///< Particles stay where they were born.
    Local,  ///< Particles, and their gravity, are carried along with the emitter.
};

enum class BlendMode : std::uint8_t { Alpha, Additive, Premultiplied, Opaque };

enum class Alignment : std::uint8_t {
    Camera,
    Velocity,  ///< The texture's +X leads.
    Axis,      ///< The texture's top points along `axis`, and the quad turns about it.
};

struct TextureSource {
    std::string name = "builtin:dot";    ///< A built-in name, or a path as the user wrote it.
    std::shared_ptr<const Image> image;  ///< Null for a built-in texture.
};

struct EmitterDesc {
    std::string name;  ///< Unique in its effect. It seeds the emitter's random numbers.
    glm::vec3 position{0.0F};
    std::vector<PathKey> path;  ///< If not empty, it takes the place of `position`.
    Space space = Space::World;

    std::optional<double> rate;  ///< Births a second; see birth_rate().
    std::vector<Burst> bursts;   ///< In any order.
    std::optional<std::uint32_t> capacity;

    ShapeDesc shape;
    glm::vec3 direction{0.0F, 1.0F, 0.0F};  ///< Any length but zero.
    bool outward = false;  ///< Fly away from the shape's origin, in place of `direction`.
    float spread = 0.0F;   ///< Half angle, up to 180.
    Range<float> speed{1.0F, 1.0F};
    Range<float> lifetime{2.0F, 2.0F};

    glm::vec3 gravity{0.0F};
    float drag = 0.0F;                                        ///< dv/dt = gravity - drag * v
    Curve<float> speed_scale = Curve<float>::constant(1.0F);  ///< dx/dt = speed_scale * v

    Curve<float> size = Curve<float>::constant(0.1F);      ///< Full width.
    float aspect = 1.0F;                                   ///< Height over width.
    Curve<float> rotation = Curve<float>::constant(0.0F);  ///< Counter-clockwise.
    Curve<glm::vec4> color = Curve<glm::vec4>::constant(glm::vec4(1.0F));
    TextureSource texture;
    BlendMode blend = BlendMode::Alpha;
    Alignment align = Alignment::Camera;
    glm::vec3 axis{0.0F, 1.0F, 0.0F};  ///< For Alignment::Axis. Any length but zero.
    float stretch = 0.0F;  ///< For Alignment::Velocity: seconds of travel added to the length.
};

struct EffectDesc {
    std::uint32_t seed = 0;
    std::uint32_t tick_rate = 60;  ///< Simulation steps a second.
    std::vector<EmitterDesc> emitters;
};

}  // namespace bulti
