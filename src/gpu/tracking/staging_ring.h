// Memory that the CPU writes and the GPU reads within one frame.
#pragma once

#include "gpu/tracking/tracked_device.h"

namespace bulti::gpu {

/// Hands out pieces of mapped pages. A page serves one frame, and comes round again once that
/// frame has completed, so a steady load allocates nothing.
class StagingRing {
public:
    struct Piece {
        BufferView view;
        std::span<std::byte> bytes;
    };

    explicit StagingRing(TrackedDevice& device) : device_(device) {}

    /// `alignment` need not be a power of two.
    [[nodiscard]] Result<Piece> allocate(std::uint64_t size, std::uint64_t alignment);

    /// Frees the pages that have long been idle, such as those that loaded a scene.
    void trim();

private:
    struct Page {
        Owned<Buffer> buffer;
        std::span<std::byte> bytes;
        std::uint64_t used = 0;
        std::uint64_t frame = 0;
    };

    Result<Page*> page_with_room(std::uint64_t size, std::uint64_t alignment);

    TrackedDevice& device_;
    std::vector<Page> pages_;
};

}  // namespace bulti::gpu
