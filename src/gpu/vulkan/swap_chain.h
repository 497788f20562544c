#pragma once

#include "gpu/context/queue.h"
#include "gpu/vulkan/wrapped_device.h"

namespace bulti::gpu::vulkan {

class NativeSwapChain final : public SwapChain {
public:
    /// What the submission of a frame waits for and signals. Null if it has acquired nothing.
    struct Handover {
        VkSemaphore acquired = VK_NULL_HANDLE;
        VkSemaphore drawn = VK_NULL_HANDLE;
    };

    /// `registration` points to this swap chain for as long as it lives.
    NativeSwapChain(WrappedDevice& wrapped, NativeSwapChain*& registration);
    NativeSwapChain(const NativeSwapChain&) = delete;
    NativeSwapChain& operator=(const NativeSwapChain&) = delete;
    ~NativeSwapChain() override;

    [[nodiscard]] Result<void> start(const NativeWindow& window, std::uint32_t queue_family);

    [[nodiscard]] Format format() const override { return format_; }
    void set_vsync(bool vsync) override;
    [[nodiscard]] Result<Texture> acquire(const glm::uvec2& size) override;

    [[nodiscard]] Handover handover() const;
    /// After a submission that had a handover.
    [[nodiscard]] Result<void> present(VkQueue queue);

private:
    struct Image {
        Owned<Texture> texture;
        Unique<VkSemaphore> drawn;
    };

    /// Leaves it out of date if the window has no area.
    Result<void> rebuild(const glm::uvec2& size);
    Result<void> wrap_images(const VkExtent2D& extent);
    [[nodiscard]] VkPresentModeKHR present_mode() const;
    [[nodiscard]] Result<Unique<VkSemaphore>> make_semaphore() const;
    [[nodiscard]] VkSemaphore acquired_this_frame() const;

    WrappedDevice& wrapped_;
    const NativeDevice& native_;
    NativeSwapChain*& registration_;
    VkSurfaceKHR surface_ = VK_NULL_HANDLE;
    Format format_ = Format::None;
    Unique<VkSwapchainKHR> chain_;
    std::vector<Image> images_;
    std::array<Unique<VkSemaphore>, kFramesInFlight> acquired_;
    glm::uvec2 asked_size_{0};
    std::optional<std::uint32_t> held_;  ///< The image that this frame has acquired.
    bool vsync_ = true;
    bool out_of_date_ = true;
};

}  // namespace bulti::gpu::vulkan
