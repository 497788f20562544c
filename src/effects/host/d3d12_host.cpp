#include "effects/host/host.h"
#include "gpu/d3d12/formats.h"
#include "gpu/d3d12/resources.h"
#include "gpu/d3d12/wrapped_device.h"

#include <bulti/d3d12.h>

#include <bit>

namespace bulti::fx {
namespace {

class OnD3d12 final : public Host {
public:
    explicit OnD3d12(std::unique_ptr<gpu::d3d12::WrappedDevice> wrapped)
        : wrapped_(std::move(wrapped)) {}

    gpu::TrackedDevice& device() override { return wrapped_->device(); }
    gpu::Recorder& recorder() override { return wrapped_->recorder(); }

    bool attach(Commands commands) override {
        if (commands.d3d12 != nullptr) {
            wrapped_->attach(commands.d3d12);
        }
        return commands.d3d12 != nullptr;
    }

    void hand_back(Commands commands) override {
        const gpu::d3d12::HostDevice& host = wrapped_->native().host;
        const std::array heaps{host.views.heap, host.samplers.heap};
        if (heaps[0] != nullptr && heaps[1] != nullptr) {
            commands.d3d12->SetDescriptorHeaps(static_cast<UINT>(heaps.size()), heaps.data());
        }
    }

    [[nodiscard]] std::uint32_t native_format(gpu::Format format) const override {
        return gpu::d3d12::to_dxgi(format);
    }

    std::uint64_t native_buffer(gpu::Buffer buffer) override {
        return std::bit_cast<std::uintptr_t>(
            gpu::d3d12::handle_of(device().resolve(gpu::BufferView{buffer}).buffer));
    }

    Result<gpu::Owned<gpu::Texture>> wrap(const TextureInfo& texture,
                                          const gpu::TextureDesc& desc) override {
        gpu::d3d12::HostTexture host{
            .resource = std::bit_cast<ID3D12Resource*>(static_cast<std::uintptr_t>(texture.image)),
            .desc = desc};
        if (host.resource != nullptr) {
            host.desc.mips = host.resource->GetDesc().MipLevels;
        }
        if (texture.state != 0) {
            host.state = static_cast<D3D12_RESOURCE_STATES>(texture.state);
        } else if (gpu::is_depth(desc.format)) {
            host.state |= D3D12_RESOURCE_STATE_DEPTH_READ;
        }
        return wrapped_->wrap(host);
    }

private:
    std::unique_ptr<gpu::d3d12::WrappedDevice> wrapped_;
};

}  // namespace

D3d12Requirements d3d12_requirements() {
    constexpr std::uint32_t kViews = 65536;
    constexpr std::uint32_t kSamplers = 16;
    return {.feature_level = D3D_FEATURE_LEVEL_11_0, .views = kViews, .samplers = kSamplers};
}

Result<System> attach(const D3d12Host& host, const Options& options) {
    BULTI_TRY_ASSIGN(std::unique_ptr<gpu::d3d12::WrappedDevice> wrapped,
                     gpu::d3d12::WrappedDevice::create({.device = host.device,
                                                        .views = host.views,
                                                        .views_may_overflow = true,
                                                        .samplers = host.samplers}));
    return Host::make_system(std::make_unique<OnD3d12>(std::move(wrapped)), options);
}

}  // namespace bulti::fx
