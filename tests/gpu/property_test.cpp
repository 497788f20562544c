// Random sequences, held to plain models.
#include "gpu/fixture.h"
#include "gpu/tracking/range_allocator.h"
#include "gpu/tracking/state_tracker.h"

#include <rapidcheck.h>

#include <algorithm>
#include <map>

namespace bulti::gpu {
namespace {

/// From 0 to one less than `count`, whatever size RapidCheck is at.
std::uint32_t pick(std::size_t count) {
    return *rc::gen::resize(100, rc::gen::inRange(0U, static_cast<std::uint32_t>(count)));
}

constexpr std::uint32_t kMips = 4;
constexpr std::uint32_t kLayers = 3;

/// One texture as a GPU would see it, which knows of nothing but the barriers that it is sent.
class TextureModel {
public:
    void apply(std::span<const Barrier> barriers) {
        std::array<int, kCells> touches{};
        for (const Barrier& barrier : barriers) {
            RC_ASSERT(barrier.before != barrier.after || is_write(barrier.after));
            for (const std::uint32_t cell : cells_of(barrier.texture)) {
                RC_ASSERT(++touches[cell] == 1);
                RC_ASSERT(access_[cell] == barrier.before);
                access_[cell] = barrier.after;
                written_[cell] = false;
            }
        }
    }

    void run(const TextureRange& range, Access access) {
        for (const std::uint32_t cell : cells_of(range)) {
            RC_ASSERT(access_[cell] == access);
            RC_ASSERT(!written_[cell]);
            written_[cell] = is_write(access);
        }
    }

private:
    static constexpr std::size_t kCells = std::size_t{kMips} * kLayers;

    static std::vector<std::uint32_t> cells_of(const TextureRange& range) {
        std::vector<std::uint32_t> cells(std::size_t{range.mips} * range.layers);
        for (std::uint32_t index = 0; index < cells.size(); ++index) {
            cells[index] = (range.first_layer + index / range.mips) * kMips + range.first_mip +
                           index % range.mips;
        }
        return cells;
    }

    std::array<Access, kCells> access_{};
    std::array<bool, kCells> written_{};  ///< Since the last barrier.
};

TextureRange pick_range(TextureObject& texture) {
    const std::uint32_t mip = pick(kMips);
    const std::uint32_t layer = pick(kLayers);
    return {&texture, mip, 1 + pick(kMips - mip), layer, 1 + pick(kLayers - layer)};
}

TEST(StateTracker, EveryUseFindsItsStateAndNoBarrierIsNeedless) {
    EXPECT_TRUE(rc::check([] {
        constexpr std::array kAccesses{Access::Readable, Access::CopySource, Access::ShaderWrite,
                                       Access::CopyDestination, Access::ColorTarget};
        TextureObject texture;
        texture.desc = {.layers = kLayers, .mips = kMips};
        texture.states.resize(std::size_t{kMips} * kLayers);
        StateTracker tracker;
        TextureModel model;
        for (std::uint32_t left = pick(40); left > 0; --left) {
            const TextureRange range = pick_range(texture);
            const Access access = kAccesses[pick(kAccesses.size())];
            if (pick(3) == 0) {
                tracker.settle(range, access);
                continue;
            }
            tracker.use(range, access);
            model.apply(tracker.flush());
            model.run(range, access);
        }
        tracker.settle(whole(texture), Access::Readable);
        model.apply(tracker.flush());
        model.run(whole(texture), Access::Readable);

        tracker.use(pick_range(texture), Access::ShaderWrite);
        RC_ASSERT(tracker.flush().size() == 1U);
    }));
}

TEST(RangeAllocator, RangesAreAlignedNeverOverlapAndAllComeBack) {
    EXPECT_TRUE(rc::check([] {
        constexpr std::uint64_t kCapacity = 1000;
        RangeAllocator allocator(kCapacity);
        std::vector<bool> taken(kCapacity);
        std::map<std::uint64_t, std::uint64_t> live;
        const auto mark = [&](std::uint64_t offset, std::uint64_t size, bool value) {
            std::fill_n(taken.begin() + static_cast<std::ptrdiff_t>(offset), size, value);
        };
        const auto fits = [&](std::uint64_t offset, std::uint64_t size) {
            const auto first = taken.begin() + static_cast<std::ptrdiff_t>(offset);
            return offset + size <= kCapacity &&
                   std::count(first, first + static_cast<std::ptrdiff_t>(size), true) == 0;
        };
        for (std::uint32_t left = pick(60); left > 0; --left) {
            if (!live.empty() && pick(3) == 0) {
                const auto victim = std::next(live.begin(), pick(live.size()));
                allocator.release(victim->first, victim->second);
                mark(victim->first, victim->second, false);
                live.erase(victim);
                continue;
            }
            const std::uint64_t size = 1 + pick(150);
            const std::uint64_t alignment = 1U << pick(7);
            std::uint64_t first_fit = 0;
            while (first_fit < kCapacity && !fits(first_fit, size)) {
                first_fit += alignment;
            }
            const auto offset = allocator.allocate(size, alignment);
            RC_ASSERT(offset.value_or(kCapacity) == std::min(first_fit, kCapacity));
            if (offset) {
                mark(*offset, size, true);
                live[*offset] = size;
            }
        }
        for (const auto& [offset, size] : live) {
            RC_ASSERT(!allocator.unused());
            allocator.release(offset, size);
        }
        RC_ASSERT(allocator.unused());
    }));
}

}  // namespace
}  // namespace bulti::gpu
