// A scene file that is being edited, and so may be wrong.
#pragma once

#include "io/assets/assets.h"
#include "io/schema/scene_fields.h"
#include "io/toml/document.h"

namespace bulti::io {

constexpr std::uint64_t kMaxSceneFileBytes = 64 * kMebibyte;

struct SceneDraft {
    format::Node root;
    /// A refused value has its default, and each list is as long as in `root`. It is fit to play
    /// only if there are no faults.
    format::SceneFile file;
    Error faults;
};

/// Fails only if the text is not TOML, or is of a newer format. Files that `assets` has loaded
/// before are not read again.
[[nodiscard]] Result<SceneDraft> read_draft(std::string_view text, const Path& path,
                                            Assets& assets);

}  // namespace bulti::io
