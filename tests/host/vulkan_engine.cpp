#include "host/vulkan_engine.h"

#include <bulti/bulti_c.h>

#include <gtest/gtest.h>

#include <bit>
#include <stdexcept>
#include <utility>

namespace bulti::testing {
namespace {

VKAPI_ATTR VkBool32 VKAPI_CALL fail_test(VkDebugUtilsMessageSeverityFlagBitsEXT /*severity*/,
                                         VkDebugUtilsMessageTypeFlagsEXT /*type*/,
                                         const VkDebugUtilsMessengerCallbackDataEXT* data,
                                         void* /*user*/) {
    ADD_FAILURE() << data->pMessage;
    return VK_FALSE;
}

constexpr VkDebugUtilsMessengerCreateInfoEXT kMessenger{
    .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
    .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    .pfnUserCallback = fail_test};

}  // namespace

Engine& engine() {
    // Never destroyed: a driver unloads at exit in no set order.
    static VulkanEngine& shared = *new VulkanEngine(VulkanEngine::Passes::Dynamic);
    return shared;
}

VulkanEngine::VulkanEngine(Passes passes) : passes_(passes) {
    host_.get_instance_proc_addr = vkGetInstanceProcAddr;
    host_.api_version =
        passes == Passes::Dynamic ? VK_API_VERSION_1_3 : fx::vulkan_requirements().api_version;
    host_.debug_utils = passes == Passes::Dynamic;
    create_instance();
    create_device();
}

VulkanEngine::~VulkanEngine() {
    while (!cleanups_.empty()) {
        cleanups_.back()();
        cleanups_.pop_back();
    }
}

void VulkanEngine::check(VkResult result) {
    if (result != VK_SUCCESS) {
        throw std::runtime_error("a Vulkan call of the engine's gave " + std::to_string(result));
    }
}

void VulkanEngine::create_instance() {
    const char* const layer = "VK_LAYER_KHRONOS_validation";
    const std::array extensions{VK_EXT_DEBUG_UTILS_EXTENSION_NAME,
                                VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME};
    const VkValidationFeatureEnableEXT synchronisation =
        VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
    const VkValidationFeaturesEXT features{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                           .enabledValidationFeatureCount = 1,
                                           .pEnabledValidationFeatures = &synchronisation};
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                        .apiVersion = host_.api_version};
    const VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                    .pNext = &features,
                                    .pApplicationInfo = &application,
                                    .enabledLayerCount = 1,
                                    .ppEnabledLayerNames = &layer,
                                    .enabledExtensionCount = extensions.size(),
                                    .ppEnabledExtensionNames = extensions.data()};
    check(vkCreateInstance(&info, nullptr, &host_.instance));
    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    check(reinterpret_cast<PFN_vkCreateDebugUtilsMessengerEXT>(
        vkGetInstanceProcAddr(host_.instance, "vkCreateDebugUtilsMessengerEXT"))(
        host_.instance, &kMessenger, nullptr, &messenger));
    cleanups_.emplace_back([instance = host_.instance, messenger] {
        reinterpret_cast<PFN_vkDestroyDebugUtilsMessengerEXT>(vkGetInstanceProcAddr(
            instance, "vkDestroyDebugUtilsMessengerEXT"))(instance, messenger, nullptr);
        vkDestroyInstance(instance, nullptr);
    });
}

void VulkanEngine::create_device() {
    std::uint32_t count = 1;
    if (vkEnumeratePhysicalDevices(host_.instance, &count, &host_.physical_device) < 0 ||
        count == 0) {
        throw std::runtime_error("there is no Vulkan device");
    }
    const fx::VulkanRequirements required = fx::vulkan_requirements();
    VkQueueFamilyProperties family{};
    vkGetPhysicalDeviceQueueFamilyProperties(host_.physical_device, &count, &family);
    EXPECT_EQ(family.queueFlags & required.queue, required.queue);

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                        .queueCount = 1,
                                        .pQueuePriorities = &priority};
    const VkPhysicalDeviceDynamicRenderingFeatures dynamic{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
        .dynamicRendering = VK_TRUE};
    const VkDeviceCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
        .pNext = passes_ == Passes::Dynamic ? &dynamic : nullptr,
        .queueCreateInfoCount = 1,
        .pQueueCreateInfos = &queue,
        .enabledExtensionCount = static_cast<std::uint32_t>(required.extensions.size()),
        .ppEnabledExtensionNames = required.extensions.data(),
        .pEnabledFeatures = &required.features};
    host_.features = required.features;
    check(vkCreateDevice(host_.physical_device, &info, nullptr, &host_.device));
    cleanups_.emplace_back([device = host_.device] { vkDestroyDevice(device, nullptr); });
    vkGetDeviceQueue(host_.device, 0, 0, &queue_);

    host_.pipeline_cache =
        make(vkCreatePipelineCache, vkDestroyPipelineCache,
             VkPipelineCacheCreateInfo{.sType = VK_STRUCTURE_TYPE_PIPELINE_CACHE_CREATE_INFO});
    const VkCommandBufferAllocateInfo allocation{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool =
            make(vkCreateCommandPool, vkDestroyCommandPool,
                 VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                         .flags = VK_COMMAND_POOL_CREATE_RESET_COMMAND_BUFFER_BIT}),
        .commandBufferCount = 1};
    check(vkAllocateCommandBuffers(host_.device, &allocation, &commands_));
}

Result<fx::System> VulkanEngine::attach(const fx::Options& options) {
    return fx::attach(host_, options);
}

