// Compiled shaders and pipelines, kept in a folder that any number of processes may share.
#pragma once

#include "gpu/blob_store.h"
#include "io/files.h"

namespace bulti::tool {

/// A file for each entry, written whole by renaming, with a checksum. One that is damaged, or that
/// cannot be read or written, only costs the time to compile again.
class DiskCache final : public gpu::BlobStore {
public:
    static constexpr std::uint64_t kDefaultLimit = 256 * io::kMebibyte;

    /// Entries of another `build` are not seen. Beyond `limit` bytes, the oldest are removed.
    DiskCache(io::Path folder, std::uint64_t build, std::uint64_t limit = kDefaultLimit);

    [[nodiscard]] std::optional<std::string> load(std::uint64_t key) override;
    void store(std::uint64_t key, std::string_view bytes) override;

private:
    [[nodiscard]] std::string name_of(std::uint64_t key) const;
    void trim() const;

    io::Path folder_;
    std::uint64_t build_;
    std::uint64_t limit_;
    bool is_trimmed_ = false;
};

/// The one that docs/performance.md describes. Null if it is turned off, or has no home.
[[nodiscard]] gpu::BlobStore* user_cache();

}  // namespace bulti::tool
