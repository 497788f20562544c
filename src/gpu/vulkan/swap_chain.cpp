#include "gpu/vulkan/swap_chain.h"

#include "core/assert.h"
#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/surface.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

/// A hidden window may never give an image back, and its program must still answer.
constexpr std::uint64_t kAcquireNanoseconds = 250'000'000;

VkExtent2D choose_extent(const VkSurfaceCapabilitiesKHR& offer, const glm::uvec2& size) {
    if (offer.currentExtent.width != UINT32_MAX) {
        return offer.currentExtent;
    }
    return {std::clamp(size.x, offer.minImageExtent.width, offer.maxImageExtent.width),
            std::clamp(size.y, offer.minImageExtent.height, offer.maxImageExtent.height)};
}

}  // namespace

NativeSwapChain::NativeSwapChain(WrappedDevice& wrapped, NativeSwapChain*& registration)
    : wrapped_(wrapped), native_(wrapped.native()), registration_(registration) {
    BULTI_ASSERT(registration_ == nullptr, "a context has two swap chains");
    registration_ = this;
}

NativeSwapChain::~NativeSwapChain() {
    registration_ = nullptr;
    native_.vkDeviceWaitIdle(native_.host.device);
    images_.clear();
    chain_ = {};
    native_.vkDestroySurfaceKHR(native_.host.instance, surface_, nullptr);
}

Result<void> NativeSwapChain::start(const NativeWindow& window, std::uint32_t queue_family) {
    BULTI_TRY_ASSIGN(surface_, make_surface(native_.host, window));
    VkPhysicalDevice physical_device = native_.host.physical_device;
    VkBool32 supported = VK_FALSE;
    BULTI_TRY(check(native_.vkGetPhysicalDeviceSurfaceSupportKHR(physical_device, queue_family,
                                                                 surface_, &supported),
                    "draw in the window"));
    if (supported == VK_TRUE) {
        for (const VkSurfaceFormatKHR& offer : enumerate<VkSurfaceFormatKHR>(
                 native_.vkGetPhysicalDeviceSurfaceFormatsKHR, physical_device, surface_)) {
            for (const Format format : {Format::Bgra8, Format::Rgba8}) {
                if (offer.format == to_vulkan(format) &&
                    offer.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                    format_ = format;
                }
            }
        }
    }
    if (format_ == Format::None) {
        return fail(Code::NoDevice,
                    fmt::format("'{}' cannot draw in this window", native_.properties.info.name),
                    "choose the device that drives the display");
    }
    for (Unique<VkSemaphore>& semaphore : acquired_) {
        BULTI_TRY_ASSIGN(semaphore, make_semaphore());
    }
    return {};
}

void NativeSwapChain::set_vsync(bool vsync) {
    out_of_date_ = out_of_date_ || vsync != vsync_;
    vsync_ = vsync;
}

Result<Texture> NativeSwapChain::acquire(const glm::uvec2& size) {
    BULTI_ASSERT(!held_, "a frame acquires two textures of a swap chain");
    if (size.x == 0 || size.y == 0) {
        return Texture();
    }
    // The second try follows a change of size that the caller has yet to hear of.
    for (int attempt = 0; attempt < 2; ++attempt) {
        if (out_of_date_ || size != asked_size_) {
            BULTI_TRY(rebuild(size));
        }
        if (out_of_date_) {
            break;
        }
        std::uint32_t index = 0;
        const VkResult result =
            native_.vkAcquireNextImageKHR(native_.host.device, *chain_, kAcquireNanoseconds,
                                          acquired_this_frame(), VK_NULL_HANDLE, &index);
        out_of_date_ = result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR;
        if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
            held_ = index;
            return *images_.at(index).texture;
        }
        if (!out_of_date_) {
            BULTI_TRY(check(result, "get the window's next picture"));
            break;
        }
    }
    return Texture();
}

