#include "effects/draw/radix_sort.h"

namespace bulti::effects {

Result<RadixSort> RadixSort::create(gpu::Device& device, std::uint32_t capacity) {
    RadixSort sort;
    for (std::size_t side = 0; side < 2; ++side) {
        BULTI_TRY_ASSIGN(sort.items_[side],
                         create_array<glm::uvec2>(device, "sort items", capacity));
        BULTI_TRY_ASSIGN(sort.lists_[side],
                         create_array<hlsl::ListArguments>(device, "sort list", 1));
    }
    constexpr std::uint32_t kOffsets = (hlsl::kSortMaxTiles + 1) * hlsl::kSortDigits;
    BULTI_TRY_ASSIGN(sort.offsets_, create_array<std::uint32_t>(device, "sort offsets", kOffsets));
    BULTI_TRY_ASSIGN(sort.gather_ends_,
                     create_array<std::uint32_t>(device, "gather ends", hlsl::kMaxSortedMaterials));
    return sort;
}

Result<void> RadixSort::sort(gpu::CommandList& commands, Pipelines& common) const {
    constexpr std::uint32_t kPasses = 32 / hlsl::kSortDigitBits;
    static_assert(kPasses % 2 == 0, "the result must end up where the input was");

    for (std::uint32_t pass = 0; pass < kPasses; ++pass) {
        const std::size_t from = pass % 2;
        const std::size_t to = 1 - from;
        const gpu::Bindings bindings{.constants = {commands.stage_constants(
                                         hlsl::SortConstants{pass * hlsl::kSortDigitBits})},
                                     .reads = {*items_[from], *lists_[from]},
                                     .writes = {*offsets_, *items_[to], *lists_[to]}};
        const gpu::Dispatch over_tiles = over_items(*lists_[from]);
        BULTI_TRY(common.dispatch(commands, ShaderId::SortCount, over_tiles, bindings));
        BULTI_TRY(common.dispatch(commands, ShaderId::SortScan, {}, bindings));
        BULTI_TRY(common.dispatch(commands, ShaderId::SortScatter, over_tiles, bindings));
    }
    commands.make_readable(items());
    commands.make_readable(list());
    return {};
}

}  // namespace bulti::effects
