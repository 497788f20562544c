#include "effects/runtime/arena.h"

#include "effects/runtime/registers.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr std::uint64_t kWordBytes = sizeof(std::uint32_t);
/// In words. Every element's size divides the first, and the second is also a binding's alignment.
constexpr std::uint64_t kSharedAlignment = 12;
constexpr std::uint64_t kWindowAlignment = 192;
/// Just under what every device can bind.
constexpr std::uint64_t kSharedSegmentWords =
    (std::uint64_t{32} << 20U) / kSharedAlignment * kSharedAlignment;
constexpr std::uint64_t kLargestSharedPool = kSharedSegmentWords / 4;
/// A segment starts with this many words, and one of no more than four times as many is left alone.
constexpr std::uint64_t kSmallestSegment = 5461 * kSharedAlignment;

enum Section : std::uint8_t { Positions, Velocities, Words, Rows };

std::uint32_t block_stride_of(const PoolShape& shape) {
    return hlsl::kBlockWords * (1 + shape.events * shape.events_per_tick);
}

/// Of the tallies, and of the sets' blocks for so many slots.
std::uint64_t tally_words(const PoolShape& shape, std::uint32_t slots) {
    return hlsl::kTallyWords +
           std::uint64_t{divide_rounding_up(slots, hlsl::kSlotsPerBlock)} * block_stride_of(shape);
}

Arena::Placed lay_out(const PoolShape& shape, std::uint64_t first_word, bool is_alone) {
    const std::uint64_t slots = shape.capacity;
    const std::array<std::uint64_t, Arena::kSections> sizes{
        3 * slots, 3 * slots, 3 * slots + tally_words(shape, shape.capacity),
        4 * std::max<std::uint64_t>(shape.list_row(shape.events), is_alone ? 1 : 0)};
    Arena::Placed placed{.shape = shape, .starts = {first_word}};
    for (std::size_t section = 0; section < sizes.size(); ++section) {
        placed.starts[section + 1] =
            placed.starts[section] +
            round_up(sizes[section], is_alone ? kWindowAlignment : kSharedAlignment);
    }
    const auto in_window = [&](Section section) {
        return static_cast<std::uint32_t>(is_alone ? 0 : placed.starts[section]);
    };
    placed.place = {.positions = in_window(Positions) / 3,
                    .velocities = in_window(Velocities) / 3,
                    .ages = in_window(Words),
                    .rows = in_window(Rows) / 4,
                    .capacity = shape.capacity,
                    .tallies = in_window(Words) + 3 * shape.capacity,
                    .block_stride = block_stride_of(shape)};
    return placed;
}

std::uint64_t words_in(const Arena::Placed& placed) {
    return placed.starts.back() - placed.starts.front();
}

bool is_worth_freeing(const ResizableBuffer& buffer) {
    return buffer.size() > 4 * kSmallestSegment * kWordBytes;
}

}  // namespace

Result<ArenaRange> Arena::allocate(const PoolShape& shape) {
    BULTI_TRY_ASSIGN(const Placed placed, place(shape));
    const ArenaRange range = ranges_.insert(placed);
    locations_.resize(std::max<std::size_t>(locations_.size(), range.index + 1));
    locations_[range.index] = {placed.place, placed.segment};
    return range;
}

void Arena::release(ArenaRange range) {
    if (const std::optional<Placed> placed = ranges_.remove(range)) {
        free(*placed);
        // So that the next level can be loaded at once.
        Segment* const segment = segments_[placed->segment].get();
        if (segment != nullptr && segment->used == 0 && is_worth_freeing(segment->buffer)) {
            segment->is_being_emptied = true;
            segment->buffer.drop(device_);
        }
    }
}

Result<Arena::Placed> Arena::place(const PoolShape& shape) {
    if (words_in(lay_out(shape, 0, false)) > kLargestSharedPool) {
        return place_alone(shape);
    }
    for (std::uint32_t index = 0; index < segments_.size(); ++index) {
        const Segment* const segment = segments_[index].get();
        if (segment != nullptr && !segment->sole_pool && !segment->is_being_emptied) {
            if (Result<Placed> placed = place_in(index, shape)) {
                return placed;
            }
        }
    }
    // All are full, or the budget has no room for one of them both before and after it grows.
    const std::uint32_t index = add_segment(kSharedSegmentWords);
    Result<Placed> placed = place_in(index, shape);
    if (!placed) {
        segments_[index].reset();
    }
    return placed;
}

