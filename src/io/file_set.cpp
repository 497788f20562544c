#include "io/file_set.h"

#include <fmt/format.h>

namespace bulti::io {
namespace {

/// Undoes the replacement of files, unless keep() is called.
class Rollback {
public:
    Rollback() = default;
    Rollback(const Rollback&) = delete;
    Rollback& operator=(const Rollback&) = delete;

    ~Rollback() {
        for (const Entry& entry : entries_) {
            std::error_code error;
            if (!kept_ && entry.backup.empty()) {
                std::filesystem::remove(entry.target, error);
            } else if (!kept_) {
                std::filesystem::rename(entry.backup, entry.target, error);
            }
            // A backup that could not be put back is the only copy.
            if (!error) {
                std::filesystem::remove(entry.backup, error);
            }
        }
    }

    /// Call this before `file` is committed.
    [[nodiscard]] Result<void> remember(const PendingFile& file) {
        Entry entry{.target = file.target()};
        if (std::error_code error; std::filesystem::exists(entry.target, error)) {
            entry.backup = Path(file.temporary()).replace_extension(".old.tmp");
            // A second link leaves no moment without a file. FAT has no links.
            std::filesystem::create_hard_link(entry.target, entry.backup, error);
            if (error) {
                std::filesystem::rename(entry.target, entry.backup, error);
            }
            if (error) {
                return fail(Code::CannotWrite,
                            fmt::format("cannot replace the file: {}", error.message()),
                            "check its permissions, and that no other program has it open",
                            {utf8_from_path(entry.target)});
            }
        }
        entries_.push_back(std::move(entry));
        return {};
    }

    void keep() { kept_ = true; }

private:
    struct Entry {
        Path target;
        Path backup;  ///< Empty if there was no file.
    };

    std::vector<Entry> entries_;
    bool kept_ = false;
};

}  // namespace

Result<void> FileSet::add(const Path& path, std::string_view bytes) {
    if (is_stream(path)) {
        streams_.emplace_back(path, bytes);
        return {};
    }
    BULTI_TRY_ASSIGN(PendingFile file, PendingFile::create(path));
    BULTI_TRY(file.write(bytes));
    files_.push_back(std::move(file));
    return {};
}

Result<void> FileSet::commit(const std::function<Result<void>()>& check) const {
    Rollback rollback;
    for (const PendingFile& file : files_) {
        BULTI_TRY(rollback.remember(file));
        BULTI_TRY(file.commit());
    }
    if (check) {
        BULTI_TRY(check());
    }
    // Last, since what goes down a pipe cannot be taken back.
    for (const auto& [path, bytes] : streams_) {
        BULTI_TRY(write_file(path, bytes));
    }
    rollback.keep();
    return {};
}

}  // namespace bulti::io
