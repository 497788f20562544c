// bulti compile: writes an effect pack, which a host plays with no compiler. It needs no device.
#include "commands.h"
#include "console.h"
#include "effects/pack/pack.h"
#include "gpu/shader_compiler.h"
#include "io/scene_file.h"

namespace bulti::tool {

Result<void> run(const CompileCommand& command) {
    const io::Path input = io::path_from_utf8(command.file);
    const io::Path output = io::path_from_utf8(command.output);
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(input));
    write_notes(scene.notes);
    if (scene.effect.emitters.empty()) {
        return fail(Code::BadValue, "there is no emitter, so there is no effect to pack",
                    "add an [[emitter]]", {command.file});
    }
    if (std::error_code ignored; std::filesystem::equivalent(input, output, ignored)) {
        return fail(Code::CannotWrite, "the pack would replace its own source",
                    "name another output, such as fire.bfx", {command.output});
    }
    BULTI_TRY(io::check_writable(output));
    BULTI_TRY_ASSIGN(effects::CompiledEffect effect,
                     io::in_file(input, effects::compile_effect(scene.effect)));
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> compiler,
                     gpu::make_shader_compiler(command.api));
    BULTI_TRY_ASSIGN(const std::vector<std::byte> pack,
                     effects::write_pack(std::move(effect), command.api, *compiler));
    return io::write_file(output, {reinterpret_cast<const char*>(pack.data()), pack.size()});
}

}  // namespace bulti::tool