Result<Arena::Placed> Arena::place_in(std::uint32_t index, const PoolShape& shape) {
    Segment& segment = *segments_[index];
    const std::uint64_t words = words_in(lay_out(shape, 0, false));
    const std::optional<std::uint64_t> first = segment.words.allocate(words, 1);
    if (!first) {
        return Failure(Error());
    }
    const auto grow = [&](std::uint64_t end) {
        return segment.buffer.grow(device_, end * kWordBytes, kSharedSegmentWords * kWordBytes,
                                   kSharedAlignment * kWordBytes);
    };
    if (const std::uint64_t end = *first + words;
        end >= kSmallestSegment || !grow(kSmallestSegment)) {
        if (Result<void> grown = grow(end); !grown) {
            segment.words.release(*first, words);
            return Failure(std::move(grown.error()));
        }
    }
    segment.used += words;
    Placed placed = lay_out(shape, *first, false);
    placed.segment = index;
    return placed;
}

Result<Arena::Placed> Arena::place_alone(const PoolShape& shape) {
    Placed placed = lay_out(shape, 0, true);
    for (std::size_t section = 0; section < kSections; ++section) {
        const std::uint64_t bytes =
            (placed.starts[section + 1] - placed.starts[section]) * kWordBytes;
        if (bytes > device_.info().max_binding_size) {
            return fail(Code::OverLimit,
                        fmt::format("{} particles need {} bytes in one binding, and this device "
                                    "takes at most {}",
                                    shape.capacity, bytes, device_.info().max_binding_size),
                        "lower the emitter's rate, lifetime or capacity, or split it into several");
        }
    }
    placed.segment = add_segment(0);
    Segment& segment = *segments_[placed.segment];
    if (Result<void> made = segment.buffer.resize(device_, words_in(placed) * kWordBytes); !made) {
        segments_[placed.segment].reset();
        return Failure(std::move(made.error()));
    }
    segment.used = words_in(placed);
    segment.sole_pool = placed;
    return placed;
}

std::uint32_t Arena::add_segment(std::uint64_t words) {
    auto vacant = std::ranges::find_if(segments_, std::logical_not());
    vacant = vacant != segments_.end() ? vacant : segments_.insert(vacant, nullptr);
    *vacant = std::make_unique<Segment>(Segment{
        ResizableBuffer({.name = "particles", .shader_writable = true, .account = account_}),
        gpu::RangeAllocator(words)});
    return static_cast<std::uint32_t>(vacant - segments_.begin());
}

void Arena::free(const Placed& placed) {
    Segment& segment = *segments_[placed.segment];
    segment.used -= words_in(placed);
    if (!segment.sole_pool) {
        segment.words.release(placed.starts.front(), words_in(placed));
    }
    // One that a frame has used may be drawn from until the next tidy().
    if (segment.used == 0 && !*segment.buffer) {
        segments_[placed.segment].reset();
    }
}

Result<void> Arena::resize(ArenaRange range, std::uint32_t capacity, std::uint32_t slots) {
    const Placed old = (*this)[range];
    PoolShape shape = old.shape;
    shape.capacity = capacity;
    BULTI_TRY_ASSIGN(const Placed placed, place(shape));
    const auto move = [&](Section section, std::uint64_t words_before_in_slots,
                          std::uint64_t words) {
        if (words > 0) {
            moves_.push_back({old.segment, placed.segment,
                              old.starts[section] + words_before_in_slots * old.shape.capacity,
                              placed.starts[section] + words_before_in_slots * capacity, words});
        }
    };
    move(Positions, 0, std::uint64_t{3} * slots);
    move(Velocities, 0, std::uint64_t{3} * slots);
    move(Words, 0, std::uint64_t{2} * slots);
    move(Words, 3, tally_words(shape, slots));
    for (std::uint32_t attribute = 0; attribute < hlsl::kAttributeCount; ++attribute) {
        move(Rows, std::uint64_t{4} * rows_before(shape.attributes, attribute),
             std::uint64_t{4} * shape.attributes[attribute] * slots);
    }
    vacated_.push_back(old);
    *ranges_.find(range) = placed;
    locations_[range.index] = {placed.place, placed.segment};
    return {};
}

