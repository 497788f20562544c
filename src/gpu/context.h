// A device and a queue of Bulti's own, for programs that bring none. It needs no display.
#pragma once

#include "gpu/apis.h"
#include "gpu/blob_store.h"
#include "gpu/command_list.h"
#include "gpu/device.h"
#include "gpu/swap_chain.h"

#include <functional>
#include <optional>

namespace bulti::gpu {

struct ContextOptions {
    Api api = kDefaultApi;
    std::optional<std::uint32_t> device;  ///< An index into list_devices(); the best if absent.
    /// If set, the API's validation runs, synchronisation included, and reports here.
    std::function<void(std::string_view message)> on_validation_message;
    bool timings = false;
    bool presents = false;  ///< Makes ready for create_swap_chain().
    /// Keeps Vulkan's pipeline cache between runs. It must outlive the context.
    BlobStore* pipeline_store = nullptr;
};

struct ScopeTiming {
    std::string_view name;
    std::uint32_t depth = 0;
    double milliseconds = 0.0;
};

class Context {
public:
    virtual ~Context() = default;

    [[nodiscard]] virtual Device& device() = 0;

    /// Starts a frame. Waits only if the GPU is two frames behind. A frame that was begun and
    /// not submitted, because recording failed, is submitted first.
    [[nodiscard]] virtual Result<CommandList*> begin_frame() = 0;
    /// Fails with the command list's status, if recording failed.
    [[nodiscard]] virtual Result<void> submit() = 0;
    [[nodiscard]] virtual Result<void> wait_idle() = 0;

    /// GPU time of each scope of the last completed frame, in recorded order.
    [[nodiscard]] virtual std::span<const ScopeTiming> timings() const = 0;

    /// A context has at most one at a time.
    [[nodiscard]] virtual Result<std::unique_ptr<SwapChain>> create_swap_chain(
        const NativeWindow& window) = 0;
};

/// The devices that Bulti can use, best first.
[[nodiscard]] Result<std::vector<DeviceInfo>> list_devices(Api api);

[[nodiscard]] Result<std::unique_ptr<Context>> open_context(const ContextOptions& options);

}  // namespace bulti::gpu
