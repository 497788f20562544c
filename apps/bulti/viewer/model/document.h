// The scene file that is open. Its text is the one truth: every edit changes the text, and the
// scene is read from that again, so what plays is what would be saved.
#pragma once

#include "io/scene_draft.h"
#include "io/toml/toml_layout.h"
#include "viewer/model/file_watcher.h"

#include <optional>
#include <span>

namespace bulti::viewer {

using io::format::KeyPath;
using io::format::Node;
using io::format::NodeType;
using io::format::operator/;  // NOLINT(misc-unused-using-decls): a KeyPath is of namespace std.

struct Edit {
    enum class Kind : std::uint8_t { Set, Remove, Append };

    Kind kind = Kind::Set;
    KeyPath path;
    Node value;
};

class Document {
public:
    /// Fails only if the file cannot be read: one with faults can be mended while it is open.
    [[nodiscard]] static Result<Document> open(const io::Path& path);

    [[nodiscard]] const io::Path& path() const { return path_; }
    [[nodiscard]] const std::string& text() const { return text_; }
    [[nodiscard]] bool modified() const { return text_ != base_; }

    /// Null while the text is not TOML.
    [[nodiscard]] io::SceneDraft* draft() { return draft_.get(); }
    /// With none, the draft is fit to play.
    [[nodiscard]] const Error& faults() const { return faults_; }
    /// Rises whenever the draft has been read again.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }

    /// Makes all of the edits or none. It also takes out the keys beside them that they leave
    /// without effect, such as a sphere's radius once the shape is a box.
    [[nodiscard]] Result<void> apply(std::span<const Edit> edits);
    /// The edits between two calls are undone as one.
    void end_gesture() { in_gesture_ = false; }

    [[nodiscard]] bool can_undo() const { return !undo_.empty(); }
    [[nodiscard]] bool can_redo() const { return !redo_.empty(); }
    void undo() { travel(undo_, redo_); }
    void redo() { travel(redo_, undo_); }

    /// Follows the scene file and every file that it uses. Call it about ten times a second.
    void poll();

    /// The file has changed on disk, and there are unsaved edits too.
    [[nodiscard]] bool in_conflict() const { return outside_.has_value(); }
    /// Takes the version on disk. The edits that it replaces are one undo away.
    void take_outside();
    /// Saves over the version that caused the conflict, but over no later one.
    [[nodiscard]] Result<void> overwrite();
    /// Writes nothing if the file has changed on disk, and is then in_conflict().
    [[nodiscard]] Result<void> save();
    /// Writes unsaved edits to a new file beside the scene. Nothing if there are none, or it fails.
    [[nodiscard]] std::optional<io::Path> save_copy() const;

private:
    void read_text();
    void note_disk_text(std::string on_disk);
    void remember();
    void travel(std::vector<std::string>& from, std::vector<std::string>& to);
    [[nodiscard]] Result<void> drop_idle_keys(const KeyPath& edited);

    io::Path path_;
    std::string text_;
    std::string base_;  ///< What the file held when it was last read or written.
    std::optional<std::string> outside_;
    std::vector<std::string> undo_;
    std::vector<std::string> redo_;
    bool in_gesture_ = false;

    FileWatcher watcher_;
    io::Assets assets_;
    std::unique_ptr<io::SceneDraft> draft_;
    Error faults_;
    std::uint64_t revision_ = 0;
};

}  // namespace bulti::viewer
