// bulti check: validates files without a device. It is silent when all is well.
#include "commands.h"
#include "console.h"
#include "effects/compile/compiled_effect.h"
#include "io/scene_file.h"

namespace bulti::tool {
namespace {

Result<void> check_file(const io::Path& path) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, io::load_scene(path));
    write_notes(scene.notes);
    // A few limits show only once the kernels' constants and the colliders' grids are laid out.
    BULTI_TRY(io::in_file(path, effects::compile_effect(scene.effect)));
    return {};
}

}  // namespace

Result<void> run(const CheckCommand& command) {
    Error faults;
    for (const std::string& file : command.files) {
        if (const Result<void> outcome = check_file(io::path_from_utf8(file)); !outcome) {
            faults.insert(faults.end(), outcome.error().begin(), outcome.error().end());
        }
    }
    if (!faults.empty()) {
        return Failure(std::move(faults));
    }
    return {};
}

}  // namespace bulti::tool
