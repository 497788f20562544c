#include "io/godot/import.h"
#include "io/scene_file.h"

#include <optional>

namespace bulti::io::godot {
namespace {

constexpr std::uint64_t kLargestReplacedFile = 1024 * kMebibyte;

/// What a path held before it was written.
struct Replaced {
    Path path;
    std::optional<std::string> bytes;
};

Result<void> write_all(const Conversion& conversion, std::vector<Replaced>& replaced) {
    std::error_code error;
    for (const BakedFile& file : conversion.files) {
        if (std::filesystem::create_directory(file.path.parent_path(), error)) {
            replaced.push_back({file.path.parent_path(), std::nullopt});
        }
        Replaced before{file.path, std::nullopt};
        if (std::filesystem::exists(file.path, error)) {
            BULTI_TRY_ASSIGN(before.bytes, read_file(file.path, kLargestReplacedFile));
        }
        BULTI_TRY(write_file(file.path, file.bytes));
        replaced.push_back(std::move(before));
    }
    if (Result<SceneDesc> scene = parse_scene(conversion.toml, conversion.output); !scene) {
        for (Diagnostic& fault : scene.error()) {
            fault.message = "the converted scene would not load: " + fault.message;
            fault.hint = "bring the value within range in Godot, or leave its node out with --node";
            fault.location = {fault.location.file};
        }
        return Failure(std::move(scene.error()));
    }
    return write_file(conversion.output, conversion.toml);
}

}  // namespace

Result<void> save(const Conversion& conversion) {
    BULTI_TRY(check_writable(conversion.output));
    if (!conversion.files.empty() && is_stream(conversion.output)) {
        return fail(Code::CannotWrite,
                    "this scene needs files beside it, so it cannot go to a stream",
                    "name an ordinary file", {utf8_from_path(conversion.output)});
    }
    std::vector<Replaced> replaced;
    Result<void> outcome = write_all(conversion, replaced);
    for (auto entry = replaced.rbegin(); !outcome && entry != replaced.rend(); ++entry) {
        if (std::error_code ignored; !entry->bytes) {
            std::filesystem::remove(entry->path, ignored);
        } else if (const Result<void> restored = write_file(entry->path, entry->bytes.value_or(""));
                   !restored) {
            outcome.error().push_back(restored.error().front());
        }
    }
    return outcome;
}

}  // namespace bulti::io::godot
