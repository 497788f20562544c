// A glTF file as tinygltf parses it. tinygltf checks few indices and no ranges, so everything is
// reached through the functions here, which do.
#pragma once

#include "io/assets/assets.h"

#include <fmt/format.h>
#include <tiny_gltf.h>

#include <span>

namespace bulti::io::gltf {

/// Of a .gltf, a .glb or a buffer's file. A .glb counts its bytes in 32 bits.
constexpr std::uint64_t kMaxModelFileBytes = 4096 * kMebibyte;

/// Not yet read or decoded. It is in a file, a buffer view, or a data URI.
struct ImageSource {
    Path file;
    int buffer_view = -1;
    std::string data_uri;
};

/// tinygltf's own lists of buffers and images stay empty.
struct File : tinygltf::Model {
    std::vector<std::string> buffer_bytes;
    std::size_t stored_bytes = 0;  ///< In all buffers.
    std::vector<ImageSource> image_sources;
    bool is_animated = false;
};

/// Reads a .gltf or .glb with its buffers. Compressed meshes come out as plain ones.
[[nodiscard]] Result<File> read_gltf(const Path& path, Assets& assets);

[[nodiscard]] bool is_supported_extension(std::string_view name);

[[nodiscard]] Failure damaged(std::string_view cause);
[[nodiscard]] Failure other_version(std::string_view version);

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

/// Null if it is not there.
[[nodiscard]] const tinygltf::Value* find_extension(const tinygltf::ExtensionMap& extensions,
                                                    const std::string& name);

}  // namespace bulti::io::gltf
