// A stable sort of (key, value) pairs by their 32-bit keys, with the count on the GPU.
#pragma once

#include "effects/gpu_lists.h"
#include "effects/pipelines.h"

#include <optional>

namespace bulti::effects {

/// What goes through one tile of the keys.
enum class SortWorker : std::uint8_t { Group, Thread };

class RadixSort {
public:
    /// With no `worker`, it takes the one that suits the device.
    [[nodiscard]] static Result<RadixSort> create(gpu::Device& device, std::uint32_t capacity,
                                                  std::optional<SortWorker> worker = {});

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

    /// By the low `key_bits`, 16 or 32. Leaves items() and list() readable.
    [[nodiscard]] Result<void> sort(gpu::CommandList& commands, Pipelines& common,
                                    std::uint32_t key_bits = 32) const;

private:
    SortWorker worker_ = SortWorker::Group;
    std::array<OwnedBuffer, 2> items_;
    std::array<OwnedBuffer, 2> lists_;
    OwnedBuffer offsets_;
    OwnedBuffer gather_ends_;
};

}  // namespace bulti::effects
