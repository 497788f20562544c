#include "io/file_search.h"

#include "io/composition.h"
#include "io/encoding.h"

#include <optional>
#include <string>

namespace bulti::io {
namespace {

/// The same for every spelling of a name.
std::u32string folded(const Path& name) {
    const std::string text = composed(utf8_from_path(name));
    std::u32string letters;
    for (std::string_view rest = text; !rest.empty();) {
        char32_t code = take_character(rest);
        if ((code >= U'A' && code <= U'Z') || (code >= U'À' && code <= U'Þ' && code != U'×')) {
            code += U'a' - U'A';
        }
        letters += code;
    }
    return letters;
}

std::optional<Path> only_match(const Path& folder, const Path& name) {
    const std::u32string wanted = folded(name);
    std::optional<Path> match;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error);
         !error && entry != std::filesystem::directory_iterator(); entry.increment(error)) {
        if (folded(entry->path().filename()) != wanted) {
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
