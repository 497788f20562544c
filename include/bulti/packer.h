// Makes effect packs inside your own editor or asset pipeline, as `bulti compile` does.
// Link bulti::packer, which brings the file readers and the shader compiler. It needs no device.
#pragma once

#include <bulti/result.h>
#include <bulti/types.h>

#include <cstddef>
#include <filesystem>
#include <span>
#include <vector>

namespace bulti::fx {

/// `file` is a scene file or a pack. Bytecode for Direct3D 12 can only be made on Windows.
[[nodiscard]] Result<std::vector<std::byte>> compile_pack(const std::filesystem::path& file,
                                                          GraphicsApi api);

/// Makes a pack of any earlier release, or for another API, playable by this release. It works in
/// a temporary folder, from the source files that every pack keeps.
[[nodiscard]] Result<std::vector<std::byte>> recompile_pack(std::span<const std::byte> pack,
                                                            GraphicsApi api);

}  // namespace bulti::fx
