// A stable sort of (key, value) pairs by their 32-bit keys, with the count on the GPU.
#pragma once

#include "effects/gpu_lists.h"
#include "effects/pipelines.h"

namespace bulti::effects {

class RadixSort {
public:
    [[nodiscard]] static Result<RadixSort> create(gpu::Device& device, std::uint32_t capacity);

    /// The pairs, before sort() and after it.
    [[nodiscard]] gpu::Buffer items() const { return *items_[0]; }
    /// Their hlsl::ListArguments, from make_sort_arguments(). The sort lowers the count by the
    /// items whose key is hlsl::kSortSkipKey.
    [[nodiscard]] gpu::Buffer list() const { return *lists_[0]; }

    /// The first writable registers of gather.hlsli, whose kernels fill items() and list().
    static constexpr std::size_t kGatherTargets = 3;
    [[nodiscard]] std::array<gpu::Resource, gpu::kMaxWriteSlots> gather_targets() const {
        return {items(), list(), *gather_ends_};
    }

    /// Leaves items() and list() readable.
    [[nodiscard]] Result<void> sort(gpu::CommandList& commands, Pipelines& common) const;

private:
    std::array<OwnedBuffer, 2> items_;
    std::array<OwnedBuffer, 2> lists_;
    OwnedBuffer offsets_;
    OwnedBuffer gather_ends_;
};

}  // namespace bulti::effects
