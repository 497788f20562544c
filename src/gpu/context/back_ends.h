// What each back end gives a Context. It defines these in its queue.cpp.
#pragma once

#include "gpu/apis.h"
#include "gpu/context/queue.h"

#define BULTI_DECLARE_QUEUE(enumerator, name, ...)                                          \
    namespace bulti::gpu::name {                                                            \
    [[nodiscard]] Result<std::vector<DeviceInfo>> list_devices();                           \
    [[nodiscard]] Result<std::unique_ptr<Queue>> open_queue(const ContextOptions& options); \
    }
BULTI_FOR_EACH_API(BULTI_DECLARE_QUEUE)
#undef BULTI_DECLARE_QUEUE
