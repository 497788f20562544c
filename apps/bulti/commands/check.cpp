// bulti check: validates files without a device. It is silent when all is well.
#include "cli/console.h"
#include "commands/commands.h"
#include "gpu/apis.h"
#include "gpu/shader_compiler.h"
#include "io/scene_file.h"
#include "renderer/dry_run.h"

namespace bulti::tool {
namespace {

struct CheckJob {
    std::vector<std::string> files;
};

Result<void> check_file(const io::Path& path, gpu::ShaderProvider& compiler) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path));
    write_notes(scene.notes);
    return io::in_file(path, renderer::dry_run(scene, gpu::kDefaultApi, compiler))
        .map_error([](Error faults) {
            // Only the user's shaders are compiled here, so their faults are bad input.
            for (Diagnostic& fault : faults) {
                fault.code = fault.code == Code::ShaderCompile ? Code::BadValue : fault.code;
            }
            return faults;
        });
}

Result<void> run(const CheckJob& job) {
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> compiler,
                     gpu::make_shader_compiler(gpu::kDefaultApi));
    Error faults;
    for (const std::string& file : job.files) {
        if (const Result<void> outcome = check_file(io::path_from_utf8(file), *compiler);
            !outcome) {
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
