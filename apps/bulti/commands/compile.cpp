// bulti compile: writes an effect pack, which a host plays with no compiler. It needs no device.
#include "cli/console.h"
#include "cli/shared_options.h"
#include "commands/commands.h"
#include "output/guard.h"
#include "packer/packer.h"

namespace bulti::tool {
namespace {

struct CompileJob {
    std::string file;
    std::string output;
    gpu::Api api = gpu::kDefaultApi;
};

Result<void> run(const CompileJob& job) {
    const io::Path input = io::path_from_utf8(job.file);
    const io::Path output = io::path_from_utf8(job.output);
    BULTI_TRY(check_pack_output(output));
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> compiler,
                     packer::compiler_if_built(job.api));
    BULTI_TRY_ASSIGN(const packer::Packed packed,
                     packer::pack_file(input, job.api, compiler.get()));
    write_notes(packed.notes);
    BULTI_TRY(spare_inputs(output, packed.files));
    const std::vector<std::byte>& pack = packed.bytes;
    return io::write_file(output, {reinterpret_cast<const char*>(pack.data()), pack.size()});
}

}  // namespace

Command compile_command() {
    const auto job = std::make_shared<CompileJob>();
    Command command{
        .name = "compile",
        .summary = "Write an effect pack for your own engine; needs no device",
        .details =
            "The pack holds the file's emitters, forces, colliders and properties, with their\n"
            "textures, and plays on every API. So do the effects of objects that stand still;\n"
            "cameras, lights and the objects themselves are not played.\n"
            "Large emitters also get faster kernels for --api, if this build has that API.\n"
            "The pack keeps its source files, so FILE may be a pack of another release.",
        .examples = {"bulti compile fire.toml -o fire.bfx", "bulti compile old.bfx -o old.bfx"},
        .run = [job] { return run(*job); }};
    add_text(command,
             {.name = "FILE",
              .help = "An effect in TOML, or a pack",
              .extensions = {"toml", "bfx"},
              .required = true},
             job->file);
    add_output(command, "The pack, such as fire.bfx", {"bfx"}, job->output);
    add_api(command, job->api);
    return command;
}

}  // namespace bulti::tool
