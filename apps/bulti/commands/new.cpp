// bulti new: writes a commented starter, which is an effect of the gallery and a view of it.
#include "cli/console.h"
#include "commands/commands.h"
#include "core/assert.h"
#include "gpu/shader.h"
#include "io/files.h"

#include <array>

namespace bulti {

std::span<const gpu::SourceFile> starter_files();

}  // namespace bulti

namespace bulti::tool {
namespace {

struct Starter {
    std::string_view name;
    double aim_height = 0.0;
    double camera_height = 0.0;
    double camera_distance = 0.0;
    double time = 1.0;
};

constexpr std::array<Starter, 7> kStarters{{
    {"fire", 0.9, 1.2, 3.4},
    {"smoke", 2.1, 2.3, 7.2},
    {"sparks", 0.5, 1.3, 3.4},
    {"fountain", 0.8, 1.7, 4.6},
    {"magic", 0.0, 0.4, 3.4, 1.3},
    {"explosion", 0.1, 0.6, 8.0, 0.25},
    {"bubbles", 1.1, 1.2, 4.0},
}};

struct NewJob {
    std::string name;
    std::size_t starter = 0;
};

std::string_view effect_text(std::string_view name) {
    for (const gpu::SourceFile& file : starter_files()) {
        if (file.path.ends_with(fmt::format("/{}.toml", name))) {
            return file.text;
        }
    }
    BULTI_ASSERT(false, "a starter is missing from CMakeLists.txt");
    return {};
}

std::string starter_text(const Starter& starter) {
    return fmt::format(R"({}
# The rest is how the effect is shown. A game that plays it has its own.

[render]
size = [1280, 720]
{:<35} # the moment that a still picture shows
background = "#0b0d14"              # [0, 0, 0, 0] is transparent
bloom = 0.15                        # the glow around bright things

[[camera]]
position = [0, {}, {}]
look_at = [0, {}, 0]
fov = 40
)",
                       effect_text(starter.name), fmt::format("time = {}", starter.time),
                       starter.camera_height, starter.camera_distance, starter.aim_height);
}

Result<void> run(const NewJob& job) {
    io::Path path = io::path_from_utf8(job.name);
    if (io::lower_case_extension(path) != ".toml") {
        path += ".toml";
    }
    const std::string shown = io::utf8_from_path(path);
    if (std::error_code ignored; std::filesystem::exists(path, ignored)) {
        return fail(Code::CannotWrite, "the file is there already",
                    "choose another name, or remove it first", {shown});
    }
    BULTI_TRY(io::write_file(path, starter_text(kStarters[job.starter])));
    write_message(fmt::format("wrote {}; 'bulti view' shows it while you edit it\n", shown));
    return {};
}

}  // namespace

Command new_command() {
    const auto job = std::make_shared<NewJob>();
    Command command{.name = "new",
                    .summary = "Write a commented effect to start from",
                    .details = "It needs no other file, and never replaces one.",
                    .examples = {"bulti new torch --from fire"},
                    .check =
                        [job] {
                            if (!io::path_from_utf8(job->name).has_filename()) {
                                refuse("NAME", "the name of a file, such as torch", job->name);
                            }
                        },
                    .run = [job] { return run(*job); }};
    add_text(command,
             {.name = "NAME", .help = "The file to write; .toml is added", .required = true},
             job->name);
    Option from{"--from", "STARTER", "What to start from"};
    for (const Starter& starter : kStarters) {
        from.choices.emplace_back(starter.name);
    }
    add_word(command, std::move(from), [job](std::size_t index) { job->starter = index; });
    return command;
}

}  // namespace bulti::tool
