// The rules that a description must meet on every API, and the limits of the device at hand.
#pragma once

#include "gpu/device.h"

namespace bulti::gpu {

[[nodiscard]] Result<void> check_desc(const BufferDesc& desc);
[[nodiscard]] Result<void> check_desc(const TextureDesc& desc, const DeviceInfo& device);
[[nodiscard]] Result<void> check_desc(const GraphicsPipelineDesc& desc, const DeviceInfo& device);
[[nodiscard]] Result<void> check_desc(const ComputePipelineDesc& desc);

/// The bindings of all stages, each register once. Fails if two stages disagree about one.
[[nodiscard]] Result<std::vector<ShaderBinding>> merge_bindings(const GraphicsPipelineDesc& desc);

}  // namespace bulti::gpu
