#include "twin/sorting.h"

#include "gpu/readback.h"
#include "twin/harness.h"

#include <algorithm>
#include <cstring>
#include <random>

namespace bulti::twin {

SortItems random_items(std::uint32_t count, std::uint32_t mask, std::uint32_t seed) {
    std::mt19937 engine(seed);
    SortItems items;
    items.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        items.emplace_back(engine() % 10 == 0 ? hlsl::kSortSkipKey : engine() & mask, index);
    }
    return items;
}

SortItems sort_on_cpu(SortItems items) {
    std::erase_if(items, [](const glm::uvec2& item) { return item.x == hlsl::kSortSkipKey; });
    // Values rise with the index, so this is the order of a stable sort by key.
    std::ranges::sort(items, {}, [](const glm::uvec2& item) { return std::pair(item.x, item.y); });
    return items;
}

Result<SortItems> sort_on_device(gpu::Context& context, effects::Runtime& runtime,
                                 const SortItems& items,
                                 std::optional<effects::SortWorker> worker) {
    const auto count = static_cast<std::uint32_t>(items.size());
    effects::RadixSort sort;
    BULTI_TRY(sort.reserve(runtime, count));
    BULTI_TRY(run_frame(context, [&](gpu::CommandList& commands) {
        commands.upload(gpu::BufferView{sort.items()}, std::as_bytes(std::span(items)));
        return sort.sort(runtime, commands, {.count = count, .worker = worker});
    }));
    hlsl::ListArguments list{};
    BULTI_TRY_ASSIGN(const std::vector<std::byte> list_bytes,
                     gpu::read_buffer(context, {sort.list(), 0, sizeof(list)}));
    std::memcpy(&list, list_bytes.data(), sizeof(list));
    BULTI_TRY_ASSIGN(const std::vector<std::byte> bytes,
                     gpu::read_buffer(context, {sort.items(), 0, count * sizeof(glm::uvec2)}));
    if (list.count > count) {
        return fail(Code::DeviceError, "the sort gave back more items than it was given");
    }
    SortItems sorted(count);
    std::memcpy(sorted.data(), bytes.data(), bytes.size());
    sorted.resize(list.count);
    return sorted;
}

}  // namespace bulti::twin
