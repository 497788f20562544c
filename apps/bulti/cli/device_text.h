// A device in words.
#pragma once

#include "gpu/device.h"

namespace bulti::tool {

[[nodiscard]] std::string_view type_name(gpu::DeviceType type);

/// Each optional one, and whether the device has it.
[[nodiscard]] std::vector<std::pair<std::string_view, bool>> features_of(
    const gpu::DeviceInfo& device);

/// Indented lines, with all but its name.
[[nodiscard]] std::string describe_device(const gpu::DeviceInfo& device);

}  // namespace bulti::tool
