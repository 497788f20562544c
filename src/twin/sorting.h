// The radix sort on a device, and its plain twin.
#pragma once

#include "effects/draw/sort/radix_sort.h"
#include "gpu/context.h"

namespace bulti::twin {

/// Keys and values.
using SortItems = std::vector<glm::uvec2>;

/// Random keys with only the bits of `mask`, of which a tenth are to be left out. Each value is its
/// item's index.
[[nodiscard]] SortItems random_items(std::uint32_t count, std::uint32_t mask, std::uint32_t seed);

/// Each value must be its item's index.
[[nodiscard]] SortItems sort_on_cpu(SortItems items);

[[nodiscard]] Result<SortItems> sort_on_device(gpu::Context& context, effects::Runtime& runtime,
                                               const SortItems& items,
                                               std::optional<effects::SortWorker> worker = {});

}  // namespace bulti::twin
