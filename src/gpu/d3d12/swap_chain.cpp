#include "gpu/d3d12/swap_chain.h"

#include "core/assert.h"
#include "gpu/d3d12/formats.h"

#include <dxgi1_5.h>

namespace bulti::gpu::d3d12 {
namespace {

/// Without tearing, a flip-model chain is held to the display's pace even with no vsync.
bool can_tear(IDXGIFactory4& factory) {
    ComPtr<IDXGIFactory5> newer;
    BOOL allowed = FALSE;
    return SUCCEEDED(factory.QueryInterface(IID_PPV_ARGS(newer.GetAddressOf()))) &&
           SUCCEEDED(newer->CheckFeatureSupport(DXGI_FEATURE_PRESENT_ALLOW_TEARING, &allowed,
                                                sizeof(allowed))) &&
           allowed != FALSE;
}

UINT chain_flags(bool allows_tearing) {
    return allows_tearing ? static_cast<UINT>(DXGI_SWAP_CHAIN_FLAG_ALLOW_TEARING) : 0;
}

}  // namespace

NativeSwapChain::NativeSwapChain(WrappedDevice& device, Timeline& timeline,
                                 NativeSwapChain*& registration)
    : device_(device), timeline_(timeline), registration_(registration) {
    BULTI_ASSERT(registration_ == nullptr, "a context has two swap chains");
    registration_ = this;
}

NativeSwapChain::~NativeSwapChain() {
    (void)timeline_.drain();
    registration_ = nullptr;
}

Result<void> NativeSwapChain::start(IDXGIFactory4& factory, const NativeWindow& window) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): NativeWindow holds every system's as a number.
    const auto handle = reinterpret_cast<HWND>(window.window);
    if (window.system != WindowSystem::Win32 || IsWindow(handle) == FALSE) {
        return fail(Code::BadValue, "Direct3D 12 shows pictures only in an open Win32 window");
    }
    allows_tearing_ = can_tear(factory);
    const DXGI_SWAP_CHAIN_DESC1 desc{.Width = 1,  // Until acquire() learns the size.
                                     .Height = 1,
                                     .Format = to_dxgi(format()),
                                     .SampleDesc = {1, 0},
                                     .BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
                                     .BufferCount = kBuffers,
                                     .SwapEffect = DXGI_SWAP_EFFECT_FLIP_DISCARD,
                                     .Flags = chain_flags(allows_tearing_)};
    ComPtr<IDXGISwapChain1> chain;
    BULTI_TRY(device_.native().check(
        factory.CreateSwapChainForHwnd(&timeline_.queue(), handle, &desc, nullptr, nullptr,
                                       chain.GetAddressOf()),
        "create a swap chain"));
    // Exclusive full screen would need a resize that nobody has asked for.
    factory.MakeWindowAssociation(handle, DXGI_MWA_NO_ALT_ENTER);
    return check(chain->QueryInterface(IID_PPV_ARGS(chain_.GetAddressOf())), "create a swap chain");
}

Result<Texture> NativeSwapChain::acquire(const glm::uvec2& size) {
    BULTI_ASSERT(!acquired_, "a frame acquires from its swap chain twice");
    if (size.x == 0 || size.y == 0) {
        return Texture{};
    }
    const glm::uvec2 allowed = glm::min(size, device_.native().info.max_texture_size);
    if (allowed != size_) {
        BULTI_TRY(resize(allowed));
    }
    acquired_ = true;
    return *buffers_.at(chain_->GetCurrentBackBufferIndex()).texture;
}

Result<void> NativeSwapChain::present() {
    if (!std::exchange(acquired_, false)) {
        return {};
    }
    const UINT flags = !vsync_ && allows_tearing_ ? DXGI_PRESENT_ALLOW_TEARING : 0;
    return device_.native().check(chain_->Present(vsync_ ? 1 : 0, flags), "show a frame");
}

Result<void> NativeSwapChain::resize(const glm::uvec2& size) {
    // No buffer may be referenced or in use when they are resized.
    BULTI_TRY(timeline_.drain());
    buffers_ = {};
    size_ = {};
    BULTI_TRY(
        device_.native().check(chain_->ResizeBuffers(kBuffers, size.x, size.y, to_dxgi(format()),
                                                     chain_flags(allows_tearing_)),
                               "resize a swap chain"));
    for (UINT index = 0; index < kBuffers; ++index) {
        BackBuffer& buffer = buffers_[index];
        BULTI_TRY(device_.native().check(
            chain_->GetBuffer(index, IID_PPV_ARGS(buffer.resource.GetAddressOf())),
            "resize a swap chain"));
        BULTI_TRY_ASSIGN(buffer.texture, device_.wrap({.resource = buffer.resource.Get(),
                                                       .desc = {.name = "window",
                                                                .format = format(),
                                                                .width = size.x,
                                                                .height = size.y,
                                                                .render_target = true},
                                                       .state = D3D12_RESOURCE_STATE_PRESENT}));
    }
    size_ = size;
    return {};
}

}  // namespace bulti::gpu::d3d12
