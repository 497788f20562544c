// Bookkeeping for shader-visible descriptors, which must not change while a frame may read them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace bulti::gpu::d3d12 {

/// Hands out runs of a fixed range in a circle. A run comes free when its frame has completed.
class DescriptorRing {
public:
    explicit DescriptorRing(std::uint32_t capacity = 0) : capacity_(capacity) {}

    /// The first of `count` neighbours, if there is room. `frame` never falls.
    [[nodiscard]] std::optional<std::uint32_t> allocate(std::uint32_t count, std::uint64_t frame,
                                                        std::uint64_t completed_frame);

private:
    struct FrameStart {
        std::uint64_t frame = 0;
        std::uint64_t position = 0;
    };

    std::uint32_t capacity_;
    std::uint64_t head_ = 0;  ///< Positions only grow; a descriptor is one modulo the capacity.
    std::vector<FrameStart> frames_;  ///< Those in flight, oldest first.
};

}  // namespace bulti::gpu::d3d12
