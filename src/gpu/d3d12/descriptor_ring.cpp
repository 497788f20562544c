#include "gpu/d3d12/descriptor_ring.h"

namespace bulti::gpu::d3d12 {

std::optional<std::uint32_t> DescriptorRing::allocate(std::uint32_t count, std::uint64_t frame,
                                                      std::uint64_t completed_frame) {
    if (count == 0 || count > capacity_) {
        return std::nullopt;
    }
    std::erase_if(frames_, [&](const FrameStart& start) { return start.frame <= completed_frame; });
    std::uint64_t position = frames_.empty() ? 0 : head_;
    if (const std::uint64_t left = capacity_ - position % capacity_; left < count) {
        position += left;  // A table cannot wrap round.
    }
    if (!frames_.empty() && position + count - frames_.front().position > capacity_) {
        return std::nullopt;
    }
    if (frames_.empty() || frames_.back().frame != frame) {
        frames_.push_back({frame, position});
    }
    head_ = position + count;
    return static_cast<std::uint32_t>(position % capacity_);
}

}  // namespace bulti::gpu::d3d12
