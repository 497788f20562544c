#include "io/generated_scene.h"

#include "core/hash.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io {
namespace {

constexpr std::string_view kChecksumComment =
    "\n# Bulti replaces this file only while it is unchanged. Checksum:";

/// More than any file that Bulti generates.
constexpr std::uint64_t kMaxGeneratedBytes = 1024 * kMebibyte;

std::string checksum_of(std::string_view bytes) {
    return fmt::format(" {:016x}", stable_hash(bytes));
}

/// Without carriage returns, which Git adds on Windows.
Result<std::string> read_generated_text(const Path& path) {
    BULTI_TRY_ASSIGN(std::string text, read_file_start(path, kMaxGeneratedBytes));
    std::erase(text, '\r');
    return text;
}

/// What follows kChecksumComment; empty if there is none.
std::string_view checksums_in(std::string_view text) {
    const std::size_t start = text.rfind(kChecksumComment);
    return start == std::string_view::npos ? "" : text.substr(start + kChecksumComment.size());
}

/// The last checksum is of all that comes before it, and nothing but a line end follows.
bool is_unchanged(std::string_view text) {
    const std::size_t last = std::min(text.rfind(' '), text.size());
    return has_checksum(text) && text.substr(last) == checksum_of(text.substr(0, last)) + '\n';
}

Failure would_lose(const Path& path, std::string_view what) {
    return fail(Code::CannotWrite, fmt::format("this would replace a file that {}", what),
                "name another output, or remove this file first", {utf8_from_path(path)});
}

}  // namespace

std::string with_checksum(std::string_view toml, std::span<const std::string_view> companions) {
    std::string text = fmt::format("{}{}", toml, kChecksumComment);
    for (const std::string_view companion : companions) {
        text += checksum_of(companion);
    }
    return text + checksum_of(text) + '\n';
}

bool has_checksum(std::string_view text) {
    return !checksums_in(text).empty();
}

Result<void> check_scene_replaceable(const Path& path, std::string_view toml) {
    BULTI_TRY_ASSIGN(const std::string text, read_generated_text(path));
    if (text.empty() || text == toml || is_unchanged(text)) {
        return {};
    }
    return would_lose(path, has_checksum(text) ? "has been edited since Bulti wrote it"
                                               : "may have been written by hand");
}

Result<void> check_companion_replaceable(const Path& path, std::string_view bytes,
                                         const Path& scene) {
    BULTI_TRY_ASSIGN(const std::string old, read_file_start(path, kMaxGeneratedBytes));
    if (old.empty() || old == bytes) {
        return {};
    }
    BULTI_TRY_ASSIGN(const std::string text, read_generated_text(scene));
    if (checksums_in(text).find(checksum_of(old)) != std::string_view::npos) {
        return {};
    }
    return would_lose(
        path, fmt::format("is not as Bulti wrote it for {}", utf8_from_path(scene.filename())));
}

}  // namespace bulti::io
