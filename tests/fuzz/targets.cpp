#include "fuzz/targets.h"

#include "support/results.h"

#include <algorithm>

namespace bulti::fuzz {

std::vector<Target> all_targets() {
    return {expression_target(), pack_target(), godot_target(),
            gltf_target(),       obj_target(),  image_target()};
}

std::vector<io::Path> project_files(std::string_view folder, std::string_view extension) {
    std::vector<io::Path> files;
    for (const std::filesystem::directory_entry& entry :
         std::filesystem::recursive_directory_iterator(io::path_from_utf8(BULTI_SOURCE_DIR) /
                                                       folder)) {
        if (entry.path().extension() == extension) {
            files.push_back(entry.path());
        }
    }
    std::ranges::sort(files);
    return files;
}

std::string contents_of(const io::Path& file) {
    return testing::must(io::read_file(file, io::kMebibyte));
}

}  // namespace bulti::fuzz
