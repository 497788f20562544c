#include "packer/sources.h"

#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace bulti::packer {
namespace {

namespace fs = std::filesystem;

bool stays_inside(const io::Path& path) {
    return path.has_filename() && !path.has_root_path() &&
           std::find(path.begin(), path.end(), io::Path("..")) == path.end();
}

}  // namespace

Result<std::vector<effects::PackedFile>> gather_sources(std::span<const io::Path> paths) {
    std::vector<io::Path> names;
    for (const io::Path& path : paths) {
        std::error_code ignored;
        names.push_back(fs::absolute(path, ignored).lexically_normal().relative_path());
    }
    io::Path root = names.front().parent_path();
    for (const io::Path& name : names) {
        while (!root.empty() && !stays_inside(name.lexically_relative(root))) {
            root = root.parent_path();
        }
    }
    std::vector<effects::PackedFile> files;
    for (std::size_t index = 0; index < paths.size(); ++index) {
        const std::u8string name = names[index].lexically_relative(root).generic_u8string();
        BULTI_TRY_ASSIGN(std::string bytes, io::read_file(paths[index], kMaxSourceBytes));
        files.push_back({{name.begin(), name.end()}, std::move(bytes)});
    }
    return files;
}

UnpackedSources::~UnpackedSources() {
    if (!folder_.empty()) {
        std::error_code ignored;
        fs::remove_all(folder_, ignored);
    }
}

Result<io::Path> UnpackedSources::unpack(std::span<const effects::PackedFile> files) {
    std::random_device random;
    std::error_code error;
    const io::Path folder =
        fs::temp_directory_path(error) / fmt::format("bulti-{:08x}{:08x}", random(), random());
    if (error || !fs::create_directory(folder, error)) {
        return fail(Code::CannotWrite,
                    fmt::format("cannot make a temporary folder: {}", error.message()),
                    "set TMPDIR, or TMP on Windows, to a folder that can be written");
    }
    folder_ = folder;
    fs::permissions(folder_, fs::perms::owner_all, error);
    for (const effects::PackedFile& file : files) {
        const io::Path name = io::path_from_utf8(file.path);
        if (!stays_inside(name)) {
            return fail(Code::DamagedFile,
                        "the effect pack is damaged: it names a file outside its own folder",
                        "make it again with `bulti compile`");
        }
        fs::create_directories((folder_ / name).parent_path(), error);
        BULTI_TRY(io::write_file(folder_ / name, file.bytes));
    }
    return folder_ / io::path_from_utf8(files.front().path);
}

}  // namespace bulti::packer
