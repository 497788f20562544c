#include "io/file_search.h"

#include "io/encoding.h"

#include <optional>
#include <string>

namespace bulti::io {
namespace {

/// By the arithmetic of the Unicode standard.
bool append_hangul_parts(std::u32string& parts, char32_t code) {
    constexpr char32_t kFirstSyllable = 0xAC00;
    constexpr char32_t kLastSyllable = 0xD7A3;
    constexpr char32_t kFirstInitial = 0x1100;
    constexpr char32_t kFirstVowel = 0x1161;
    constexpr char32_t kNoFinal = 0x11A7;
    constexpr char32_t kVowels = 21;
    constexpr char32_t kFinals = 28;
    if (code < kFirstSyllable || code > kLastSyllable) {
        return false;
    }
    const char32_t index = code - kFirstSyllable;
    parts.push_back(kFirstInitial + index / kFinals / kVowels);
    parts.push_back(kFirstVowel + index / kFinals % kVowels);
    if (index % kFinals != 0) {
        parts.push_back(kNoFinal + index % kFinals);
    }
    return true;
}

/// For the lower-case letters of Latin-1.
bool append_accented_parts(std::u32string& parts, char32_t code) {
    constexpr std::u32string_view kWhole = U"àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
    constexpr std::u32string_view kLetters = U"aaaaaaceeeeiiiinooooouuuuyy";
    constexpr std::u32string_view kAccents =
        U"\u0300\u0301\u0302\u0303\u0308\u030A\u0327\u0300\u0301\u0302\u0308\u0300\u0301\u0302"
        U"\u0308\u0303\u0300\u0301\u0302\u0303\u0308\u0300\u0301\u0302\u0308\u0301\u0308";
    static_assert(kWhole.size() == kLetters.size() && kWhole.size() == kAccents.size());
    const std::size_t index = kWhole.find(code);
    if (index == std::u32string_view::npos) {
        return false;
    }
    parts += {kLetters[index], kAccents[index]};
    return true;
}

/// The same for every spelling of a name.
std::u32string folded(const Path& name) {
    const std::string text = utf8_from_path(name);
    std::u32string parts;
    for (std::string_view rest = text; !rest.empty();) {
        char32_t code = take_character(rest);
        if ((code >= U'A' && code <= U'Z') || (code >= U'À' && code <= U'Þ' && code != U'×')) {
            code += U'a' - U'A';
        }
        if (!append_hangul_parts(parts, code) && !append_accented_parts(parts, code)) {
            parts += code;
        }
    }
    return parts;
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
