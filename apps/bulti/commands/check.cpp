// bulti check: validates files without a device. It is silent when all is well.
#include "cli/console.h"
#include "commands/commands.h"
#include "effects/compile/compiled_effect.h"
#include "io/scene_file.h"
#include "scene/build_scene.h"

namespace bulti::tool {
namespace {

struct CheckJob {
    std::vector<std::string> files;
};

Result<void> check_file(const io::Path& path) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path));
    write_notes(scene.notes);
    // A few limits show only once the kernels' constants and the colliders' grids are laid out.
    for (const EffectDesc* effect : effects_of(scene)) {
        BULTI_TRY(io::in_file(path, effects::compile_effect(*effect)));
    }
    return {};
}

Result<void> run(const CheckJob& job) {
    Error faults;
    for (const std::string& file : job.files) {
        if (const Result<void> outcome = check_file(io::path_from_utf8(file)); !outcome) {
            faults.insert(faults.end(), outcome.error().begin(), outcome.error().end());
        }
    }
    if (!faults.empty()) {
        return Failure(std::move(faults));
    }
    return {};
}

}  // namespace

Command check_command() {
    const auto job = std::make_shared<CheckJob>();
    Command command{.name = "check",
                    .summary = "Validate files, with their textures and models; needs no device",
                    .examples = {"bulti check gallery/*.toml"},
                    .run = [job] { return run(*job); }};
    command.options.push_back(
        {.name = "FILE",
         .help = "Scenes or effects, in TOML",
         .extensions = {"toml"},
         .required = true,
         .repeats = true,
         .take = [job](const std::string& file) { job->files.push_back(file); }});
    return command;
}

}  // namespace bulti::tool
