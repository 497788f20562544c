// What a device cannot do, in the same words on every API.
#pragma once

#include "gpu/device.h"

namespace bulti::gpu {

[[nodiscard]] std::uint64_t first_mip_bytes(const TextureDesc& desc);

[[nodiscard]] Failure unusable_format(const TextureDesc& desc);
[[nodiscard]] Failure too_large(const TextureDesc& desc);
[[nodiscard]] Failure too_large(const BufferDesc& desc, std::uint64_t most_bytes);
/// `use` is such as "draw to".
[[nodiscard]] Failure unusable_format(const GraphicsPipelineDesc& desc, Format format,
                                      std::string_view use);
[[nodiscard]] Failure unusable_samples(const GraphicsPipelineDesc& desc);

/// Such as "cannot create the buffer 'name'". `name` may be empty.
[[nodiscard]] std::string failed_action(std::string_view action, std::string_view name);
[[nodiscard]] Failure out_of_memory(const std::string& failed_action);

}  // namespace bulti::gpu
