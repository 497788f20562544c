// DXGI's adapters, and the debug layer.
#pragma once

#include "gpu/d3d12/native_device.h"

#include <d3d12sdklayers.h>

namespace bulti::gpu::d3d12 {

struct Adapter {
    ComPtr<ID3D12Device> device;
    DeviceInfo info;
};

class Instance {
public:
    /// With a sink, starts the debug layer if Windows has it (its "Graphics Tools" feature).
    [[nodiscard]] static Result<std::unique_ptr<Instance>> create(MessageSink on_message);

    explicit Instance(MessageSink on_message);
    ~Instance();
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;

    [[nodiscard]] IDXGIFactory4& factory() const { return *factory_.Get(); }

    /// Those that Bulti can use, best first. There is at least one.
    [[nodiscard]] Result<std::vector<Adapter>> adapters() const;

    /// From now on, report_messages() passes on the debug layer's warnings about this device.
    void watch(ID3D12Device& device);
    void report_messages() const;

private:
    MessageSink on_message_;
    ComPtr<IDXGIFactory4> factory_;
    ComPtr<ID3D12InfoQueue> messages_;
};

}  // namespace bulti::gpu::d3d12
