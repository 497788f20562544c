#include "viewer/model/document.h"

#include "io/toml/toml_edit.h"
#include "viewer/model/tables.h"

#include <algorithm>

namespace bulti::viewer {
namespace {

constexpr std::size_t kMaxUndoBytes = 256 * io::kMebibyte;

Result<std::string> edited_text(std::string text, const Edit& edit) {
    switch (edit.kind) {
        case Edit::Kind::Remove:
            return io::format::remove_value(std::move(text), edit.path);
        case Edit::Kind::Append:
            return io::format::append_value(std::move(text), edit.path, edit.value);
        case Edit::Kind::Set:
            break;
    }
    return io::format::set_value(std::move(text), edit.path, edit.value);
}

/// A key that is written but has no effect, in the table at `path`.
std::optional<KeyPath> find_idle_key(io::SceneDraft& draft, const KeyPath& path) {
    for (const io::format::Field& field : table_at(draft, path)) {
        KeyPath key = path / std::string(field.key);
        const Node* const node = io::format::find_node(draft.root, key);
        // The reader does not blame it while the key that decides is itself refused.
        if (!field.only_if.holds && node != nullptr && is_blamed(*node, draft.faults)) {
            return key;
        }
    }
    return std::nullopt;
}

}  // namespace

Result<Document> Document::open(const io::Path& path) {
    Document document;
    document.path_ = path;
    document.watcher_.watch(path);
    BULTI_TRY_ASSIGN(document.base_, io::read_file(path, io::kMaxSceneFileBytes));
    document.text_ = document.base_;
    document.read_text();
    return document;
}

Result<void> Document::apply(std::span<const Edit> edits) {
    if (draft_ && text_.find('\0') != std::string::npos) {
        return fail(Code::Syntax, "the file is in UTF-16 or UTF-32", "save it as UTF-8");
    }
    std::string text = text_;
    for (const Edit& edit : edits) {
        BULTI_TRY_ASSIGN(text, edited_text(std::move(text), edit));
    }
    if (text == text_) {
        return {};
    }
    if (!std::exchange(in_gesture_, true)) {
        remember();
    }
    text_ = std::move(text);
    read_text();
    for (const Edit& edit : edits) {
        BULTI_TRY(drop_idle_keys(edit.path));
    }
    return {};
}

Result<void> Document::drop_idle_keys(const KeyPath& edited) {
    const KeyPath table(edited.begin(), edited.end() - 1);
    while (draft_ && !faults_.empty()) {
        const std::optional<KeyPath> idle = find_idle_key(*draft_, table);
        if (!idle) {
            break;
        }
        BULTI_TRY_ASSIGN(std::string shorter, io::format::remove_value(text_, *idle));
        if (shorter == text_) {
            break;
        }
        text_ = std::move(shorter);
        read_text();
    }
    return {};
}

void Document::poll() {
    const std::vector<io::Path> changed = watcher_.poll();
    if (changed.empty()) {
        return;
    }
    const bool scene_changed = std::ranges::count(changed, path_) > 0;
    const bool assets_changed = changed.size() > (scene_changed ? 1U : 0U);
    const std::string before = text_;
    const bool had_faults = !faults_.empty();
    if (assets_changed) {
        assets_ = {};
    }
    if (scene_changed) {
        Result<std::string> on_disk = io::read_file(path_, io::kMaxSceneFileBytes);
        if (!on_disk) {
            faults_ = std::move(on_disk.error());
            return;
        }
        note_disk_text(std::move(*on_disk));
    }
    if (assets_changed || had_faults || text_ != before) {
        read_text();
    }
}

void Document::note_disk_text(std::string on_disk) {
    outside_.reset();
    if (on_disk == base_ || on_disk == text_) {
        base_ = std::move(on_disk);
    } else if (modified()) {
        outside_ = std::move(on_disk);
    } else {
        // An undo from here would quietly take back someone else's work.
        undo_.clear();
        redo_.clear();
        in_gesture_ = false;
        base_ = std::move(on_disk);
        text_ = base_;
    }
}

void Document::take_outside() {
    if (std::optional<std::string> outside = std::exchange(outside_, std::nullopt)) {
        base_ = std::move(*outside);
        remember();
        text_ = base_;
        read_text();
    }
}

Result<void> Document::overwrite() {
    base_ = outside_.value_or(base_);
    return save();
}

Result<void> Document::save() {
    std::error_code unknown;
    if (std::filesystem::exists(path_, unknown)) {
        BULTI_TRY_ASSIGN(std::string on_disk, io::read_file(path_, io::kMaxSceneFileBytes));
        const std::string before = text_;
        note_disk_text(std::move(on_disk));
        if (text_ != before) {
            read_text();
        }
        if (in_conflict() || !modified()) {
            return {};
        }
    }
    BULTI_TRY(io::write_file(path_, text_));
    base_ = text_;
    outside_.reset();
    return {};
}

std::optional<io::Path> Document::save_copy() const {
    if (!modified()) {
        return std::nullopt;
    }
    io::Path copy = io::Path(path_).replace_extension(".unsaved.toml");
    std::error_code unknown;
    for (int number = 2; std::filesystem::exists(copy, unknown); ++number) {
        copy = io::Path(path_).replace_extension(".unsaved-" + std::to_string(number) + ".toml");
    }
    return io::write_file(copy, text_) ? std::optional(copy) : std::nullopt;
}

void Document::read_text() {
    Result<io::SceneDraft> draft =
        io::in_file(path_, io::format::clean_text(text_)).and_then([this](const std::string& text) {
            return io::read_draft(text, path_, assets_);
        });
    faults_ = draft ? draft->faults : draft.error();
    draft_ = draft ? std::make_unique<io::SceneDraft>(std::move(*draft)) : nullptr;
    for (const io::Path& file : assets_.files()) {
        watcher_.watch(file);
    }
    ++revision_;
}

void Document::remember() {
    redo_.clear();
    undo_.push_back(text_);
    if (undo_.size() > 1 && undo_.size() * text_.size() > kMaxUndoBytes) {
        undo_.erase(undo_.begin());
    }
}

void Document::travel(std::vector<std::string>& from, std::vector<std::string>& to) {
    if (!from.empty()) {
        to.push_back(std::exchange(text_, std::move(from.back())));
        from.pop_back();
        in_gesture_ = false;
        read_text();
    }
}

}  // namespace bulti::viewer
