// The source files that a pack keeps, on their way in and out.
#pragma once

#include "effects/pack/pack.h"
#include "io/files.h"

namespace bulti::packer {

constexpr std::uint64_t kMaxSourceBytes = 2048 * io::kMebibyte;

/// Names each from the deepest folder that holds them all, so a pack does not say where it was
/// made.
[[nodiscard]] Result<std::vector<effects::PackedFile>> gather_sources(
    std::span<const io::Path> paths);

/// A temporary folder, which goes when this does.
class UnpackedSources {
public:
    UnpackedSources() = default;
    ~UnpackedSources();
    UnpackedSources(const UnpackedSources&) = delete;
    UnpackedSources& operator=(const UnpackedSources&) = delete;

    /// Call it once. Returns the path of the first file.
    [[nodiscard]] Result<io::Path> unpack(std::span<const effects::PackedFile> files);

private:
    io::Path folder_;
};

}  // namespace bulti::packer
