// From files to an effect pack.
#pragma once

#include "gpu/shader.h"
#include "io/files.h"

namespace bulti::packer {

struct Packed {
    std::vector<std::byte> bytes;
    std::vector<io::Path> files;  ///< The scene file and those it names; none if it was a pack.
    std::vector<std::string> notes;
};

/// `path` is a scene file or a pack, and `compiler` makes bytecode for `api`.
[[nodiscard]] Result<Packed> pack_file(const io::Path& path, gpu::Api api,
                                       gpu::ShaderProvider& compiler);

[[nodiscard]] Result<Packed> repack(std::span<const std::byte> pack, gpu::Api api,
                                    gpu::ShaderProvider& compiler);

}  // namespace bulti::packer
