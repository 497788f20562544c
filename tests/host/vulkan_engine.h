// The engine on Vulkan, with only the features that Bulti asks for, and dynamic rendering.
#pragma once

#include "host/engine.h"

#include <bulti/vulkan.h>

#include <functional>

namespace bulti::testing {

struct VulkanImage {
    VkImage image = VK_NULL_HANDLE;
    VkImageView view = VK_NULL_HANDLE;
    VkFormat format = VK_FORMAT_UNDEFINED;
    VkImageAspectFlags aspects = VK_IMAGE_ASPECT_COLOR_BIT;
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
};

/// Its objects last until it is destroyed, when validation reports any that Bulti has leaked.
class VulkanEngine final : public Engine {
public:
    enum class Passes : std::uint8_t {
        Dynamic,  ///< On Vulkan 1.3.
        Classic,  ///< On the version that Bulti asks for, and in the second of two subpasses.
    };

    explicit VulkanEngine(Passes passes);
    ~VulkanEngine() override;
    VulkanEngine(const VulkanEngine&) = delete;
    VulkanEngine& operator=(const VulkanEngine&) = delete;

    Result<fx::System> attach(const fx::Options& options) override;
    std::int32_t attach_from_c(std::uint32_t version, const BultiOptions* options,
                               BultiSystem** system) override;
    std::unique_ptr<Canvas> make_canvas(const CanvasDesc& desc) override;
    fx::TextureInfo make_volume(const Float4& value) override;
    fx::Commands commands() override;
    void finish() override;
    std::vector<std::byte> read(std::uint64_t buffer, std::size_t size) override;

    [[nodiscard]] const fx::VulkanHost& host() const { return host_; }
    [[nodiscard]] Passes passes() const { return passes_; }

    [[nodiscard]] VulkanImage make_target(VkFormat format, VkImageAspectFlags aspects,
                                          std::uint32_t samples);
    /// A barrier on this image alone, so that it hides none that Bulti leaves out.
    void transition(VulkanImage& image, VkImageLayout layout);
    /// `copy` records a transfer to the buffer that it is given.
    [[nodiscard]] std::vector<std::byte> download(std::size_t size,
                                                  const std::function<void(VkBuffer)>& copy);

    template <typename Info, typename Handle>
    Handle make(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
        Handle handle = VK_NULL_HANDLE;
        check(create(host_.device, &info, nullptr, &handle));
        cleanups_.emplace_back([=, device = host_.device] { destroy(device, handle, nullptr); });
        return handle;
    }

private:
    static void check(VkResult result);
    void create_instance();
    void create_device();
    VkDeviceMemory allocate(const VkMemoryRequirements& needs, VkMemoryPropertyFlags properties);
    VkImage make_image(const VkImageCreateInfo& info);

    Passes passes_;
    fx::VulkanHost host_;
    VkQueue queue_ = VK_NULL_HANDLE;
    VkCommandBuffer commands_ = VK_NULL_HANDLE;
    bool recording_ = false;
    std::vector<std::function<void()>> cleanups_;
};

}  // namespace bulti::testing
