// Reading files, and writing them whole or not at all. Paths held as text are UTF-8 everywhere.
#pragma once

#include "core/result.h"

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace bulti::io {

using Path = std::filesystem::path;

constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20U;

[[nodiscard]] Path path_from_utf8(std::string_view text);
[[nodiscard]] std::string utf8_from_path(const Path& path);

/// The file that `written`, a path found inside the file `referrer`, stands for. Either kind of
/// slash parts folders, so that a file means the same on every platform.
[[nodiscard]] Path resolve_path(const Path& referrer, std::string written);

/// With its dot, such as ".png".
[[nodiscard]] std::string lower_case_extension(const Path& path);

/// The result, with `path` as the place of each diagnostic that has none.
template <typename Value>
[[nodiscard]] Result<Value> in_file(const Path& path, Result<Value> result) {
    if (!result) {
        for (Diagnostic& diagnostic : result.error()) {
            if (diagnostic.location.file.empty()) {
                diagnostic.location.file = utf8_from_path(path);
            }
        }
    }
    return result;
}

/// The bytes of an ordinary file. Pipes and devices are refused, since they may never end.
[[nodiscard]] Result<std::string> read_file(const Path& path, std::uint64_t max_bytes);

/// The first `count` bytes, or all of a shorter file. It is empty if there is no file at `path`,
/// or only a stream.
[[nodiscard]] Result<std::string> read_file_start(const Path& path, std::uint64_t count);

/// Whether `path` is a pipe, a device or an open descriptor such as /dev/stdout.
[[nodiscard]] bool is_stream(const Path& path);

/// An ordinary file that is written under another name, and takes its own only once it is whole.
class PendingFile {
public:
    [[nodiscard]] static Result<PendingFile> create(const Path& path);
    PendingFile(PendingFile&& other) noexcept;
    /// Removes whatever was written and not committed.
    ~PendingFile();

    /// Where to write. Nothing is there yet.
    [[nodiscard]] const Path& temporary() const { return temporary_; }

    /// What commit() replaces or makes: the path with symbolic links followed.
    [[nodiscard]] const Path& target() const { return target_; }

    /// Adds to the temporary file.
    [[nodiscard]] Result<void> write(std::string_view bytes) const;

    [[nodiscard]] Result<void> commit() const;
    /// To another path in the same folder.
    [[nodiscard]] Result<void> commit_as(const Path& path);

private:
    PendingFile() = default;

    Path path_;  ///< As the user knows it.
    Path target_;
    Path temporary_;
};

/// Writes a temporary file and renames it, so a failure leaves things as they were. A symbolic
/// link stays a link to the new contents, and a stream is written to directly.
[[nodiscard]] Result<void> write_file(const Path& path, std::string_view bytes);

/// Finds out before long work whether write_file() would be refused. It leaves nothing behind.
[[nodiscard]] Result<void> check_writable(const Path& path);

}  // namespace bulti::io
