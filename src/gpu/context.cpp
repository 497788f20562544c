// Chooses among the back ends of this build.
#include "gpu/context.h"

#include "gpu/vulkan/queue.h"

namespace bulti::gpu {
namespace {

Result<void> require_backend(Api api) {
    if (api != Api::Vulkan) {
        return fail(Code::NoDevice, "this build of Bulti has no Direct3D 12 back end",
                    "use Vulkan");
    }
    return {};
}

}  // namespace

Result<std::vector<DeviceInfo>> list_devices(Api api) {
    BULTI_TRY(require_backend(api));
    return vulkan::list_devices();
}

Result<std::unique_ptr<Context>> open_context(const ContextOptions& options) {
    BULTI_TRY(require_backend(options.api));
    BULTI_TRY_ASSIGN(std::unique_ptr<Queue> queue, vulkan::open_queue(options));
    return make_context(std::move(queue), options.timings);
}

}  // namespace bulti::gpu
