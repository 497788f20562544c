// Files that belong together, written all or none.
#pragma once

#include "io/files.h"

#include <functional>
#include <vector>

namespace bulti::io {

class FileSet {
public:
    /// Writes the bytes under a temporary name. Those for a stream wait for commit().
    [[nodiscard]] Result<void> add(const Path& path, std::string_view bytes);

    /// Gives each file its name, in the order of add(), and then calls `check`. If either fails,
    /// the old files come back by renaming, which takes no free space.
    [[nodiscard]] Result<void> commit(const std::function<Result<void>()>& check = {}) const;

private:
    std::vector<PendingFile> files_;
    std::vector<std::pair<Path, std::string>> streams_;
};

}  // namespace bulti::io