std::int32_t VulkanEngine::attach_from_c(std::uint32_t version, const BultiOptions* options,
                                         BultiSystem** system) {
    const BultiVulkanHost host{host_.get_instance_proc_addr, host_.instance, host_.physical_device,
                               host_.device, host_.features};
    return bulti_attach_vulkan(version, &host, options, system);
}

fx::Commands VulkanEngine::commands() {
    if (!std::exchange(recording_, true)) {
        const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
        check(vkBeginCommandBuffer(commands_, &begin));
    }
    return commands_;
}

void VulkanEngine::finish() {
    if (std::exchange(recording_, false)) {
        check(vkEndCommandBuffer(commands_));
        const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                  .commandBufferCount = 1,
                                  .pCommandBuffers = &commands_};
        check(vkQueueSubmit(queue_, 1, &submit, VK_NULL_HANDLE));
        check(vkQueueWaitIdle(queue_));
    }
}

VkDeviceMemory VulkanEngine::allocate(const VkMemoryRequirements& needs,
                                      VkMemoryPropertyFlags properties) {
    VkPhysicalDeviceMemoryProperties memory{};
    vkGetPhysicalDeviceMemoryProperties(host_.physical_device, &memory);
    std::uint32_t type = 0;
    while (((needs.memoryTypeBits >> type) & 1U) == 0 ||
           (memory.memoryTypes[type].propertyFlags & properties) != properties) {
        ++type;
    }
    return make(vkAllocateMemory, vkFreeMemory,
                VkMemoryAllocateInfo{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                     .allocationSize = needs.size,
                                     .memoryTypeIndex = type});
}

VkImage VulkanEngine::make_image(const VkImageCreateInfo& info) {
    VkImage image = make(vkCreateImage, vkDestroyImage, info);
    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(host_.device, image, &needs);
    check(vkBindImageMemory(host_.device, image, allocate(needs, 0), 0));
    return image;
}

VulkanImage VulkanEngine::make_target(VkFormat format, VkImageAspectFlags aspects,
                                      std::uint32_t samples) {
    const VkImageUsageFlags usage =
        aspects == VK_IMAGE_ASPECT_COLOR_BIT
            ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                  VK_IMAGE_USAGE_TRANSFER_DST_BIT
            : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT;
    VkImage image = make_image({.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                .imageType = VK_IMAGE_TYPE_2D,
                                .format = format,
                                .extent = {kSide, kSide, 1},
                                .mipLevels = 1,
                                .arrayLayers = 1,
                                .samples = static_cast<VkSampleCountFlagBits>(samples),
                                .usage = usage});
    const VkImageViewCreateInfo view{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                     .image = image,
                                     .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                     .format = format,
                                     .subresourceRange = {aspects, 0, 1, 0, 1}};
    return {image, make(vkCreateImageView, vkDestroyImageView, view), format, aspects};
}

fx::TextureInfo VulkanEngine::make_volume(const Float4& value) {
    constexpr VkFormat kFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
    VulkanImage volume{
        make_image({.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                    .imageType = VK_IMAGE_TYPE_3D,
                    .format = kFormat,
                    .extent = {1, 1, 1},
                    .mipLevels = 1,
                    .arrayLayers = 1,
                    .samples = VK_SAMPLE_COUNT_1_BIT,
                    .usage = VK_IMAGE_USAGE_TRANSFER_DST_BIT | VK_IMAGE_USAGE_SAMPLED_BIT})};
    // Not the usual layout, so that Bulti must heed TextureInfo::state.
    transition(volume, VK_IMAGE_LAYOUT_GENERAL);
    const VkClearColorValue color{.float32 = {value[0], value[1], value[2], value[3]}};
    const VkImageSubresourceRange range{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};
    vkCmdClearColorImage(commands_, volume.image, volume.layout, &color, 1, &range);
    transition(volume, VK_IMAGE_LAYOUT_GENERAL);
    return {std::bit_cast<std::uint64_t>(volume.image), kFormat, 1, 1, 1, VK_IMAGE_LAYOUT_GENERAL};
}

void VulkanEngine::transition(VulkanImage& image, VkImageLayout layout) {
    const VkImageMemoryBarrier barrier{
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
        .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT,
        .oldLayout = std::exchange(image.layout, layout),
        .newLayout = layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = image.image,
        .subresourceRange = {image.aspects, 0, 1, 0, 1}};
    vkCmdPipelineBarrier(commands().vulkan, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                         VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, nullptr, 0, nullptr, 1,
                         &barrier);
}

std::vector<std::byte> VulkanEngine::download(std::size_t size,
                                              const std::function<void(VkBuffer)>& copy) {
    VkBuffer buffer = make(vkCreateBuffer, vkDestroyBuffer,
                           VkBufferCreateInfo{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                              .size = size,
                                              .usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT});
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(host_.device, buffer, &needs);
    VkDeviceMemory memory =
        allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    check(vkBindBufferMemory(host_.device, buffer, memory, 0));
    copy(buffer);
    const VkMemoryBarrier to_host{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                  .srcAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                  .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands_, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0,
                         1, &to_host, 0, nullptr, 0, nullptr);
    finish();
    void* mapped = nullptr;
    check(vkMapMemory(host_.device, memory, 0, size, 0, &mapped));
    const std::byte* bytes = static_cast<const std::byte*>(mapped);
    return {bytes, bytes + size};
}

std::vector<std::byte> VulkanEngine::read(std::uint64_t buffer, std::size_t size) {
    return download(size, [&](VkBuffer destination) {
        const VkBufferCopy region{.size = size};
        vkCmdCopyBuffer(commands().vulkan, std::bit_cast<VkBuffer>(buffer), destination, 1,
                        &region);
    });
}

}  // namespace bulti::testing
