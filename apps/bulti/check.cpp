// bulti check: validates files without a device. It is silent when all is well.
#include "commands.h"
#include "io/scene_file.h"

namespace bulti::tool {

Result<void> run(const CheckCommand& command) {
    Error faults;
    for (const std::string& file : command.files) {
        const Result<SceneDesc> scene = io::load_scene(io::path_from_utf8(file));
        if (!scene) {
            faults.insert(faults.end(), scene.error().begin(), scene.error().end());
        }
    }
    if (!faults.empty()) {
        return Failure(std::move(faults));
    }
    return {};
}

}  // namespace bulti::tool
