#include "cli/shared_options.h"

#include "io/assets/image_file.h"
#include "io/scene_file.h"

#include <limits>

namespace bulti::tool {
namespace {

constexpr std::uint32_t kLargestWord = std::numeric_limits<std::uint32_t>::max();

void take_setting(std::string_view text, PropertySettings& settings) {
    const std::size_t split = text.find('=');
    if (split == 0 || split == std::string_view::npos) {
        refuse("--set", "NAME=VALUE, like heat=2", text);
    }
    const std::string_view written = text.substr(split + 1);
    std::optional<std::vector<float>> value = parse_property_value(written);
    if (!value) {
        refuse("the value in --set",
               "a number from -1e9 to 1e9, three like 1,0.5,0, those and an alpha from 0 to 1, "
               "or #rrggbb",
               written);
    }
    settings[std::string(text.substr(0, split))] = std::move(*value);
}

}  // namespace

void add_api(Command& command, gpu::Api& api) {
    Choices<gpu::Api> apis;
    for (const gpu::ApiInfo& info : gpu::kApis) {
        apis.emplace(info.api == gpu::kDefaultApi ? apis.begin() : apis.end(), info.name, info.api);
    }
    add_choice(command, {"--api", "NAME", "The graphics API"}, api, apis);
}

void add_device(Command& command, DeviceChoice& device) {
    add_api(command, device.api);
    add_number(command, {"--device", "N", "A number from 'bulti info' (default: the best)"},
               device.index, 0U, kLargestWord);
    add_flag(command, "--validate", "Run the API's validation; any message fails", device.validate);
}

void add_playback(Command& command, SceneChoice& scene, DeviceChoice& device) {
    add_text(command,
             {.name = "FILE",
              .help = "A scene or an effect, in TOML",
              .extensions = {"toml"},
              .required = true},
             scene.file);
    add_number(command, {"--seed", "N", "Replaces the file's seed"}, scene.seed, 0U, kLargestWord);
    command.options.push_back(
        {.name = "--set",
         .value = "NAME=VALUE",
         .help = "Sets a property, like heat=2 or tint=1,0.5,0; it may be repeated",
         .repeats = true,
         .take = [&scene](const std::string& text) { take_setting(text, scene.properties); }});
    add_device(command, device);
}

void add_moment(Command& command, Moment& moment, std::string fps_help) {
    constexpr double kLowestFps = 0.001;
    constexpr double kHighestFps = 100'000.0;
    add_number(command, {"--time", "T", "Seconds in (default: the file's render.time)"},
               moment.time, 0.0, io::kMaxTime);
    add_number(command, {"--fps", "N", std::move(fps_help)}, moment.fps, kLowestFps, kHighestFps);
}

void add_samples(Command& command, SceneChoice& scene, std::string_view default_text) {
    add_number(command,
               {"--samples", "N", fmt::format("Pictures to average (default: {})", default_text)},
               scene.samples, 1U, kMaxSamples);
}

void add_methods(Command& command, renderer::RenderOptions& drawing) {
    using effects::DrawMethod;
    add_choice(command, {"--lighting", "NAME", "How lights are applied"}, drawing.lighting,
               {{"auto", LightingMethod::Auto},
                {"clustered", LightingMethod::Clustered},
                {"volumes", LightingMethod::Volumes},
                {"reference", LightingMethod::Reference}});
    add_choice(command, {"--particles", "NAME", "How particles are drawn"}, drawing.particles,
               {{"auto", DrawMethod::Auto},
                {"geometry", DrawMethod::Geometry},
                {"quads", DrawMethod::Quads},
                {"compute", DrawMethod::Compute}});
}

void add_drawing(Command& command, SceneChoice& scene, renderer::RenderOptions& drawing) {
    add_extent(command, {"--size", "WxH", "Replaces the file's render.size"}, scene.size,
               io::kMaxImageSize, "1280x720");
    add_choice(command, {"--target", "NAME", "The buffer to show"}, drawing.target,
               {{"final", Target::Final},
                {"position", Target::Position},
                {"normal", Target::Normal},
                {"albedo", Target::Albedo},
                {"diffuse-light", Target::DiffuseLight},
                {"specular-light", Target::SpecularLight},
                {"depth", Target::Depth},
                {"overdraw", Target::Overdraw},
                {"light-count", Target::LightCount}});
    add_methods(command, drawing);
    add_choice(command, {"--stages", "NAME", "Which pipeline stages draw the scene"},
               drawing.stages,
               {{"auto", Stages::Auto}, {"all", Stages::All}, {"basic", Stages::Basic}});
    add_flag(command, "--overlay", "Show five of the frame's buffers as thumbnails",
             drawing.overlay);
}

}  // namespace bulti::tool
