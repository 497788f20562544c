// What scripts/fuzz feeds with random input. Each target must survive any bytes, and asserts what
// its reader promises.
#pragma once

#include "io/files.h"

#include <string>
#include <string_view>
#include <vector>

namespace bulti::fuzz {

struct Target {
    std::string_view name;
    void (*feed)(std::string_view bytes);
    std::vector<std::string> (*seeds)();  ///< Valid inputs, made from the project's own files.
};

[[nodiscard]] Target expression_target();
[[nodiscard]] Target pack_target();
[[nodiscard]] Target godot_target();
[[nodiscard]] Target gltf_target();
[[nodiscard]] Target obj_target();
[[nodiscard]] Target image_target();

[[nodiscard]] std::vector<Target> all_targets();

/// Those in or below `folder`, which is relative to the project's root, in order.
[[nodiscard]] std::vector<io::Path> project_files(std::string_view folder,
                                                  std::string_view extension);

[[nodiscard]] std::string contents_of(const io::Path& file);

}  // namespace bulti::fuzz
