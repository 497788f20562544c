#include "effects/draw/sort/radix_sort.h"

#include "core/assert.h"
#include "effects/runtime/registers.h"

#include <cstddef>

namespace bulti::effects {

Result<void> RadixSort::reserve(Runtime& runtime, std::uint32_t capacity) {
    for (std::size_t side = 0; side < 2; ++side) {
        BULTI_TRY(items_[side].reserve(runtime, capacity));
        BULTI_TRY(lists_[side].reserve(runtime, 1));
    }
    const std::uint32_t tiles =
        std::min(capacity / hlsl::kSortMinTileSize + 1, hlsl::kSortMaxTiles);
    BULTI_TRY(offsets_.reserve(
        runtime,
        std::uint64_t{round_up(tiles, hlsl::kSerialSortGroupSize) + 1} * hlsl::kSortDigits));
    return {};
}

Result<void> RadixSort::sort(Runtime& runtime, gpu::CommandList& commands,
                             const Options& options) const {
    const std::uint32_t passes = options.key_bits / hlsl::kSortDigitBits;
    BULTI_ASSERT(passes % 2 == 0, "the result must end up where the input was");
    const bool is_software = runtime.device.info().type == gpu::DeviceType::Software;
    const bool serial = options.worker ? options.worker == SortWorker::Thread : is_software;
    const ShaderVariant count{serial ? ShaderId::SerialSortCount : ShaderId::SortCount};
    const ShaderVariant scan{serial ? ShaderId::SerialSortScan : ShaderId::SortScan};
    const gpu::Dispatch over_digits{.groups = {serial ? 1 : hlsl::kSortDigits, 1, 1}};
    const ShaderVariant scatter{serial ? ShaderId::SerialSortScatter : ShaderId::SortScatter};

    for (std::uint32_t pass = 0; pass < passes; ++pass) {
        const std::size_t from = pass % 2;
        const std::size_t to = 1 - from;
        gpu::BufferView list{*lists_[from]};
        if (pass == 0 && options.count) {
            const hlsl::ListArguments known = hlsl::make_sort_arguments(*options.count);
            list = commands.stage_array(std::span(&known, 1));
        }
        const gpu::Bindings bindings{.constants = {commands.stage_constants(
                                         hlsl::SortConstants{pass * hlsl::kSortDigitBits})},
                                     .reads = {*items_[from], list},
                                     .writes = {*offsets_, *items_[to], *lists_[to]}};
        const gpu::Dispatch over_tiles{
            .indirect = {list.buffer,
                         list.offset + (serial ? offsetof(hlsl::ListArguments, serial_groups)
                                               : offsetof(hlsl::ListArguments, groups))}};
        BULTI_TRY(runtime.pipelines.dispatch(commands, count, over_tiles, bindings));
        BULTI_TRY(runtime.pipelines.dispatch(commands, scan, over_digits, bindings));
        BULTI_TRY(runtime.pipelines.dispatch(commands, scatter, over_tiles, bindings));
    }
    commands.make_readable(items());
    commands.make_readable(list());
    return {};
}

}  // namespace bulti::effects
