#include "import/common/conversion.h"

#include "io/file_set.h"
#include "io/generated_scene.h"
#include "io/scene_file.h"
#include "io/text.h"

#include <fmt/format.h>

namespace bulti::io::importer {
namespace {

Result<void> check_loads(const Conversion& conversion) {
    Result<SceneDesc> scene = parse_scene(conversion.toml, conversion.output);
    if (scene) {
        return {};
    }
    for (Diagnostic& fault : scene.error()) {
        fault.message = "the converted scene would not load: " + fault.message;
        fault.hint = "bring the value within range in Godot, or leave its node out with --node";
        fault.location = {fault.location.file};
    }
    return Failure(std::move(scene.error()));
}

Result<void> write_all(const Conversion& conversion, std::vector<Path>& new_folders) {
    FileSet files;
    std::vector<std::string_view> companions;
    for (const BakedFile& file : conversion.files) {
        BULTI_TRY(check_companion_replaceable(file.path, file.bytes, conversion.output));
        if (std::error_code ignored;
            std::filesystem::create_directory(file.path.parent_path(), ignored)) {
            new_folders.push_back(file.path.parent_path());
        }
        BULTI_TRY(files.add(file.path, file.bytes));
        companions.emplace_back(file.bytes);
    }
    BULTI_TRY(files.add(conversion.output, with_checksum(conversion.toml, companions)));
    return files.commit([&conversion] { return check_loads(conversion); });
}

}  // namespace

std::string to_string(const Note& note) {
    return fmt::format("{}: {}{}{}", printable(note.node), printable(note.property),
                       note.property.empty() ? "" : ": ", note.text);
}

Result<void> save(const Conversion& conversion) {
    BULTI_TRY(check_writable(conversion.output));
    if (!conversion.files.empty() && is_stream(conversion.output)) {
        return fail(Code::CannotWrite,
                    "this scene needs files beside it, so it cannot go to a stream",
                    "name an ordinary file", {utf8_from_path(conversion.output)});
    }
    BULTI_TRY(check_scene_replaceable(conversion.output, conversion.toml));
    std::vector<Path> new_folders;
    Result<void> outcome = write_all(conversion, new_folders);
    if (!outcome) {
        for (const Path& folder : new_folders) {
            std::error_code ignored;
            std::filesystem::remove(folder, ignored);
        }
    }
    return outcome;
}

}  // namespace bulti::io::importer
