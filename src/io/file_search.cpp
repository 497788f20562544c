#include "io/file_search.h"

#include "io/unicode.h"

#include <optional>
#include <string>

namespace bulti::io {
namespace {

std::optional<Path> only_match(const Path& folder, const Path& name) {
    const std::string wanted = folded(utf8_from_path(name));
    std::optional<Path> match;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error);
         !error && entry != std::filesystem::directory_iterator(); entry.increment(error)) {
        if (folded(utf8_from_path(entry->path().filename())) != wanted) {
            continue;
        }
        if (match) {
            return std::nullopt;
        }
        match = entry->path().filename();
    }
    return match;
}

}  // namespace

Path find_file(const Path& path) {
    std::error_code ignored;
    if (exists(path, ignored)) {
        return path;
    }
    Path found = path.root_path();
    for (const Path& name : path.relative_path()) {
        const std::optional<Path> match =
            exists(found / name, ignored) ? name : only_match(found, name);
        if (!match) {
            return path;
        }
        found /= *match;
    }
    return found;
}

}  // namespace bulti::io
