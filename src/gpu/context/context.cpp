// Chooses among the back ends of this build.
#include "gpu/context.h"

#include "gpu/context/back_ends.h"

namespace bulti::gpu {
namespace {

struct QueueFunctions {
    Result<std::vector<DeviceInfo>> (*list_devices)() = nullptr;
    Result<std::unique_ptr<Queue>> (*open_queue)(const ContextOptions& options) = nullptr;
};

Result<QueueFunctions> queue_functions(Api api) {
#define BULTI_TRY_QUEUE(enumerator, name, ...)                           \
    if constexpr (api_info(Api::enumerator).is_built) {                  \
        if (api == Api::enumerator) {                                    \
            return QueueFunctions{name::list_devices, name::open_queue}; \
        }                                                                \
    }
    BULTI_FOR_EACH_API(BULTI_TRY_QUEUE)
#undef BULTI_TRY_QUEUE
    return missing_api(api);
}

}  // namespace

Result<std::vector<DeviceInfo>> list_devices(Api api) {
    BULTI_TRY_ASSIGN(const QueueFunctions functions, queue_functions(api));
    return functions.list_devices();
}

Result<std::unique_ptr<Context>> open_context(const ContextOptions& options) {
    BULTI_TRY_ASSIGN(const QueueFunctions functions, queue_functions(options.api));
    BULTI_TRY_ASSIGN(std::unique_ptr<Queue> queue, functions.open_queue(options));
    constexpr std::size_t kSparePipelines = 256;  // Those of a few large scenes.
    queue->device().keep_spare_pipelines(kSparePipelines);
    return make_context(std::move(queue), options.timings);
}

}  // namespace bulti::gpu
