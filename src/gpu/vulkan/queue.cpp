#include "gpu/context/back_ends.h"
#include "gpu/vulkan/instance.h"
#include "gpu/vulkan/pipeline_cache.h"
#include "gpu/vulkan/swap_chain.h"
#include "gpu/vulkan/wrapped_device.h"

#include <fmt/format.h>

namespace bulti::gpu::vulkan {
namespace {

class NativeQueue final : public Queue {
public:
    NativeQueue(std::unique_ptr<Instance> instance, std::unique_ptr<StoredPipelineCache> cache,
                std::unique_ptr<WrappedDevice> wrapped)
        : instance_(std::move(instance)),
          cache_(std::move(cache)),
          wrapped_(std::move(wrapped)),
          native_(wrapped_->native()) {}

    ~NativeQueue() override { native_.vkDeviceWaitIdle(native_.host.device); }

    Result<void> start(const Adapter& adapter, bool timings) {
        native_.vkGetDeviceQueue(native_.host.device, adapter.queue_family, 0, &queue_);
        queue_family_ = adapter.queue_family;
        timestamp_bits_ = adapter.timestamp_bits;
        for (Slot& slot : slots_) {
            BULTI_TRY(fill_slot(slot, adapter.queue_family));
            if (timings && native_.properties.info.timestamps) {
                const VkQueryPoolCreateInfo info{.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                                 .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                                 .queryCount = kMaxTimestamps};
                BULTI_TRY_ASSIGN(slot.timestamps,
                                 native_.create(native_.vkCreateQueryPool,
                                                native_.vkDestroyQueryPool, info, "create timers"));
            }
        }
        return {};
    }

    TrackedDevice& device() override { return wrapped_->device(); }
    Recorder& recorder() override { return wrapped_->recorder(); }

    Result<void> begin(std::uint32_t index) override {
        Slot& slot = slots_[index];
        const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                            .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
        BULTI_TRY(
            check(native_.vkResetCommandPool(native_.host.device, *slot.pool, 0), "begin a frame"));
        BULTI_TRY(check(native_.vkBeginCommandBuffer(slot.commands, &info), "begin a frame"));
        if (*slot.timestamps != VK_NULL_HANDLE && slot.stale_timestamps > 0) {
            native_.vkCmdResetQueryPool(slot.commands, *slot.timestamps, 0,
                                        std::exchange(slot.stale_timestamps, 0));
        }
        wrapped_->attach(slot.commands);
        return {};
    }

    Result<void> submit(std::uint32_t index) override {
        const Slot& slot = slots_[index];
        const NativeSwapChain::Handover handover =
            swap_chain_ != nullptr ? swap_chain_->handover() : NativeSwapChain::Handover{};
        const std::uint32_t presented = handover.acquired != VK_NULL_HANDLE ? 1 : 0;
        const VkPipelineStageFlags first_use = VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT;
        const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                .waitSemaphoreCount = presented,
                                .pWaitSemaphores = &handover.acquired,
                                .pWaitDstStageMask = &first_use,
                                .commandBufferCount = 1,
                                .pCommandBuffers = &slot.commands,
                                .signalSemaphoreCount = presented,
                                .pSignalSemaphores = &handover.drawn};
        BULTI_TRY(check(native_.vkEndCommandBuffer(slot.commands), "record a frame"));
        BULTI_TRY(
            check(native_.vkResetFences(native_.host.device, 1, &*slot.fence), "submit a frame"));
        BULTI_TRY(check(native_.vkQueueSubmit(queue_, 1, &info, *slot.fence), "submit a frame"));
        return presented > 0 ? swap_chain_->present(queue_) : Result<void>();
    }

    Result<bool> finished(std::uint32_t index, bool wait) override {
        const VkResult result = native_.vkWaitForFences(
            native_.host.device, 1, &*slots_[index].fence, VK_TRUE, wait ? UINT64_MAX : 0);
        BULTI_TRY(check(result, "finish a frame"));
        return result == VK_SUCCESS;
    }

    void write_timestamp(std::uint32_t index, std::uint32_t timestamp) override {
        Slot& slot = slots_[index];
        native_.vkCmdWriteTimestamp(slot.commands, VK_PIPELINE_STAGE_BOTTOM_OF_PIPE_BIT,
                                    *slot.timestamps, timestamp);
        slot.stale_timestamps = std::max(slot.stale_timestamps, timestamp + 1);
    }

