// Bringing results to the CPU. Each call records a frame of its own and waits for it.
#pragma once

#include "core/image.h"
#include "gpu/context.h"

namespace bulti::gpu {

/// `source.size` must be given.
[[nodiscard]] Result<std::vector<std::byte>> read_buffer(Context& context,
                                                         const BufferView& source);

/// 8-bit formats keep their bytes and encoding; every other format becomes Encoding::Float32.
/// A volume's slices are stacked from top to bottom.
[[nodiscard]] Result<Image> read_texture(Context& context, const Subresource& source);

}  // namespace bulti::gpu
