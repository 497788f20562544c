#include "doctor/loads.h"

#include "io/scene_file.h"

#include <fmt/format.h>

namespace bulti::doctor {
namespace {

/// Every particle lives this long, so an emitter is full after it.
constexpr double kLoadLifetime = 0.5;
constexpr std::uint32_t kTimedFrames = 9;

std::string fountain_table(std::uint32_t particles, std::string_view keys) {
    return fmt::format(R"([[emitter]]
rate = {}
lifetime = {}
shape = {{ type = "sphere", radius = 2 }}
spread = 40
speed = 6
gravity = [0, -9, 0]
color = [1, 0.5, 0.2, 0.3]
{}
)",
                       particles / kLoadLifetime, kLoadLifetime, keys);
}

std::string lit_floor_tables(std::uint32_t side) {
    return fmt::format(R"([[object]]
mesh = "plane"
roughness = 0.5
scale = 40
[[object]]
position = [0, 0.1, 0]
light = {{ color = [1, 0.3, 0.1], intensity = 0.1, range = {1} }}
repeat = {{ count = [{0}, 1, {0}], step = {2}, vary_hue = 180 }}
)",
                       side, 24.0 / side, 16.0 / side);
}

}  // namespace

std::vector<Load> loads_for(gpu::DeviceType type) {
    const bool is_software = type == gpu::DeviceType::Software;
    const glm::uvec2 size = is_software ? glm::uvec2(640, 360) : glm::uvec2(1280, 720);
    const std::uint32_t many = is_software ? 100'000 : 1'000'000;
    const std::uint32_t light_side = is_software ? 32 : 64;
    const std::string view = fmt::format(
        "render.size = [{}, {}]\n[[camera]]\nposition = [0, 4, 9]\nlook_at = [0, 1, 0]\n", size.x,
        size.y);
    const auto drawn = [&size](std::uint32_t count, std::string_view what) {
        return fmt::format("{} {}, at {}x{}", count, what, size.x, size.y);
    };
    return {
        {.name = "load.simulation",
         .work = fmt::format("{} stepped particles, not drawn", many),
         .scene = view + fountain_table(many, "drag = { over_life = [[0, 0], [1, 2]] }"),
         .draws = false},
        {.name = "load.additive",
         .work = drawn(many, "small additive sprites"),
         .scene = view + fountain_table(many, "size = 0.04\nblend = 'additive'")},
        {.name = "load.sorted",
         .work = drawn(many, "small sorted sprites"),
         .scene = view + fountain_table(many, "size = 0.04\nblend = 'alpha'")},
        {.name = "load.smoke",
         .work = drawn(many / 200, "large sorted sprites"),
         .scene = view + fountain_table(many / 200, "size = 2\nblend = 'alpha'")},
        {.name = "load.instances",
         .work = drawn(many / 1000, "instances of 100 sprites"),
         .scene = view + fountain_table(100, "size = 0.04\nblend = 'additive'"),
         .instances = many / 1000},
        {.name = "load.lights",
         .work = drawn(light_side * light_side, "point lights"),
         .scene = view + lit_floor_tables(light_side)},
    };
}

Result<tool::Measurement> time_load(const Load& load, const tool::DeviceChoice& device) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::parse_scene(load.scene));
    tool::Measurement measurement;
    const auto work = [&](tool::Playback& playback) -> Result<void> {
        BULTI_TRY_ASSIGN(measurement, tool::measure_frames(playback, {.warmup = kLoadLifetime + 0.1,
                                                                      .frames = kTimedFrames,
                                                                      .draws = load.draws}));
        return {};
    };
    BULTI_TRY(tool::Playback::run(scene, {.device = device, .instances = load.instances}, work));
    return measurement;
}

}  // namespace bulti::doctor
