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

/// Null if this build has no back end for the API.
[[nodiscard]] Result<std::unique_ptr<gpu::ShaderProvider>> compiler_if_built(gpu::Api api);

/// `path` is a scene file or a pack. `compiler` makes the kernels of large emitters, for `api`. If
/// it is null they get none, and play on the general kernels.
[[nodiscard]] Result<Packed> pack_file(const io::Path& path, gpu::Api api,
                                       gpu::ShaderProvider* compiler);

[[nodiscard]] Result<Packed> repack(std::span<const std::byte> pack, gpu::Api api,
                                    gpu::ShaderProvider* compiler);

}  // namespace bulti::packer