Result<void> Arena::tidy(gpu::CommandList& commands, Pipelines& pipelines) {
    bool has_sparse = false;
    for (std::unique_ptr<Segment>& segment : segments_) {
        if (!segment) {
            continue;
        }
        const std::uint64_t words = segment->buffer.size() / kWordBytes;
        const bool is_large = is_worth_freeing(segment->buffer);
        segment->is_being_emptied = is_large && !segment->sole_pool && 4 * segment->used < words;
        has_sparse |= segment->is_being_emptied && segment->used > 0;
        if (segment->used == 0 && (is_large || segment != segments_.front())) {
            segment.reset();
        }
    }
    if (has_sparse) {
        ranges_.for_each([&](ArenaRange range, const Placed& placed) {
            // If the budget has no room for the copy, the pool stays where it is.
            if (segments_[placed.segment]->is_being_emptied) {
                std::ignore = resize(range, placed.shape.capacity, placed.shape.capacity);
            }
        });
    }
    BULTI_TRY(commit(commands, pipelines));
    for (std::unique_ptr<Segment>& segment : segments_) {
        if (segment && std::exchange(segment->is_being_emptied, false) && segment->used == 0) {
            segment.reset();
        }
    }
    return {};
}

Result<void> Arena::commit(gpu::CommandList& commands, Pipelines& pipelines) {
    for (const std::unique_ptr<Segment>& segment : segments_) {
        if (segment) {
            BULTI_TRY(segment->buffer.commit(device_, commands));
        }
    }
    BULTI_TRY(record_moves(commands, pipelines));
    for (const Placed& placed : vacated_) {
        free(placed);
    }
    vacated_.clear();
    return {};
}

// A copy command cannot stay within one buffer, and a kernel cannot bind all of a large pool's.
Result<void> Arena::record_moves(gpu::CommandList& commands, Pipelines& pipelines) {
    while (!moves_.empty()) {
        const Move first = moves_.front();
        const Segment& from = *segments_[first.from_segment];
        const Segment& to = *segments_[first.to_segment];
        tables_.truncate();
        work_.clear();
        std::erase_if(moves_, [&](const Move& move) {
            if (move.from_segment != first.from_segment || move.to_segment != first.to_segment) {
                return false;
            }
            if (from.sole_pool || to.sole_pool) {
                commands.copy({*to.buffer, move.to * kWordBytes},
                              {*from.buffer, move.from * kWordBytes, move.words * kWordBytes});
            } else {
                work_.add(tables_.add(glm::uvec4(move.from, move.to, move.words, 0)), 0,
                          threads_.threads_for(static_cast<std::uint32_t>(move.words)));
            }
            return true;
        });
        const WorkTable work = work_.write(tables_);
        gpu::Bindings bindings{.writes = {*from.buffer, *to.buffer}};
        bindings.reads[T_TABLES] = tables_.stage(commands);
        BULTI_TRY(pipelines.dispatch(commands, {ShaderId::MoveWords}, work, bindings));
    }
    return {};
}

void Arena::make_readable(gpu::CommandList& commands) const {
    for (const std::unique_ptr<Segment>& segment : segments_) {
        if (segment && *segment->buffer) {
            commands.make_readable(*segment->buffer);
        }
    }
}

gpu::BufferView Arena::window(std::uint32_t index, std::size_t section,
                              std::uint32_t stride) const {
    const Segment& segment = *segments_[index];
    gpu::BufferView view{.buffer = *segment.buffer, .stride = stride};
    if (const std::optional<Placed>& pool = segment.sole_pool) {
        view.offset = pool->starts[section] * kWordBytes;
        view.size = pool->starts[section + 1] * kWordBytes - view.offset;
    }
    return view;
}

void Arena::bind(std::uint32_t segment, std::span<gpu::Resource> registers) const {
    registers[ARENA_POSITIONS] = window(segment, Positions, sizeof(hlsl::PackedVector));
    registers[ARENA_VELOCITIES] = window(segment, Velocities, sizeof(hlsl::PackedVector));
    registers[ARENA_WORDS] = window(segment, Words, kWordBytes);
    registers[ARENA_AGES] = window(segment, Words, sizeof(glm::uvec2));
    registers[ARENA_ROWS] = rows_of(segment);
}

gpu::BufferView Arena::rows_of(std::uint32_t segment) const {
    return window(segment, Rows, sizeof(glm::uvec4));
}

}  // namespace bulti::effects
