// A glTF file as tinygltf parses it. tinygltf checks few indices and no ranges, so everything is
// reached through the functions here, which do.
#pragma once

#include "io/files.h"

#include <fmt/core.h>
#include <tiny_gltf.h>

#include <span>

namespace bulti::io::gltf {

using File = tinygltf::Model;

/// Reads a .gltf or .glb with its buffers. Images are not decoded: an outside one has its full path
/// as `uri`, and one from a data URI has its file's bytes as `image`.
[[nodiscard]] Result<File> read_gltf(const Path& path);

[[nodiscard]] Failure damaged(std::string_view cause);

/// Never null. `what` names the kind of item, for the error.
template <typename Item>
[[nodiscard]] Result<const Item*> item_at(const std::vector<Item>& items, int index,
                                          std::string_view what) {
    if (index < 0 || static_cast<std::size_t>(index) >= items.size()) {
        return damaged(fmt::format("there is no {} {}", what, index));
    }
    return &items[index];
}

[[nodiscard]] Result<std::string_view> view_bytes(const File& file, int buffer_view);

/// Copies `numbers` over `target`, unless there are none. They must be finite, and as many.
[[nodiscard]] Result<void> read_numbers(std::span<const double> numbers, std::span<float> target,
                                        std::string_view what);

}  // namespace bulti::io::gltf
