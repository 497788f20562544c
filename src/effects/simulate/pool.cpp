#include "effects/simulate/pool.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {

Result<Pool> Pool::create(Arena& arena, const CompiledEmitter& emitter, const PoolSize& size) {
    Result<ArenaRange> range =
        arena.allocate({.capacity = size.reserved,
                        .attributes = size.attributes,
                        .events = static_cast<std::uint32_t>(emitter.events.size()),
                        .events_per_tick = emitter.program.header().events_per_tick});
    if (!range) {
        for (Diagnostic& diagnostic : range.error()) {
            diagnostic.message = fmt::format("emitter '{}': {}", emitter.name, diagnostic.message);
        }
        return Failure(std::move(range.error()));
    }
    return Pool(arena, *range, size);
}

Pool::Pool(Arena& arena, ArenaRange range, const PoolSize& size)
    : range_(&arena, Release{range}),
      size_(&size),
      capacity_(size.reserved),
      mark_{.range = range} {}

void Pool::admit(std::uint64_t births, std::uint64_t recent_births) {
    // Births fill the gaps first, so the end moves only if all that are alive could reach it.
    const auto needed = static_cast<std::uint32_t>(std::min<std::uint64_t>(
        {slots_ + births, std::max<std::uint64_t>(slots_, recent_births), size_->most}));
    mark_.births += births;
    ++mark_.rounds;
    if (needed > capacity_) {
        // With room to spare if the budget has it, and otherwise by as much as it has.
        std::uint32_t growth = std::min(needed + needed / 2, size_->most) - capacity_;
        const std::uint32_t least = std::min(needed - capacity_, capacity_ / 8 + 1);
        while (!resize(capacity_ + growth) && growth > least) {
            growth = std::max(growth > needed - capacity_ ? needed - capacity_ : growth / 2, least);
        }
    } else if (capacity_ > size_->reserved && needed < capacity_ / 4) {
        resize(std::max(2 * needed, size_->reserved));
    }
    slots_ = std::min(needed, capacity_);
}

bool Pool::resize(std::uint32_t capacity) {
    const bool moved = range_->resize(mark_.range, capacity, slots_).has_value();
    capacity_ = moved ? capacity : capacity_;
    return moved;
}

void Pool::empty() {
    slots_ = 0;
    is_empty_ = true;
    if (capacity_ > size_->reserved) {
        resize(size_->reserved);
    }
}

void Pool::restart() {
    slots_ = 0;
    is_empty_ = true;
    has_ids_ = false;
}

void Pool::observe(const Mark& then, std::uint32_t end) {
    if (then.range == mark_.range) {
        slots_ = static_cast<std::uint32_t>(
            std::min<std::uint64_t>(slots_, end + (mark_.births - then.births)));
        reported_rounds_ = then.rounds;
        reported_end_ = end;
    }
}

bool Pool::needs_report(std::uint64_t rounds) const {
    constexpr std::uint32_t kCheapSlots = 2048;
    return mark_.rounds - reported_rounds_ >= rounds &&
           slots_ > 2 * std::max({kCheapSlots, size_->expected, reported_end_});
}

std::uint32_t Pool::take_start_flags() {
    return (std::exchange(is_empty_, false) ? hlsl::kBirthsStartPool : 0) |
           (std::exchange(has_ids_, true) ? 0 : hlsl::kBirthsStartIds);
}

}  // namespace bulti::effects
