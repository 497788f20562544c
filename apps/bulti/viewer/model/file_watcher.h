#pragma once

#include "io/files.h"

#include <map>
#include <vector>

namespace bulti::viewer {

/// Notices changes by asking for each file's time and size. That works on every file system, and
/// for editors that replace a file instead of writing to it.
class FileWatcher {
public:
    /// The file need not exist. Watching it again does nothing.
    void watch(const io::Path& path);

    /// The files that have changed, come or gone, and then stayed as they are since the last call:
    /// one that is still being written is not reported yet.
    [[nodiscard]] std::vector<io::Path> poll();

private:
    struct Stamp {
        std::filesystem::file_time_type time;
        std::uintmax_t size = 0;

        bool operator==(const Stamp&) const = default;
    };

    struct History {
        Stamp reported;
        Stamp seen;
    };

    static Stamp stamp_of(const io::Path& path);

    std::map<io::Path, History> files_;
};

}  // namespace bulti::viewer
