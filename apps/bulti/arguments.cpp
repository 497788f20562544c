#include "arguments.h"

#include "console.h"
#include "io/scene_file.h"
#include "io/text.h"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <charconv>
#include <limits>

// CLI11 reports wrong usage by throwing, so this file's own checks do too. None gets past
// parse_arguments().

namespace bulti::tool {
namespace {

constexpr std::uint32_t kLargestWord = std::numeric_limits<std::uint32_t>::max();

template <typename Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

[[noreturn]] void refuse(const std::string& option, std::string_view wanted,
                         std::string_view text) {
    throw CLI::ValidationError(
        fmt::format("{} must be {}, not {}", option, wanted, io::quote(text)));
}

/// Stricter than CLI11's own, which takes NaN, and reads "010" as octal.
template <typename Number>
std::optional<Number> parse_number(std::string_view text, Number low, Number high) {
    Number value{};
    const std::from_chars_result read =
        std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = read.ec == std::errc() && read.ptr == text.data() + text.size();
    return whole && value >= low && value <= high ? std::optional(value) : std::nullopt;
}

/// Two whole numbers with `separator` between them.
std::optional<glm::uvec2> parse_pair(std::string_view text, char separator, std::uint32_t low,
                                     std::uint32_t high) {
    const std::size_t split = text.find(separator);
    if (split == std::string_view::npos) {
        return std::nullopt;
    }
    const std::optional<std::uint32_t> first = parse_number(text.substr(0, split), low, high);
    const std::optional<std::uint32_t> second = parse_number(text.substr(split + 1), low, high);
    return first && second ? std::optional(glm::uvec2(*first, *second)) : std::nullopt;
}

struct OptionText {
    std::string name;
    std::string value;  ///< What stands for the value in the help.
    std::string help;
};

CLI::Option* add_parsed(CLI::App& app, const OptionText& option,
                        const std::function<void(const std::string&)>& parse) {
    return app.add_option_function<std::string>(option.name, parse, option.help)
        ->type_name(option.value);
}

template <typename Target, typename Number>
CLI::Option* add_number(CLI::App& app, const OptionText& option, Target& target, Number low,
                        Number high) {
    return add_parsed(
        app, option, [name = option.name, &target, low, high](const std::string& text) {
            const std::optional<Number> value = parse_number(text, low, high);
            if (!value) {
                const std::string_view kind = std::is_integral_v<Number> ? "a whole" : "a";
                refuse(name, fmt::format("{} number from {} to {}", kind, low, high), text);
            }
            const Number number = *value;
            target = number;
        });
}

/// The first choice is the default.
template <typename Value>
CLI::Option* add_choice(CLI::App& app, const std::string& name, std::string_view help,
                        Value& target, const Choices<Value>& choices) {
    constexpr std::size_t kNamesPerLine = 4;
    std::vector<std::string_view> names;
    std::string listed;
    for (const auto& [word, value] : choices) {
        if (!names.empty()) {
            listed += names.size() % kNamesPerLine == 0 ? ",\n" : ", ";
        }
        listed += fmt::format("{}{}", word, names.empty() ? " (default)" : "");
        names.push_back(word);
    }
    const auto parse = [name, &target, choices, names](const std::string& text) {
        const auto found = std::ranges::find(names, text);
        if (found == names.end()) {
            refuse(name, io::list_choices(names), text);
        }
        target = choices[found - names.begin()].second;
    };
    return add_parsed(app, {name, "NAME", fmt::format("{}:\n{}", help, listed)}, parse);
}

void add_api(CLI::App& app, gpu::Api& api) {
    add_choice(app, "--api", "The graphics API", api,
               {{"vulkan", gpu::Api::Vulkan}, {"d3d12", gpu::Api::D3d12}});
}

void add_playback(CLI::App& app, SceneChoice& scene, DeviceChoice& device) {
    app.add_option("FILE", scene.file, "A scene or an effect, in TOML")->required()->type_name("");
    add_number(app, {"--seed", "N", "Replaces the file's seed"}, scene.seed, 0U, kLargestWord);
    add_api(app, device.api);
    add_number(app, {"--device", "N", "A number from 'bulti info' (default: the best)"},
               device.index, 0U, kLargestWord);
    app.add_flag("--validate", device.validate, "Run the API's validation; any message fails");
}

void add_moment(CLI::App& app, Moment& moment, const std::string& fps_help) {
    constexpr double kLowestFps = 0.001;
    constexpr double kHighestFps = 100'000.0;
    add_number(app, {"--time", "T", "Seconds in (default: the file's render.time)"}, moment.time,
               0.0, io::kMaxTime);
    add_number(app, {"--fps", "N", fps_help}, moment.fps, kLowestFps, kHighestFps);
}

void add_drawing(CLI::App& app, SceneChoice& scene, renderer::RenderOptions& drawing) {
    using effects::DrawMethod;
    using renderer::Lighting;
    using renderer::Target;
    add_parsed(app, {"--size", "WxH", "Replaces the file's render.size"},
               [&scene](const std::string& text) {
                   scene.size = parse_pair(lower_case(text), 'x', 1, io::kMaxImageSize);
                   if (!scene.size) {
                       refuse("--size",
                              fmt::format("like 1280x720, each from 1 to {}", io::kMaxImageSize),
                              text);
                   }
               });
    add_choice(app, "--target", "The buffer to show", drawing.target,
               {{"final", Target::Final},
                {"position", Target::Position},
                {"normal", Target::Normal},
                {"albedo", Target::Albedo},
                {"diffuse-light", Target::DiffuseLight},
                {"specular-light", Target::SpecularLight},
                {"depth", Target::Depth}});
    add_choice(app, "--lighting", "How lights are applied", drawing.lighting,
               {{"auto", Lighting::Auto},
                {"volumes", Lighting::Volumes},
                {"reference", Lighting::Reference}})
        ->check([](const std::string& text) -> std::string {
            return text == "clustered"
                       ? "clustered lighting is not available in this version; use auto"
                       : "";
        });
    add_choice(app, "--particles", "How particles are drawn", drawing.particles,
               {{"auto", DrawMethod::Auto},
                {"geometry", DrawMethod::Geometry},
                {"quads", DrawMethod::Quads},
                {"compute", DrawMethod::Compute}});
}

io::ImageFormat output_format(const std::string& output) {
    const io::Path path = io::path_from_utf8(output);
    const std::string extension = io::lower_case_extension(path);
    if (extension == ".exr") {
        return io::ImageFormat::Exr;
    }
    if (extension != ".png" && !(extension.empty() && io::is_stream(path))) {
        refuse("--output", "a .png or .exr file", output);
    }
    return io::ImageFormat::Png;
}

FrameRange frame_range(const std::string& text, const RenderCommand& command) {
    if (command.moment.time) {
        throw CLI::ValidationError("--frames excludes --time: give one or the other");
    }
    const std::optional<glm::uvec2> ends = parse_pair(text, ':', 0, kLargestWord);
    if (!ends || ends->x > ends->y) {
        refuse("--frames", "a first and a last frame, like 0:59", text);
    }
    const std::optional<FramePattern> pattern = FramePattern::parse(command.output);
    if (!pattern) {
        refuse("with --frames, --output",
               "a pattern with one %d or %0Nd (and %% for a percent sign), like f%04d.png",
               command.output);
    }
    FrameRange range{.pattern = *pattern, .first = ends->x, .last = ends->y};
    range.fps = command.moment.fps.value_or(range.fps);
    if (range.last / range.fps > io::kMaxTime) {
        refuse("--frames", fmt::format("within the first {} seconds", io::kMaxTime), text);
    }
    return range;
}

/// Adds a command that becomes `chosen` when it is named. Its options write to the result.
template <typename Chosen>
std::pair<CLI::App&, Chosen&> add_command(CLI::App& app, const std::string& name,
                                          const std::string& help, Command& chosen) {
    CLI::App* subcommand = app.add_subcommand(name, help);
    const auto command = std::make_shared<Chosen>();
    subcommand->final_callback([command, &chosen] { chosen = *command; });
    return {*subcommand, *command};
}

void add_render(CLI::App& root, Command& chosen) {
    auto [app, command] = add_command<RenderCommand>(
        root, "render", "Draw a picture of a scene, or a run of frames", chosen);
    app.add_option("-o,--output", command.output, "A .png or .exr file; with --frames, a pattern")
        ->required()
        ->type_name("OUT");
    add_moment(app, command.moment, "Frames a second (default with --frames: 60)");
    CLI::Option* frames =
        app.add_option("--frames", "Frames A to B inclusive; k shows time k/N")->type_name("A:B");
    add_drawing(app, command.scene, command.drawing);
    add_playback(app, command.scene, command.device);
    app.parse_complete_callback([&render = command, frames] {
        render.format = output_format(render.output);
        if (frames->count() > 0) {
            render.frames = frame_range(frames->as<std::string>(), render);
        }
    });
    app.footer(R"(Examples:
  bulti render fire.toml -o fire.png --time 2.5
  bulti render fire.toml -o 'f%04d.png' --frames 0:59 --fps 30
  bulti render fire.toml -o normals.exr --target normal --size 640x360)");
}

void add_dump(CLI::App& root, Command& chosen) {
    auto [app, command] =
        add_command<DumpCommand>(root, "dump", "Print the live particles as CSV", chosen);
    add_moment(app, command.moment, "Feed time in at this frame rate; the result is the same");
    add_playback(app, command.scene, command.device);
    app.footer(R"(Rows are in order of emitter and id, in world space, with these columns:
  emitter,id,parent,age,lifetime,x,y,z,vx,vy,vz,size,r,g,b,a

Example:
  bulti dump fire.toml --time 2 > fire.csv)");
}

void add_check(CLI::App& root, Command& chosen) {
    auto [app, command] = add_command<CheckCommand>(
        root, "check", "Validate files, with their textures and models; needs no device", chosen);
    app.add_option("FILE", command.files, "Scenes or effects, in TOML")->required()->type_name("");
    app.footer("Example:\n  bulti check gallery/*.toml");
}

void add_compile(CLI::App& root, Command& chosen) {
    auto [app, command] = add_command<CompileCommand>(
        root, "compile", "Write an effect pack for your own engine; needs no device", chosen);
    app.add_option("FILE", command.file, "An effect, in TOML")->required()->type_name("");
    app.add_option("-o,--output", command.output, "The pack, such as fire.bfx")
        ->required()
        ->type_name("OUT");
    add_api(app, command.api);
    app.footer(R"(The pack holds the file's emitters, forces, colliders and properties, with their
textures and the bytecode for one API. Cameras, lights and objects are left out.

Example:
  bulti compile fire.toml -o fire.bfx)");
}

void add_bench(CLI::App& root, Command& chosen) {
    constexpr std::uint32_t kMaxFrames = 1'000'000;
    auto [app, command] =
        add_command<BenchCommand>(root, "bench", "Time frames of 1/60 s, waiting for each", chosen);
    add_number(
        app,
        {"--warmup", "SECONDS", "Simulated first (default: 2, or until steady emitters are full)"},
        command.warmup, 0.0, io::kMaxTime);
    add_number(app,
               {"--count", "FRAMES", fmt::format("Frames to time (default: {})", command.count)},
               command.count, 1U, kMaxFrames);
    app.add_flag("--no-draw", command.no_draw, "Simulate only");
    app.add_flag("--json", command.json, "Print JSON in place of a table");
    add_drawing(app, command.scene, command.drawing);
    add_playback(app, command.scene, command.device);
    app.footer(R"(Examples:
  bulti bench fire.toml
  bulti bench fire.toml --json --count 200 --particles quads)");
}

void add_info(CLI::App& root, Command& chosen) {
    auto [app, command] =
        add_command<InfoCommand>(root, "info", "List the devices and what each can do", chosen);
    add_api(app, command.api);
    app.footer("Example:\n  bulti info");
}

/// CLI11 would only say that a command is required.
void require_command(CLI::App& app, const std::vector<std::string>& arguments) {
    std::vector<std::string_view> names;
    for (const CLI::App* command : app.get_subcommands({})) {
        names.push_back(command->get_name());
    }
    if (arguments.empty()) {
        throw CLI::ValidationError("name a command: " + io::list_choices(names));
    }
    if (!arguments[0].starts_with('-') && std::ranges::find(names, arguments[0]) == names.end()) {
        refuse("the command", io::list_choices(names), arguments[0]);
    }
}

}  // namespace

tl::expected<Command, std::string> parse_arguments(std::vector<std::string> arguments) {
    CLI::App app("GPU particle effects and a deferred many-light renderer.", "bulti");
    Command chosen;
    app.set_version_flag("--version", "bulti " BULTI_VERSION);
    app.require_subcommand(1);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.group("Commands");
    app.allow_windows_style_options(false);
    add_render(app, chosen);
    add_dump(app, chosen);
    add_check(app, chosen);
    add_compile(app, chosen);
    add_bench(app, chosen);
    add_info(app, chosen);
    app.footer(R"(Examples:
  bulti render gallery/campfire.toml -o campfire.png
  bulti render --help

Exit status: 0 done, 1 bad input or a file that cannot be read or written,
2 wrong usage, 3 no usable device or device lost.)");
    try {
        require_command(app, arguments);
        std::ranges::reverse(arguments);  // CLI11 takes them from the back.
        app.parse(arguments);
    } catch (const CLI::CallForHelp&) {
        return PrintCommand{app.help()};
    } catch (const CLI::CallForVersion& version) {
        return PrintCommand{fmt::format("{}\n", version.what())};
    } catch (const CLI::ParseError& error) {
        const std::vector<CLI::App*> named = app.get_subcommands();
        return tl::unexpected(fmt::format("error[usage]: {}\n  hint: see 'bulti {}--help'\n",
                                          io::printable(error.what()),
                                          named.empty() ? "" : named[0]->get_name() + ' '));
    }
    return chosen;
}

Result<void> run(const PrintCommand& command) {
    return write_output(command.text);
}

}  // namespace bulti::tool
