#include "session/disk_cache.h"

#include "cli/environment.h"
#include "core/hash.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#ifdef _WIN32
#include <windows.h>
#endif

namespace bulti::tool {
namespace {

constexpr std::string_view kEntryExtension = ".bulti-cache";
constexpr std::size_t kChecksumDigits = 16;

/// With the name in it, so that a file cannot pass for another.
std::string entry_checksum(std::string_view name, std::string_view bytes) {
    return fmt::format("{:016x}", stable_hash(bytes, stable_hash(name)));
}

io::Path cache_folder() {
    if (io::Path chosen = path_in_variable("BULTI_CACHE"); !chosen.empty()) {
        return chosen == "off" ? io::Path() : std::move(chosen);
    }
    for (const io::Path& base :
         {path_in_variable("XDG_CACHE_HOME"), path_in_variable("LOCALAPPDATA"),
          path_in_variable("HOME") / ".cache"}) {
        if (base.is_absolute()) {
            return base / "bulti";
        }
    }
    return {};
}

/// The compiler is part of the program, so the program's file says when it may have changed.
std::optional<std::uint64_t> this_build() {
#ifdef _WIN32
    std::wstring name(UNICODE_STRING_MAX_CHARS, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
    const io::Path program = name;
#else
    const io::Path program = "/proc/self/exe";
#endif
    std::error_code error;
    const std::filesystem::file_time_type time = std::filesystem::last_write_time(program, error);
    const std::uintmax_t size = error ? 0 : std::filesystem::file_size(program, error);
    if (error) {
        return std::nullopt;
    }
    return stable_hash(fmt::format("{} {}", size, time.time_since_epoch().count()));
}

std::unique_ptr<DiskCache> open_user_cache() {
    io::Path folder = cache_folder();
    const std::optional<std::uint64_t> build = this_build();
    return build && !folder.empty() ? std::make_unique<DiskCache>(std::move(folder), *build)
                                    : nullptr;
}

}  // namespace

DiskCache::DiskCache(io::Path folder, std::uint64_t build, std::uint64_t limit)
    : folder_(std::move(folder)), build_(build), limit_(limit) {}

std::optional<std::string> DiskCache::load(std::uint64_t key) {
    const std::string name = name_of(key);
    const std::string file = io::read_file(folder_ / name, limit_).value_or("");
    std::string bytes = file.substr(std::min(kChecksumDigits, file.size()));
    if (!file.starts_with(entry_checksum(name, bytes))) {
        return std::nullopt;
    }
    return bytes;
}

void DiskCache::store(std::uint64_t key, std::string_view bytes) {
    std::error_code error;
    std::filesystem::create_directories(folder_, error);
    if (!std::exchange(is_trimmed_, true)) {
        trim();
    }
    const std::string name = name_of(key);
    // write_file() would follow a link, or wait on a pipe.
    if (!std::filesystem::is_regular_file(std::filesystem::symlink_status(folder_ / name, error))) {
        std::filesystem::remove(folder_ / name, error);
    }
    [[maybe_unused]] const Result<void> written =
        io::write_file(folder_ / name, entry_checksum(name, bytes).append(bytes));
}

std::string DiskCache::name_of(std::uint64_t key) const {
    return fmt::format("{:016x}-{:016x}{}", build_, key, kEntryExtension);
}

void DiskCache::trim() const {
    struct File {
        std::filesystem::file_time_type time;
        std::uintmax_t size = 0;
        io::Path path;
    };
    std::vector<File> files;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder_, error), end; !error && entry != end;
         entry.increment(error)) {
        std::error_code gone;  // Another process may be trimming too.
        File file{entry->last_write_time(gone), entry->file_size(gone), entry->path()};
        if (!gone && file.path.extension() == kEntryExtension) {
            files.push_back(std::move(file));
        }
    }
    std::ranges::sort(files, std::greater(), &File::time);
    std::uintmax_t kept = 0;
    for (const File& file : files) {
        kept += file.size;
        if (kept > limit_) {
            std::filesystem::remove(file.path, error);
        }
    }
}

gpu::BlobStore* user_cache() {
    static const std::unique_ptr<DiskCache> cache = open_user_cache();
    return cache.get();
}

}  // namespace bulti::tool