    Result<void> read_timestamps(std::uint32_t index, std::span<double> milliseconds) override {
        constexpr double kMillisecondsPerNanosecond = 1e-6;
        constexpr std::uint32_t kTickBits = 64;
        BULTI_TRY(check(native_.vkGetQueryPoolResults(
                            native_.host.device, *slots_[index].timestamps, 0,
                            count_of(milliseconds), sizeof(ticks_), ticks_.data(),
                            sizeof(ticks_[0]), VK_QUERY_RESULT_64_BIT | VK_QUERY_RESULT_WAIT_BIT),
                        "read the timers"));
        const std::uint64_t valid = UINT64_MAX >> (kTickBits - timestamp_bits_);  // Clocks wrap.
        const double tick = native_.properties.limits.timestampPeriod * kMillisecondsPerNanosecond;
        for (std::size_t timestamp = 0; timestamp < milliseconds.size(); ++timestamp) {
            milliseconds[timestamp] =
                static_cast<double>((ticks_[timestamp] - ticks_[0]) & valid) * tick;
        }
        return {};
    }

    Result<std::unique_ptr<SwapChain>> create_swap_chain(const NativeWindow& window) override {
        if (!native_.host.swap_chains) {
            return fail(Code::NoDevice,
                        fmt::format("'{}' was opened with no means of drawing in a window",
                                    native_.properties.info.name),
                        "choose the device that drives the display");
        }
        auto swap_chain = std::make_unique<NativeSwapChain>(*wrapped_, swap_chain_);
        BULTI_TRY(swap_chain->start(window, queue_family_));
        return swap_chain;
    }

private:
    struct Slot {
        Unique<VkCommandPool> pool;
        VkCommandBuffer commands = VK_NULL_HANDLE;
        Unique<VkFence> fence;
        Unique<VkQueryPool> timestamps;
        std::uint32_t stale_timestamps = kMaxTimestamps;  ///< So many need a reset before use.
    };

    Result<void> fill_slot(Slot& slot, std::uint32_t queue_family) const {
        const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                           .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                           .queueFamilyIndex = queue_family};
        BULTI_TRY_ASSIGN(slot.pool,
                         native_.create(native_.vkCreateCommandPool, native_.vkDestroyCommandPool,
                                        pool, "create a command pool"));
        const VkFenceCreateInfo fence{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
        BULTI_TRY_ASSIGN(slot.fence, native_.create(native_.vkCreateFence, native_.vkDestroyFence,
                                                    fence, "create a fence"));
        const VkCommandBufferAllocateInfo buffer{
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
            .commandPool = *slot.pool,
            .commandBufferCount = 1};
        return check(native_.vkAllocateCommandBuffers(native_.host.device, &buffer, &slot.commands),
                     "create a command buffer");
    }

    std::unique_ptr<Instance> instance_;
    std::unique_ptr<StoredPipelineCache> cache_;
    std::unique_ptr<WrappedDevice> wrapped_;
    const NativeDevice& native_;
    VkQueue queue_ = VK_NULL_HANDLE;
    std::uint32_t queue_family_ = 0;
    NativeSwapChain* swap_chain_ = nullptr;
    std::uint32_t timestamp_bits_ = 0;
    std::array<Slot, kFramesInFlight> slots_;
    std::array<std::uint64_t, kMaxTimestamps> ticks_{};
};

}  // namespace

Result<std::vector<DeviceInfo>> list_devices() {
    BULTI_TRY_ASSIGN(const std::unique_ptr<Instance> instance, Instance::create({}));
    BULTI_TRY_ASSIGN(const std::vector<Adapter> adapters, instance->adapters());
    std::vector<DeviceInfo> devices;
    devices.reserve(adapters.size());
    for (const Adapter& adapter : adapters) {
        devices.push_back(adapter.properties.info);
    }
    return devices;
}

Result<std::unique_ptr<Queue>> open_queue(const ContextOptions& options) {
    BULTI_TRY_ASSIGN(
        std::unique_ptr<Instance> instance,
        Instance::create(options.on_validation_message, VK_API_VERSION_1_3, options.presents));
    BULTI_TRY_ASSIGN(const std::vector<Adapter> adapters, instance->adapters());
    const std::uint32_t chosen = options.device.value_or(0);
    if (chosen >= adapters.size()) {
        return fail(Code::NoDevice, fmt::format("there is no Vulkan device {}", chosen),
                    fmt::format("the devices are numbered from 0 to {}", adapters.size() - 1));
    }
    BULTI_TRY_ASSIGN(HostDevice host, instance->open(adapters[chosen]));
    std::unique_ptr<StoredPipelineCache> cache;
    if (options.pipeline_store != nullptr) {
        BULTI_TRY_ASSIGN(NativeDevice device, NativeDevice::load(host));
        cache = std::make_unique<StoredPipelineCache>(std::move(device), *options.pipeline_store);
        host.pipeline_cache = cache->handle();
    }
    BULTI_TRY_ASSIGN(std::unique_ptr<WrappedDevice> wrapped, WrappedDevice::create(host));
    auto queue =
        std::make_unique<NativeQueue>(std::move(instance), std::move(cache), std::move(wrapped));
    BULTI_TRY(queue->start(adapters[chosen], options.timings));
    return queue;
}

}  // namespace bulti::gpu::vulkan
