#include "gpu/d3d12/timeline.h"

namespace bulti::gpu::d3d12 {

Result<void> Timeline::start() {
    event_.reset(CreateEventW(nullptr, FALSE, FALSE, nullptr));
    BULTI_TRY(check(event_ ? S_OK : E_OUTOFMEMORY, "create an event"));
    BULTI_TRY(device_.check(
        device_->CreateFence(0, D3D12_FENCE_FLAG_NONE, IID_PPV_ARGS(fence_.GetAddressOf())),
        "create a fence"));
    const D3D12_COMMAND_QUEUE_DESC desc{.Type = D3D12_COMMAND_LIST_TYPE_DIRECT};
    return device_.check(device_->CreateCommandQueue(&desc, IID_PPV_ARGS(queue_.GetAddressOf())),
                         "create a queue");
}

Result<std::uint64_t> Timeline::mark() {
    BULTI_TRY(device_.check(queue_->Signal(fence_.Get(), ++last_point_), "submit a frame"));
    return last_point_;
}

Result<bool> Timeline::passed(std::uint64_t point, bool wait) const {
    if (wait && fence_->GetCompletedValue() < point) {
        BULTI_TRY(
            device_.check(fence_->SetEventOnCompletion(point, event_.get()), "finish a frame"));
        WaitForSingleObject(event_.get(), INFINITE);
    }
    // Removing a device sets all its fences to the largest value, which also ends the wait.
    const std::uint64_t reached = fence_->GetCompletedValue();
    BULTI_TRY(device_.check(
        reached == UINT64_MAX ? DXGI_ERROR_DEVICE_REMOVED : device_->GetDeviceRemovedReason(),
        "finish a frame"));
    return reached >= point;
}

Result<void> Timeline::drain() {
    if (queue_) {
        BULTI_TRY_ASSIGN(const std::uint64_t point, mark());
        BULTI_TRY(passed(point, true));
    }
    return {};
}

}  // namespace bulti::gpu::d3d12
