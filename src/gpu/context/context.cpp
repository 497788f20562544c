// Chooses among the back ends of this build.
#include "gpu/context.h"

#include "gpu/apis.h"
#include "gpu/d3d12/queue.h"
#include "gpu/vulkan/queue.h"

namespace bulti::gpu {

Result<std::vector<DeviceInfo>> list_devices(Api api) {
#ifdef BULTI_HAS_VULKAN
    if (api == Api::Vulkan) {
        return vulkan::list_devices();
    }
#endif
#ifdef BULTI_HAS_D3D12
    if (api == Api::D3d12) {
        return d3d12::list_devices();
    }
#endif
    return missing_api(api);
}

Result<std::unique_ptr<Context>> open_context(const ContextOptions& options) {
    Result<std::unique_ptr<Queue>> queue = missing_api(options.api);
#ifdef BULTI_HAS_VULKAN
    if (options.api == Api::Vulkan) {
        queue = vulkan::open_queue(options);
    }
#endif
#ifdef BULTI_HAS_D3D12
    if (options.api == Api::D3d12) {
        queue = d3d12::open_queue(options);
    }
#endif
    if (!queue) {
        return Failure(std::move(queue.error()));
    }
    constexpr std::size_t kSparePipelines = 256;  // Those of a few large scenes.
    (*queue)->device().keep_spare_pipelines(kSparePipelines);
    return make_context(std::move(*queue), options.timings);
}

}  // namespace bulti::gpu