NativeSwapChain::Handover NativeSwapChain::handover() const {
    return held_ ? Handover{acquired_this_frame(), *images_[*held_].drawn} : Handover{};
}

Result<void> NativeSwapChain::present(VkQueue queue) {
    const std::uint32_t index = std::exchange(held_, std::nullopt).value_or(0);
    const VkPresentInfoKHR info{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                .waitSemaphoreCount = 1,
                                .pWaitSemaphores = &*images_.at(index).drawn,
                                .swapchainCount = 1,
                                .pSwapchains = &*chain_,
                                .pImageIndices = &index};
    const VkResult result = native_.vkQueuePresentKHR(queue, &info);
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) {
        out_of_date_ = true;
        return {};
    }
    return check(result, "show a frame");
}

Result<void> NativeSwapChain::rebuild(const glm::uvec2& size) {
    out_of_date_ = true;
    BULTI_TRY(check(native_.vkDeviceWaitIdle(native_.host.device), "resize the window"));
    VkSurfaceCapabilitiesKHR offer{};
    BULTI_TRY(check(native_.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(native_.host.physical_device,
                                                                      surface_, &offer),
                    "resize the window"));
    const VkExtent2D extent = choose_extent(offer, size);
    if (extent.width == 0 || extent.height == 0) {
        return {};
    }
    const std::uint32_t most_images = offer.maxImageCount != 0 ? offer.maxImageCount : UINT32_MAX;
    const bool opaque = (offer.supportedCompositeAlpha & VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR) != 0;
    const VkSwapchainCreateInfoKHR info{
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = surface_,
        .minImageCount = std::min(offer.minImageCount + 1, most_images),
        .imageFormat = to_vulkan(format_),
        .imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR,
        .imageExtent = extent,
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
        .preTransform = offer.currentTransform,
        .compositeAlpha =
            opaque ? VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR : VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR,
        .presentMode = present_mode(),
        .clipped = VK_TRUE,
        .oldSwapchain = *chain_};
    images_.clear();
    BULTI_TRY_ASSIGN(
        chain_, native_.create(native_.vkCreateSwapchainKHR, native_.vkDestroySwapchainKHR, info,
                               "create the window's pictures"));
    BULTI_TRY(wrap_images(extent));
    asked_size_ = size;
    out_of_date_ = false;
    return {};
}

Result<void> NativeSwapChain::wrap_images(const VkExtent2D& extent) {
    const TextureDesc desc{.name = "window",
                           .format = format_,
                           .width = extent.width,
                           .height = extent.height,
                           .render_target = true};
    for (VkImage handle :
         enumerate<VkImage>(native_.vkGetSwapchainImagesKHR, native_.host.device, *chain_)) {
        Image& image = images_.emplace_back();
        BULTI_TRY_ASSIGN(image.texture, wrapped_.wrap({handle, desc, Access::Present}));
        BULTI_TRY_ASSIGN(image.drawn, make_semaphore());
    }
    return {};
}

VkPresentModeKHR NativeSwapChain::present_mode() const {
    const std::vector<VkPresentModeKHR> offered = enumerate<VkPresentModeKHR>(
        native_.vkGetPhysicalDeviceSurfacePresentModesKHR, native_.host.physical_device, surface_);
    for (const VkPresentModeKHR mode :
         {VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR}) {
        if (!vsync_ && std::ranges::count(offered, mode) > 0) {
            return mode;
        }
    }
    return VK_PRESENT_MODE_FIFO_KHR;
}

Result<Unique<VkSemaphore>> NativeSwapChain::make_semaphore() const {
    const VkSemaphoreCreateInfo info{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    return native_.create(native_.vkCreateSemaphore, native_.vkDestroySemaphore, info,
                          "create a semaphore");
}

VkSemaphore NativeSwapChain::acquired_this_frame() const {
    return *acquired_[wrapped_.device().current_frame() % kFramesInFlight];
}

}  // namespace bulti::gpu::vulkan
