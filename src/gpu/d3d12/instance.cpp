#include "gpu/d3d12/instance.h"

#include <algorithm>
#include <atomic>

namespace bulti::gpu::d3d12 {
namespace {

/// Starting the debug layer removes every device that the process has, so it is started only
/// while there is no other Instance.
std::atomic<int> live_instances = 0;

bool is_worth_reporting(const D3D12_MESSAGE& message) {
    // A target is made before anyone knows what it will be cleared to. That costs only speed.
    return message.Severity <= D3D12_MESSAGE_SEVERITY_WARNING &&
           message.ID != D3D12_MESSAGE_ID_CLEARRENDERTARGETVIEW_MISMATCHINGCLEARVALUE &&
           message.ID != D3D12_MESSAGE_ID_CLEARDEPTHSTENCILVIEW_MISMATCHINGCLEARVALUE;
}

}  // namespace

Result<std::unique_ptr<Instance>> Instance::create(MessageSink on_message) {
    auto instance = std::make_unique<Instance>(std::move(on_message));
    if (FAILED(CreateDXGIFactory1(IID_PPV_ARGS(instance->factory_.GetAddressOf())))) {
        return fail(Code::NoDevice, "DXGI 1.4 cannot start, so there is no Direct3D 12",
                    "Bulti needs Windows 10 or later; under Wine, it needs a display");
    }
    return instance;
}

Instance::Instance(MessageSink on_message) : on_message_(std::move(on_message)) {
    ComPtr<ID3D12Debug> debug;
    if (live_instances++ == 0 && on_message_ &&
        SUCCEEDED(D3D12GetDebugInterface(IID_PPV_ARGS(debug.GetAddressOf())))) {
        debug->EnableDebugLayer();
    }
}

Instance::~Instance() {
    report_messages();
    --live_instances;
}

Result<std::vector<Adapter>> Instance::adapters() const {
    std::vector<Adapter> usable;
    ComPtr<IDXGIAdapter1> adapter;
    for (UINT index = 0;
         SUCCEEDED(factory_->EnumAdapters1(index, adapter.ReleaseAndGetAddressOf())); ++index) {
        ComPtr<ID3D12Device> device;
        if (FAILED(D3D12CreateDevice(adapter.Get(), D3D_FEATURE_LEVEL_11_0,
                                     IID_PPV_ARGS(device.GetAddressOf())))) {
            continue;
        }
        if (const Result<DeviceInfo> info = describe(*device.Get(), adapter.Get())) {
            const auto is_worse = [&](const Adapter& other) {
                return other.info.type > info->type;
            };
            usable.insert(std::ranges::find_if(usable, is_worse), {device, *info});
        }
    }
    if (usable.empty()) {
        return fail(Code::NoDevice, "there is no Direct3D 12 device that Bulti can use",
                    "it needs feature level 11_1, or 11_0 with resource binding tier 2");
    }
    return usable;
}

void Instance::watch(ID3D12Device& device) {
    if (on_message_) {
        // This fails where there is no debug layer.
        device.QueryInterface(IID_PPV_ARGS(messages_.ReleaseAndGetAddressOf()));
    }
}

void Instance::report_messages() const {
    if (!messages_) {
        return;
    }
    std::vector<D3D12_MESSAGE> storage;  // A message's text follows it.
    for (UINT64 index = 0; index < messages_->GetNumStoredMessages(); ++index) {
        SIZE_T size = 0;
        messages_->GetMessage(index, nullptr, &size);
        storage.resize(size / sizeof(D3D12_MESSAGE) + 1);
        if (SUCCEEDED(messages_->GetMessage(index, storage.data(), &size)) &&
            is_worth_reporting(storage[0])) {
            on_message_(storage[0].pDescription);
        }
    }
    messages_->ClearStoredMessages();
}

}  // namespace bulti::gpu::d3d12
