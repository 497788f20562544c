// bulti import: converts Godot 4's particles to a scene file. It needs no device.
#include "import/godot/import.h"

#include "cli/console.h"
#include "commands/commands.h"
#include "io/text.h"
#include "output/interruption.h"

#include <memory>

namespace bulti::tool {
namespace {

struct ImportJob {
    std::string file;
    std::string output;
    std::string node;
};

Result<void> run(const ImportJob& job) {
    const io::importer::godot::ImportOptions options{.input = io::path_from_utf8(job.file),
                                                     .output = io::path_from_utf8(job.output),
                                                     .node = job.node};
    const std::string extension = io::lower_case_extension(options.output);
    if (std::error_code ignored;
        extension == ".tscn" || extension == ".tres" ||
        (extension != ".toml" && !extension.empty() &&
         std::filesystem::exists(options.output, ignored)) ||
        std::filesystem::equivalent(options.input, options.output, ignored)) {
        return fail(Code::CannotWrite,
                    "the output would replace a file that is not a scene of Bulti's",
                    "name another output, such as fire.toml", {job.output});
    }
    BULTI_TRY_ASSIGN(const io::importer::Conversion conversion,
                     io::importer::godot::convert(options));
    catch_interruptions();  // Ctrl-C must not come between two of the files.
    BULTI_TRY(io::importer::save(conversion));
    for (const io::importer::Note& note : conversion.notes) {
        write_message(fmt::format("note: {}\n", to_string(note)));
    }
    write_message(fmt::format("wrote {} emitter{} to {}\n", conversion.emitters,
                              conversion.emitters == 1 ? "" : "s", io::printable(job.output)));
    return {};
}

}  // namespace

Command import_command() {
    const auto job = std::make_shared<ImportJob>();
    Command command{
        .name = "import",
        .summary = "Convert Godot 4 particles; needs no device",
        .details =
            "Whatever is not carried over is listed by node and property, here and at the end of\n"
            "the output. Generated textures and meshes go in the folder NAME_files beside it.",
        .examples = {"bulti import fire.tscn -o fire.toml",
                     "bulti import level.tscn --node Torch -o torch.toml"},
        .run = [job] { return run(*job); }};
    add_text(command,
             {.name = "FILE",
              .help = "A scene (.tscn), or a ParticleProcessMaterial (.tres)",
              .extensions = {"tscn", "tres"},
              .required = true},
             job->file);
    add_output(command, "The scene file, such as fire.toml", {"toml"}, job->output);
    add_text(command,
             {.name = "--node",
              .value = "PATH",
              .help = "Only this node and those below it; the end of its path is enough"},
             job->node);
    return command;
}

}  // namespace bulti::tool
