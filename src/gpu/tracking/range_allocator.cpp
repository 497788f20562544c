#include "gpu/tracking/range_allocator.h"

#include "core/math.h"

#include <algorithm>

namespace bulti::gpu {

std::uint64_t next_block_size(std::uint64_t held, std::uint64_t needed) {
    constexpr std::uint64_t kSmallest = std::uint64_t{1} << 20U;
    constexpr std::uint64_t kLargest = 4 * kLargestInBlock;
    return std::clamp(round_up(std::max(held, needed), kSmallest), kSmallest, kLargest);
}

std::optional<std::uint64_t> RangeAllocator::allocate(std::uint64_t size, std::uint64_t alignment) {
    for (auto gap = gaps_.begin(); gap != gaps_.end(); ++gap) {
        const std::uint64_t offset = round_up(gap->begin, alignment);
        if (offset > gap->end || size > gap->end - offset) {
            continue;
        }
        const Gap padding{gap->begin, offset};
        gap->begin = offset + size;
        if (gap->begin == gap->end) {
            gap = gaps_.erase(gap);
        }
        if (padding.begin != padding.end) {
            gaps_.insert(gap, padding);
        }
        return offset;
    }
    return std::nullopt;
}

void RangeAllocator::release(std::uint64_t offset, std::uint64_t size) {
    Gap freed{offset, offset + size};
    auto next = std::ranges::lower_bound(gaps_, offset, {}, &Gap::begin);
    if (next != gaps_.end() && next->begin == freed.end) {
        freed.end = next->end;
        next = gaps_.erase(next);
    }
    if (next != gaps_.begin() && std::prev(next)->end == freed.begin) {
        std::prev(next)->end = freed.end;
    } else {
        gaps_.insert(next, freed);
    }
}

bool RangeAllocator::unused() const {
    return gaps_.size() == 1 && gaps_[0].end - gaps_[0].begin == capacity_;
}

}  // namespace bulti::gpu
