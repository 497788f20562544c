#include "effects/draw/radix_sort.h"

#include "core/assert.h"

namespace bulti::effects {

Result<RadixSort> RadixSort::create(gpu::Device& device, std::uint32_t capacity,
                                    std::optional<SortWorker> worker) {
    RadixSort sort;
    sort.worker_ = worker.value_or(
        device.info().type == gpu::DeviceType::Software ? SortWorker::Thread : SortWorker::Group);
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

Result<void> RadixSort::sort(gpu::CommandList& commands, Pipelines& common,
                             std::uint32_t key_bits) const {
    const std::uint32_t passes = key_bits / hlsl::kSortDigitBits;
    BULTI_ASSERT(passes % 2 == 0, "the result must end up where the input was");
    const bool serial = worker_ == SortWorker::Thread;
    const ShaderId count = serial ? ShaderId::SerialSortCount : ShaderId::SortCount;
    const ShaderId scatter = serial ? ShaderId::SerialSortScatter : ShaderId::SortScatter;

    for (std::uint32_t pass = 0; pass < passes; ++pass) {
        const std::size_t from = pass % 2;
        const std::size_t to = 1 - from;
        const gpu::Bindings bindings{.constants = {commands.stage_constants(
                                         hlsl::SortConstants{pass * hlsl::kSortDigitBits})},
                                     .reads = {*items_[from], *lists_[from]},
                                     .writes = {*offsets_, *items_[to], *lists_[to]}};
        const gpu::Dispatch over_tiles =
            serial ? over_blocks(*lists_[from]) : over_items(*lists_[from]);
        BULTI_TRY(common.dispatch(commands, count, over_tiles, bindings));
        BULTI_TRY(common.dispatch(commands, ShaderId::SortScan, {}, bindings));
        BULTI_TRY(common.dispatch(commands, scatter, over_tiles, bindings));
    }
    commands.make_readable(items());
    commands.make_readable(list());
    return {};
}

}  // namespace bulti::effects
