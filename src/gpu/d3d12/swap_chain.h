#pragma once

#include "gpu/d3d12/timeline.h"
#include "gpu/d3d12/wrapped_device.h"
#include "gpu/swap_chain.h"

namespace bulti::gpu::d3d12 {

/// A flip-model swap chain. Its buffers are lent to the device layer in the PRESENT state.
class NativeSwapChain final : public SwapChain {
public:
    /// `registration` points to this for as long as it lives.
    NativeSwapChain(WrappedDevice& device, Timeline& timeline, NativeSwapChain*& registration);
    ~NativeSwapChain() override;
    NativeSwapChain(const NativeSwapChain&) = delete;
    NativeSwapChain& operator=(const NativeSwapChain&) = delete;

    [[nodiscard]] Result<void> start(IDXGIFactory4& factory, const NativeWindow& window);

    [[nodiscard]] Format format() const override { return Format::Bgra8; }
    void set_vsync(bool vsync) override { vsync_ = vsync; }
    [[nodiscard]] Result<Texture> acquire(const glm::uvec2& size) override;

    /// Shows the texture that the frame just executed had acquired, if any.
    [[nodiscard]] Result<void> present();

private:
    static constexpr UINT kBuffers = 3;  // So that one is free while one shows and one waits.

    struct BackBuffer {
        ComPtr<ID3D12Resource> resource;
        Owned<Texture> texture;
    };

    Result<void> resize(const glm::uvec2& size);

    WrappedDevice& device_;
    Timeline& timeline_;
    NativeSwapChain*& registration_;
    ComPtr<IDXGISwapChain3> chain_;
    std::array<BackBuffer, kBuffers> buffers_;
    glm::uvec2 size_{0};
    bool allows_tearing_ = false;
    bool vsync_ = true;
    bool acquired_ = false;
};

}  // namespace bulti::gpu::d3d12
