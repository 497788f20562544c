#include "bake/description.h"

#include "io/scene_file.h"
#include "scene/camera.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace bulti::tool {
namespace {

using Description = nlohmann::ordered_json;

constexpr std::string_view kEffectHeading = "# Plays a sheet from 'bulti bake' on one sprite.";

std::string path_from(const io::Path& file, const io::Path& target) {
    std::error_code ignored;
    const io::Path folder = std::filesystem::absolute(file, ignored).parent_path();
    const std::u8string text =
        std::filesystem::proximate(std::filesystem::absolute(target, ignored), folder, ignored)
            .generic_u8string();
    return {text.begin(), text.end()};
}

std::string json_text(const Description& value) {
    return value.dump(2, ' ', false, Description::error_handler_t::replace);
}

/// JSON's escapes are TOML's too.
std::string toml_path(const io::Path& file, const io::Path& target) {
    return json_text(path_from(file, target));
}

/// Without the digits that a float does not have.
double tidied(double value) {
    constexpr double kMillionths = 1e6;
    return std::round(value * kMillionths) / kMillionths + 0.0;
}

/// In metres, at the point that the camera looks at.
glm::vec2 world_size(const BakedSheet& sheet) {
    const Camera& camera = sheet.camera;
    const float height = view_height(camera);
    const glm::vec2 texels = sheet.layout.frame_size;
    return height * texels / texels.y;
}

/// Where the effect's origin is in a frame, from 0 at the top left to 1 at the bottom right.
glm::vec2 pivot_of(const BakedSheet& sheet) {
    const glm::vec2 origin = view_from_world(sheet.camera)[3];
    return 0.5F + glm::vec2(origin.x, -origin.y) / world_size(sheet);
}

bool is_straight(const BakedSheet& sheet) {
    return sheet.encoding.alpha == AlphaMode::Straight;
}

}  // namespace

std::string sheet_json(const BakedSheet& sheet, const io::Path& file) {
    const Schedule& schedule = sheet.schedule;
    const glm::vec2 size = world_size(sheet);
    const glm::vec2 pivot = pivot_of(sheet);
    Description description{
        {"format", 1},
        {"image", path_from(file, sheet.image)},
        {"columns", sheet.layout.grid.x},
        {"rows", sheet.layout.grid.y},
        {"frames", schedule.frames},
        {"frame_size", {sheet.layout.frame_size.x, sheet.layout.frame_size.y}},
        {"start", tidied(schedule.start)},
        {"duration", tidied(schedule.duration)},
        {"fps", tidied(1.0 / schedule.interval())},
        {"loop", schedule.loop},
        {"alpha", is_straight(sheet) ? "straight" : "premultiplied"},
        {"color_space", sheet.encoding.encoding == Encoding::Srgb8 ? "srgb" : "linear"},
        {"intensity", tidied(sheet.encoding.intensity)},
        {"world_size", {tidied(size.x), tidied(size.y)}},
        {"pivot", {tidied(pivot.x), tidied(pivot.y)}},
    };
    if (sheet.motion) {
        description["motion"] = {{"image", path_from(file, *sheet.motion)},
                                 {"scale", sheet.motion_scale}};
    }
    return json_text(description) + '\n';
}

std::string sheet_effect(const BakedSheet& sheet, const io::Path& file) {
    const Schedule& schedule = sheet.schedule;
    const glm::vec3& centre = sheet.camera.look_at;
    const glm::vec2 size = world_size(sheet);
    std::string text(kEffectHeading);
    text += fmt::format(
        R"(

[[emitter]]
name = "sheet"
bursts = [{{ time = 0, count = 1 }}]
lifetime = {0}
position = [{1}, {2}, {3}]
speed = 0
size = {4}
aspect = {5}
texture = {6}
color = [{7}, {7}, {7}]
blend = "{8}"

[emitter.flipbook]
columns = {9}
rows = {10}
)",
        schedule.loop ? io::kMaxTime : tidied(schedule.duration), tidied(centre.x),
        tidied(centre.y), tidied(centre.z), tidied(size.x), tidied(size.y / size.x),
        toml_path(file, sheet.image), sheet.encoding.intensity,
        is_straight(sheet) ? "alpha" : "premultiplied", sheet.layout.grid.x, sheet.layout.grid.y);
    if (schedule.loop) {
        text +=
            fmt::format("frame = {{ expr = \"{} * age\" }}\n", tidied(1.0 / schedule.interval()));
    }
    if (sheet.motion) {
        text += fmt::format("motion = {}\nmotion_scale = {}\n", toml_path(file, *sheet.motion),
                            sheet.motion_scale);
    }
    return text;
}

bool is_sheet_json(std::string_view text) {
    return text.starts_with('{') && text.find("\"frame_size\"") != std::string_view::npos;
}

bool is_sheet_effect(std::string_view text) {
    return text.starts_with(kEffectHeading);
}

}  // namespace bulti::tool
