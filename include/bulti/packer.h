// Makes effect packs inside your own editor or asset pipeline, as `bulti compile` does.
// Link bulti::packer, which brings the file readers and the shader compiler. It needs no device.
#pragma once

#include <bulti/result.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

namespace bulti::fx {

/// Bytecode for Direct3D 12 can only be made on Windows.
enum class PackFor : std::uint8_t { Vulkan, D3d12 };

/// `file` is a scene file or a pack.
[[nodiscard]] Result<std::vector<std::byte>> compile_pack(const std::filesystem::path& file,
                                                          PackFor api);

/// Makes a pack of any earlier release, or for another API, playable by this release. It works in
/// a temporary folder, from the source files that every pack keeps.
[[nodiscard]] Result<std::vector<std::byte>> recompile_pack(std::span<const std::byte> pack,
                                                            PackFor api);

}  // namespace bulti::fx
