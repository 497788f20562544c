// Buffers whose lengths only the GPU knows, and commands that go over them.
#pragma once

#include "effects/shaders/shared.h"
#include "gpu/commands.h"
#include "gpu/device.h"

#include <cstddef>

namespace bulti::effects {

using OwnedBuffer = gpu::Owned<gpu::Buffer>;

/// A structured buffer that kernels write.
template <typename Element>
[[nodiscard]] Result<OwnedBuffer> create_array(gpu::Device& device, std::string_view name,
                                               std::uint64_t count) {
    return device.create_buffer({.name = name,
                                 .size = count * sizeof(Element),
                                 .stride = sizeof(Element),
                                 .shader_writable = true});
}

/// Its words must be cleared before use.
[[nodiscard]] inline Result<OwnedBuffer> create_slot_set(gpu::Device& device, std::string_view name,
                                                         std::uint32_t blocks) {
    return create_array<std::uint32_t>(device, name, std::uint64_t{blocks} * hlsl::kBlockWords);
}

/// Each takes a buffer that holds one hlsl::ListArguments.
[[nodiscard]] inline gpu::Dispatch over_items(gpu::Buffer list) {
    return {.indirect = {list, offsetof(hlsl::ListArguments, groups)}};
}

[[nodiscard]] inline gpu::Dispatch over_blocks(gpu::Buffer list) {
    return {.indirect = {list, offsetof(hlsl::ListArguments, block_groups)}};
}

}  // namespace bulti::effects
