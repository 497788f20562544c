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

/// `file` is a scene file or a pack. The result plays on every API. `api` is the one for which
/// large emitters also get faster kernels of their own; those for Direct3D 12 can only be made on
/// Windows.
[[nodiscard]] Result<std::vector<std::byte>> compile_pack(const std::filesystem::path& file,
                                                          GraphicsApi api);

/// Makes a pack of any earlier release playable by this release, as compile_pack() does. It works
/// in a temporary folder, from the source files that every pack keeps.
[[nodiscard]] Result<std::vector<std::byte>> recompile_pack(std::span<const std::byte> pack,
                                                            GraphicsApi api);

}  // namespace bulti::fx
