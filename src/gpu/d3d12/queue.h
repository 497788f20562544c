#pragma once

#include "gpu/context/queue.h"

namespace bulti::gpu::d3d12 {

[[nodiscard]] Result<std::vector<DeviceInfo>> list_devices();
[[nodiscard]] Result<std::unique_ptr<Queue>> open_queue(const ContextOptions& options);

}  // namespace bulti::gpu::d3d12
