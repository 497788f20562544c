#include "viewer/model/file_watcher.h"

#include <utility>

namespace bulti::viewer {

void FileWatcher::watch(const io::Path& path) {
    if (!files_.contains(path)) {
        const Stamp stamp = stamp_of(path);
        files_.emplace(path, History{stamp, stamp});
    }
}

std::vector<io::Path> FileWatcher::poll() {
    std::vector<io::Path> changed;
    for (auto& [path, history] : files_) {
        const Stamp now = stamp_of(path);
        if (std::exchange(history.seen, now) == now && now != history.reported) {
            history.reported = now;
            changed.push_back(path);
        }
    }
    return changed;
}

FileWatcher::Stamp FileWatcher::stamp_of(const io::Path& path) {
    std::error_code missing;  // Both calls then give values that no real file has.
    return {std::filesystem::last_write_time(path, missing),
            std::filesystem::file_size(path, missing)};
}

}  // namespace bulti::viewer
