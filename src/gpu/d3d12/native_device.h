// An ID3D12Device with its limits.
#pragma once

#include "gpu/d3d12/com.h"
#include "gpu/d3d12/state_validator.h"
#include "gpu/device.h"

#include <bulti/descriptor_range.h>

#include <dxgi1_4.h>

namespace bulti::gpu::d3d12 {

using fx::DescriptorRange;

/// A device that someone else has made.
struct HostDevice {
    ID3D12Device* device = nullptr;
    /// CBV, SRV and UAV descriptors. Each command takes one for each t and u register that it
    /// uses, until its frame has completed. If they run out, the recording fails.
    DescriptorRange views;
    bool views_may_overflow = false;    ///< Into heaps of Bulti's own, in place of that failure.
    DescriptorRange samplers;           ///< Each distinct sampler takes one for good.
    MessageSink on_validation_message;  ///< If set, a StateValidator checks every command.
};

/// Fails if the device has too few UAV slots.
[[nodiscard]] Result<DeviceInfo> describe(ID3D12Device& device, IDXGIAdapter1* adapter);

struct NativeDevice {
    HostDevice host;
    ComPtr<ID3D12Device> device;
    DeviceInfo info;

    [[nodiscard]] static Result<NativeDevice> load(const HostDevice& host);

    ID3D12Device* operator->() const { return device.Get(); }

    [[nodiscard]] Result<void> check(HRESULT result, std::string_view action,
                                     std::string_view name = {}) const {
        return d3d12::check(result, action, name, device.Get());
    }

    /// Whether the format has all of these D3D12_FORMAT_SUPPORT1 bits.
    [[nodiscard]] bool supports(DXGI_FORMAT format, UINT features) const;
    [[nodiscard]] bool supports_samples(DXGI_FORMAT format, std::uint32_t samples) const;
};

}  // namespace bulti::gpu::d3d12
