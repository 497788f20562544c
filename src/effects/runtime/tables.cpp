#include "effects/runtime/tables.h"

#include <algorithm>
#include <bit>

namespace bulti::effects {

WorkTable WorkList::write(Tables& tables) {
    if (jobs_.empty()) {
        return {};
    }
    // Rounding a job up to whole blocks then leaves at most one unit in so many idle.
    constexpr std::uint64_t kBlocksPerJob = 16;
    const std::uint64_t size =
        std::bit_floor(std::max<std::uint64_t>(units_ / (kBlocksPerJob * jobs_.size()), 1));
    const auto shift = static_cast<std::uint32_t>(
        std::max(std::countr_zero(size), all_units_ != 0 ? std::countr_zero(all_units_) : 0));
    WorkTable table{.constants = {.first_row = tables.size(), .block_shift = shift}};
    for (Job& job : jobs_) {
        const std::uint32_t blocks = (job.units + (1U << shift) - 1) >> shift;
        job.first_unit = table.units;
        for (std::uint32_t block = 0; block < blocks; ++block) {
            tables.append<glm::uvec4>() = {job.subject, job.detail, block << shift,
                                           blocks << shift};
        }
        table.constants.blocks += blocks;
        table.units += blocks << shift;
    }
    return table;
}

}  // namespace bulti::effects
