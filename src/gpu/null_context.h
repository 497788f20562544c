// A context with no API beneath it. It checks every description and command, and runs none.
#pragma once

#include "gpu/context.h"

namespace bulti::gpu {

/// It claims the features and limits of `info`. What is read back from it is zeros.
[[nodiscard]] std::unique_ptr<Context> make_null_context(DeviceInfo info);

}  // namespace bulti::gpu
