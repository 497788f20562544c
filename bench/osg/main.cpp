// Plays fountains in OpenSceneGraph. Reads a job as JSON on standard input, and writes what it
// measured as JSON on standard output.
#include "fountain.h"
#include "job.h"
#include "stage.h"

#include <nlohmann/json.hpp>
#include <osg/Version>

#include <chrono>
#include <cmath>
#include <iostream>
#include <map>
#include <vector>

namespace peer {
namespace {

using Json = nlohmann::json;

/// Drawn but not timed: they compile shaders, grow buffers and pay for the first, full sort.
constexpr int kSettlingFrames = 2;

osg::Vec3 read_vector(const Json& json) {
    return {json.at(0), json.at(1), json.at(2)};
}

osg::Vec4 read_color(const Json& json) {
    return {json.at(0), json.at(1), json.at(2), json.at(3)};
}

FountainDesc read_fountain(const Json& json) {
    const std::map<std::string, Blend> blends{{"additive", Blend::Additive},
                                              {"alpha", Blend::SortedAlpha}};
    const std::map<std::string, ShapeType> shapes{{"point", ShapeType::Point},
                                                  {"box", ShapeType::Box},
                                                  {"sphere", ShapeType::Sphere},
                                                  {"ring", ShapeType::Ring}};
    const Json& shape = json.at("shape");
    Curve size_curve;
    for (const Json& point : json.at("size_curve")) {
        size_curve.emplace_back(point.at(0), point.at(1));
    }
    return {
        .particles = json.at("particles"),
        .lifetime = json.at("lifetime"),
        .shape = {.type = shapes.at(shape.at("type")),
                  .radius = shape.at("radius"),
                  .size = read_vector(shape.at("size"))},
        .spread = json.at("spread"),
        .slowest = json.at("speed").at(0),
        .fastest = json.at("speed").at(1),
        .gravity = read_vector(json.at("gravity")),
        .radial = json.at("radial"),
        .tangential = json.at("tangential"),
        .size = json.at("size"),
        .size_curve = size_curve,
        .first_color = read_color(json.at("first_color")),
        .last_color = read_color(json.at("last_color")),
        .blend = blends.at(json.at("blend")),
    };
}

Job read_job(const Json& json) {
    const std::map<std::string, Sprites> sprites{{"quads", Sprites::Quads},
                                                 {"points", Sprites::Points}};
    const Json& view = json.at("view");
    std::vector<FountainDesc> fountains;
    for (const Json& fountain : json.at("fountains")) {
        fountains.push_back(read_fountain(fountain));
    }
    std::vector<EmitterDesc> emitters;
    for (const Json& emitter : json.at("emitters")) {
        emitters.push_back({read_vector(emitter.at("origin")), emitter.at("fountain")});
    }
    return {
        .fountains = fountains,
        .emitters = emitters,
        .view = {.width = view.at("size").at(0),
                 .height = view.at("size").at(1),
                 .position = read_vector(view.at("position")),
                 .look_at = read_vector(view.at("look_at")),
                 .fov = view.at("fov"),
                 .near_plane = view.at("near"),
                 .far_plane = view.at("far")},
        .drawn = json.at("drawn"),
        .sprites = sprites.at(json.at("sprites")),
        .frame_seconds = json.at("frame_seconds"),
        .warmup_seconds = json.at("warmup_seconds"),
        .frames = json.at("frames"),
        .screenshot = json.at("screenshot"),
    };
}

Json measure(const Job& job) {
    Fountains fountains(job);
    Stage stage(job.view, fountains.root(), job.frame_seconds);

    const long warmup_frames = std::lround(job.warmup_seconds / job.frame_seconds);
    for (long frame = kSettlingFrames; frame < warmup_frames; ++frame) {
        stage.run_frame();
    }
    if (job.drawn) {
        fountains.start_drawing();
        stage.start_drawing();
    }
    for (int frame = 0; frame < kSettlingFrames; ++frame) {
        stage.run_frame();
    }

    using Clock = std::chrono::steady_clock;
    std::vector<double> frames_ms(job.frames);
    for (double& frame_ms : frames_ms) {
        const Clock::time_point start = Clock::now();
        stage.run_frame();
        frame_ms = std::chrono::duration<double, std::milli>(Clock::now() - start).count();
    }

    if (!job.screenshot.empty()) {
        stage.save_screenshot(job.screenshot);
    }
    return {{"frames_ms", frames_ms},
            {"live_particles", fountains.live_particles()},
            {"device", stage.device_name()},
            {"version", osgGetVersion()}};
}

}  // namespace
}  // namespace peer

int main() {
    try {
        std::cout << peer::measure(peer::read_job(peer::Json::parse(std::cin))) << '\n';
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "osg_fountain: " << error.what() << '\n';
        return 1;
    }
}
