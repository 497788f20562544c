#include "io/scene_file.h"

#include "io/scene_draft.h"
#include "io/schema/effect_links.h"
#include "io/schema/look_defaults.h"
#include "io/schema/scene_fields.h"
#include "io/schema/scene_links.h"
#include "io/schema/scene_rules.h"
#include "io/schema/table_reader.h"

#include <fmt/format.h>

namespace bulti::io {
namespace {

/// Nothing else is reported about a newer file: its other keys may well be right.
Result<void> refuse_newer_format(const format::Node& root, const std::string& file) {
    const format::Node* version = root.find("format");
    if (version == nullptr || version->type != format::NodeType::Number ||
        !(version->number >= format::kFormatVersion + 1)) {
        return {};
    }
    return fail(Code::NewerFormat,
                fmt::format("the file is in format {}, and this version of Bulti reads format {}",
                            version->number, format::kFormatVersion),
                "update Bulti", {file, version->position.line, version->position.column});
}

void name_emitters(std::vector<EmitterDesc>& emitters) {
    for (std::size_t index = 0; index < emitters.size(); ++index) {
        if (emitters[index].name.empty()) {
            emitters[index].name = fmt::format("emitter{}", index + 1);
        }
    }
}

enum class Wanted : std::uint8_t { Effects, Everything };

/// With no `effects`, objects are left without theirs.
Result<SceneDraft> read_scene(std::string_view text, const Path& path, Assets& assets,
                              Wanted wanted, format::EffectLinker* effects) {
    const std::string name = utf8_from_path(path);
    BULTI_TRY_ASSIGN(format::Node root, format::parse_document(text, name));
    BULTI_TRY(refuse_newer_format(root, name));

    format::SceneFile file;
    format::Report report(name);
    format::Spellings spellings(root);
    format::read_table(root, [&file] { return format::describe(file); },
                       {path, text, file.scene.effect.properties, assets, report, spellings});
    name_emitters(file.scene.effect.emitters);
    format::complete_looks(file.scene.effect, {root, report}, path, assets);
    format::check_rules(file.scene, root, report);
    if (wanted == Wanted::Everything) {
        format::link_scene(file.scene, {root, report}, {path, assets});
    }
    if (effects != nullptr) {
        effects->link(file.scene, {root, report}, path);
    }
    file.scene.notes = report.notes();
    Error faults = report.count() > 0 ? report.outcome().error() : Error();
    return SceneDraft{std::move(root), std::move(file), std::move(faults)};
}

Result<SceneDesc> finished_scene(SceneDraft draft) {
    if (!draft.faults.empty()) {
        return Failure(std::move(draft.faults));
    }
    return std::move(draft.file.scene);
}

}  // namespace

Result<SceneDesc> load_scene(const Path& path) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxSceneFileBytes));
    BULTI_TRY_ASSIGN(const std::string text, in_file(path, format::clean_text(bytes)));
    return parse_scene(text, path);
}

Result<SceneDesc> parse_scene(std::string_view text, const Path& path) {
    Assets assets;
    return read_draft(text, path, assets).and_then(finished_scene);
}

Result<SceneDraft> read_draft(std::string_view text, const Path& path, Assets& assets) {
    format::EffectLinker effects([&assets](const Path& file,
                                           format::EffectLinker* linker) -> Result<SceneDesc> {
        BULTI_TRY_ASSIGN(const std::string bytes, assets.bytes(file, kMaxSceneFileBytes));
        BULTI_TRY_ASSIGN(const std::string clean, in_file(file, format::clean_text(bytes)));
        return read_scene(clean, file, assets, Wanted::Effects, linker).and_then(finished_scene);
    });
    BULTI_TRY_ASSIGN(SceneDraft draft,
                     read_scene(text, path, assets, Wanted::Everything, &effects));
    SceneDesc& scene = draft.file.scene;
    scene.source_files = assets.files();
    scene.source_files.insert(scene.source_files.begin(), path);
    scene.notes.insert(scene.notes.end(), effects.notes().begin(), effects.notes().end());
    scene.notes.insert(scene.notes.end(), assets.notes().begin(), assets.notes().end());
    return draft;
}

}  // namespace bulti::io
