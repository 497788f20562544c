// A VkInstance of Bulti's own, with validation on request, and the devices that it offers.
#pragma once

#include "gpu/vulkan/native_device.h"

#include <functional>
#include <optional>

namespace bulti::gpu::vulkan {

/// A physical device that Bulti can use.
struct Adapter {
    HostDevice host;  ///< With the features to enable, and no VkDevice yet.
    Properties properties;
    std::uint32_t queue_family = 0;  ///< Has graphics and compute.
    std::uint32_t timestamp_bits = 0;
    bool is_portability_subset = false;  ///< It stands on another API, as MoltenVK does.
};

class Instance {
public:
    using Listener = std::function<void(std::string_view message)>;

    /// Validation runs if there is a listener for its messages. With `presents`, devices that
    /// can have swap chains get them.
    [[nodiscard]] static Result<std::unique_ptr<Instance>> create(
        Listener listener, std::uint32_t api_version = VK_API_VERSION_1_3, bool presents = false);

    explicit Instance(Listener listener) : listener_(std::move(listener)) {}
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance();

    /// Best first, and never empty.
    [[nodiscard]] Result<std::vector<Adapter>> adapters() const;

    /// A device with the adapter's features, those chained to `more_features`, and one queue.
    /// It is destroyed with the instance, which can have only one.
    [[nodiscard]] Result<HostDevice> open(const Adapter& adapter, void* more_features = nullptr);

private:
    Result<void> start(std::uint32_t api_version, bool presents);
    [[nodiscard]] std::optional<Adapter> examine(VkPhysicalDevice physical_device) const;

    Listener listener_;
    HostDevice host_;
    Functions functions_;
    VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

}  // namespace bulti::gpu::vulkan
