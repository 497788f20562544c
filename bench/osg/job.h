// What the driver asks of this program. The numbers come from driver/workloads.py, which gives
// Bulti the same ones. Units are metres, seconds and degrees; colours are linear.
#pragma once

#include <osg/Vec3>
#include <osg/Vec4>

#include <cstdint>
#include <string>
#include <vector>

namespace peer {

enum class Drawing : std::uint8_t { None, Additive, SortedAlpha };

/// osgParticle's two ways to draw.
enum class Sprites : std::uint8_t {
    Quads,   ///< Four vertices a particle, built on the CPU.
    Points,  ///< One vertex a particle, sized by a shader.
};

struct FountainDesc {
    int particles = 0;  ///< Alive at once.
    double lifetime = 0.0;
    float spread = 0.0F;  ///< Half angle about +Y.
    float slowest = 0.0F;
    float fastest = 0.0F;
    osg::Vec3 gravity;
    float size = 0.0F;  ///< Full width.
    osg::Vec4 first_color;
    osg::Vec4 last_color;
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
    FountainDesc fountain;
    std::vector<osg::Vec3> origins;  ///< Of each instance of the fountain.
    ViewDesc view;
    Drawing drawing = Drawing::None;
    Sprites sprites = Sprites::Quads;
    double frame_seconds = 0.0;
    double warmup_seconds = 0.0;
    int frames = 0;          ///< How many are timed.
    std::string screenshot;  ///< Where to save the last frame; empty for nowhere.
};

}  // namespace peer
