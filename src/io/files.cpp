#include "io/files.h"

#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <optional>
#include <random>
#include <utility>

namespace bulti::io {
namespace {

namespace fs = std::filesystem;

/// Why the last stream operation failed. Streams leave that in errno on every platform we know.
std::string last_error() {
    return errno == 0 ? "input/output error" : std::generic_category().message(errno);
}

Failure cannot_read(const Path& path, std::string_view cause, std::string hint) {
    return fail(Code::CannotRead, fmt::format("cannot read the file: {}", cause), std::move(hint),
                {utf8_from_path(path)});
}

Failure cannot_write(const Path& path, std::string_view cause,
                     std::string hint = "check the path, its permissions and the free space") {
    return fail(Code::CannotWrite, fmt::format("cannot write the file: {}", cause), std::move(hint),
                {utf8_from_path(path)});
}

Path folder_of(const Path& path) {
    return path.has_parent_path() ? path.parent_path() : Path(".");
}

/// Where the chain of symbolic links from `path` ends, whether or not a file is there. Nothing if
/// it leads to an open descriptor, which a rename would part from its file.
std::optional<Path> follow_links(Path path) {
    constexpr int kMaxLinks = 40;
    std::error_code ignored;
    for (int link = 0; link < kMaxLinks; ++link) {
        const std::string folder = utf8_from_path(fs::canonical(folder_of(path), ignored));
        if (folder == "/dev/fd" || (folder.starts_with("/proc/") && folder.ends_with("/fd"))) {
            return std::nullopt;
        }
        if (!fs::is_symlink(path, ignored)) {
            break;
        }
        path = folder_of(path) / fs::read_symlink(path, ignored);
    }
    return path;
}

/// The ordinary file that writing to `path` replaces or makes.
Result<Path> replaceable_file(const Path& path) {
    Path target = follow_links(path).value_or(path);
    std::error_code error;
    const fs::file_status status = fs::status(target, error);
    if (fs::is_directory(status)) {
        return cannot_write(path, "it is a folder", "name a file inside it");
    }
    if (error && status.type() != fs::file_type::not_found) {
        return cannot_write(path, error.message());
    }
    if (!fs::is_directory(folder_of(target), error)) {
        return cannot_write(path, "its folder does not exist", "create the folder first");
    }
    // A rename alone would replace a file that its owner has made read-only.
    errno = 0;
    if (fs::exists(status) && !std::ofstream(target, std::ios::app)) {
        return cannot_write(path, last_error());
    }
    return target;
}

/// An error names `shown`, the path that the user knows.
Result<void> append(const Path& path, std::string_view bytes, const Path& shown) {
    errno = 0;
    std::ofstream stream(path, std::ios::binary | std::ios::app);
    if (stream) {
        stream.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
        stream.close();
    }
    if (!stream) {
        return cannot_write(shown, last_error());
    }
    return {};
}

}  // namespace

Path path_from_utf8(std::string_view text) {
    return {std::u8string(text.begin(), text.end())};
}

std::string utf8_from_path(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

Path resolve_path(const Path& referrer, std::string written) {
    std::ranges::replace(written, '\\', '/');
    return referrer.parent_path() / path_from_utf8(written);
}

std::string lower_case_extension(const Path& path) {
    return lower_case(utf8_from_path(path.extension()));
}

Result<std::string> read_file(const Path& path, std::uint64_t max_bytes) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (status.type() == fs::file_type::not_found) {
        return cannot_read(path, "it does not exist", "check the spelling and the letter case");
    }
    if (fs::is_directory(status)) {
        return cannot_read(path, "it is a folder", "name a file inside it");
    }
    if (!error && !fs::is_regular_file(status)) {
        return cannot_read(path, "it is a pipe or a device", "save its contents to a file first");
    }
    const std::uint64_t size = fs::file_size(path, error);
    if (error) {
        return cannot_read(path, error.message(), "check the path and its permissions");
    }
    if (size > max_bytes) {
        return fail(Code::OverLimit,
                    fmt::format("the file has {} MiB, and the limit is {} MiB",
                                (size + kMebibyte - 1) / kMebibyte, max_bytes / kMebibyte),
                    "check that it is the right file", {utf8_from_path(path)});
    }
    std::string bytes(size, '\0');
    errno = 0;
    std::ifstream stream(path, std::ios::binary);
    if (!stream.read(bytes.data(), static_cast<std::streamsize>(size))) {
        return cannot_read(path, last_error(), "check its permissions");
    }
    if (bytes.starts_with("version https://git-lfs")) {
        return cannot_read(path, "it is only a Git LFS pointer", "run `git lfs pull`");
    }
    return bytes;
}

Result<std::string> read_file_start(const Path& path, std::uint64_t count) {
    std::error_code error;
    const std::uint64_t size = is_stream(path) ? 0 : fs::file_size(path, error);
    if (error || size == 0) {
        return std::string();
    }
    std::string bytes(std::min(size, count), '\0');
    errno = 0;
    std::ifstream stream(path, std::ios::binary);
    if (!stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        return cannot_read(path, last_error(), "check its permissions");
    }
    return bytes;
}

bool is_stream(const Path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored) || !follow_links(path);
}

Result<PendingFile> PendingFile::create(const Path& path) {
    if (is_stream(path)) {
        return cannot_write(path, "it is a pipe or a device", "name an ordinary file");
    }
    PendingFile file;
    file.path_ = path;
    BULTI_TRY_ASSIGN(file.target_, replaceable_file(path));
    std::random_device random;
    file.temporary_ =
        folder_of(file.target_) / fmt::format(".bulti-{:08x}{:08x}.tmp", random(), random());
    return file;
}

PendingFile::PendingFile(PendingFile&& other) noexcept
    : path_(std::move(other.path_)),
      target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})) {}

PendingFile::~PendingFile() {
    std::error_code ignored;
    fs::remove(temporary_, ignored);
}

Result<void> PendingFile::write(std::string_view bytes) const {
    return append(temporary_, bytes, path_);
}

Result<void> PendingFile::commit() const {
    std::error_code error;
    if (const fs::file_status old = fs::status(target_, error); fs::exists(old)) {
        fs::permissions(temporary(), old.permissions(), error);
    }
    fs::rename(temporary(), target_, error);
    if (error) {
        return cannot_write(path_, error.message());
    }
    return {};
}

Result<void> PendingFile::commit_as(const Path& path) {
    path_ = path;
    BULTI_TRY_ASSIGN(target_, replaceable_file(path));
    return commit();
}

Result<void> write_file(const Path& path, std::string_view bytes) {
    if (is_stream(path)) {
        return append(path, bytes, path);
    }
    BULTI_TRY_ASSIGN(const PendingFile file, PendingFile::create(path));
    BULTI_TRY(file.write(bytes));
    return file.commit();
}

Result<void> check_writable(const Path& path) {
    // Opening a pipe just to try it would end its reader's input.
    if (is_stream(path)) {
        return {};
    }
    BULTI_TRY_ASSIGN(const PendingFile file, PendingFile::create(path));
    return file.write("?");
}

}  // namespace bulti::io
