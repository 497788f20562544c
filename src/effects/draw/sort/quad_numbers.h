// Numbers the quads of a sorted list that has meshes in it; see quad_numbers.hlsl.
#pragma once

#include "effects/draw/record_list.h"
#include "effects/draw/sort/radix_sort.h"

namespace bulti::effects {

class QuadNumbers {
public:
    /// `sort` has the records of `chunk`. It leaves its buffers readable.
    [[nodiscard]] Result<void> record(const DrawContext& context, const RecordChunk& chunk,
                                      const RadixSort& sort);

    [[nodiscard]] gpu::Buffer numbered() const { return *numbered_; }
    [[nodiscard]] gpu::Buffer blocks() const { return *blocks_; }
    /// The hlsl::ListArguments of all the quads.
    [[nodiscard]] gpu::Buffer list() const { return *list_; }

private:
    ScratchArray<glm::uvec2> numbered_{"numbers of quads"};
    ScratchArray<std::uint32_t> stretches_{"stretches of quads"};
    ScratchArray<hlsl::ListArguments> list_{"list of quads"};
    ScratchArray<std::uint32_t> blocks_{"blocks of quads"};
};

}  // namespace bulti::effects
