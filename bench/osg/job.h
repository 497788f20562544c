// What the driver asks of this program. The numbers come from driver/workloads.py, which gives
// Bulti the same ones. Units are metres, seconds and degrees; colours are linear.
#pragma once

#include <osg/Vec2>
#include <osg/Vec3>
#include <osg/Vec4>

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace peer {

enum class Blend : std::uint8_t { Additive, SortedAlpha };
enum class ShapeType : std::uint8_t { Point, Box, Sphere, Ring };

/// osgParticle's two ways to draw.
enum class Sprites : std::uint8_t {
    Quads,   ///< Four vertices a particle, built on the CPU.
    Points,  ///< One vertex a particle, sized by a shader.
};

/// Straight between its points, whose x runs from 0 to 1.
using Curve = std::vector<osg::Vec2>;

struct ShapeDesc {
    ShapeType type = ShapeType::Point;
    float radius = 0.0F;  ///< Of a sphere's skin, or of a bare ring in XZ.
    osg::Vec3 size;       ///< A box's, from edge to edge.
};

struct FountainDesc {
    int particles = 0;  ///< Alive at once.
    double lifetime = 0.0;
    ShapeDesc shape;
    float spread = 0.0F;  ///< Half angle about +Y.
    float slowest = 0.0F;
    float fastest = 0.0F;
    osg::Vec3 gravity;
    float radial = 0.0F;      ///< An acceleration away from the emitter.
    float tangential = 0.0F;  ///< And one counter-clockwise about its +Y.
    float size = 0.0F;        ///< Full width.
    Curve size_curve;         ///< The share of that width over life; if empty, all of it.
    osg::Vec4 first_color;
    osg::Vec4 last_color;
    Blend blend = Blend::Additive;
};

struct EmitterDesc {
    osg::Vec3 origin;
    std::size_t fountain = 0;  ///< Among the job's.
};

struct ViewDesc {
    int width = 0;
    int height = 0;
    osg::Vec3 position;
    osg::Vec3 look_at;
    double fov = 0.0;  ///< Vertical.
    double near_plane = 0.0;
    double far_plane = 0.0;
};

struct Job {
    std::vector<FountainDesc> fountains;
    std::vector<EmitterDesc> emitters;
    ViewDesc view;
    bool drawn = false;
    Sprites sprites = Sprites::Quads;
    double frame_seconds = 0.0;
    double warmup_seconds = 0.0;
    int frames = 0;          ///< How many are timed.
    std::string screenshot;  ///< Where to save the last frame; empty for nowhere.
};

}  // namespace peer
