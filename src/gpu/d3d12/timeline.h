#pragma once

#include "gpu/d3d12/native_device.h"

namespace bulti::gpu::d3d12 {

/// A direct queue, and a fence that counts the points marked on it.
class Timeline {
public:
    explicit Timeline(const NativeDevice& device) : device_(device) {}

    [[nodiscard]] Result<void> start();

    [[nodiscard]] ID3D12CommandQueue& queue() const { return *queue_.Get(); }

    /// A point after all that has been given to the queue.
    [[nodiscard]] Result<std::uint64_t> mark();
    /// Whether the GPU has passed the point. With `wait`, it has.
    [[nodiscard]] Result<bool> passed(std::uint64_t point, bool wait) const;
    [[nodiscard]] Result<void> drain();

private:
    const NativeDevice& device_;
    ComPtr<ID3D12CommandQueue> queue_;
    ComPtr<ID3D12Fence> fence_;
    std::unique_ptr<void, BOOL(WINAPI*)(HANDLE)> event_{nullptr, CloseHandle};
    std::uint64_t last_point_ = 0;
};

}  // namespace bulti::gpu::d3d12
