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

/// Three buffers and three mips of one texture, of one number each, and a twin of them on the CPU.
class RandomCommands : public DeviceTest {
public:
    static constexpr std::uint32_t kCount = 3;

    void record_one(CommandList& commands) {
        const std::uint32_t to = pick(kCount);
        const std::uint32_t from = (to + 1 + pick(kCount - 1)) % kCount;
        const std::uint32_t number = pick(1000);
        const Bindings inputs{.reads = {*buffers[from], mip(from)},
                              .writes = {*buffers[to], mip(to)}};
        const std::uint32_t sum = buffer_values[from] * 3 + mip_values[from];
        switch (pick(6)) {
            case 0:
                commands.upload(BufferView{*buffers[to]}, bytes_of<std::uint32_t>({number}));
                buffer_values[to] = number;
                break;
            case 1:
                commands.copy({*buffers[to]}, BufferView{*buffers[from]});
                buffer_values[to] = buffer_values[from];
                break;
            case 2:
                upload_mip(commands, to, number);
                break;
            case 3:
                commands.dispatch({*kernel}, inputs);
                buffer_values[to] += sum;
                mip_values[to] = sum % 1000;
                break;
            case 4:
                commands.begin_render_pass({.colors = {{{mip(to)}}}, .reads = inputs.reads});
                commands.draw({*painter, 3}, inputs);
                commands.end_render_pass();
                mip_values[to] = sum % 999;
                break;
            default:
                commands.make_readable(*texture);
                commands.clear({*buffers[to]});
                buffer_values[to] = 0;
        }
    }

    void upload_mip(CommandList& commands, std::uint32_t level, std::uint32_t number) {
        commands.upload(Subresource{*texture, level}, bytes_of(std::vector(4U >> level, number)));
        mip_values[level] = number;
    }

    [[nodiscard]] TextureView mip(std::uint32_t level) const { return {*texture, level, 1}; }

    const std::string source = std::string(kFullScreen) + R"(
        StructuredBuffer<uint> from_buffer : register(t0);
        Texture2D<uint> from_mip : register(t1);
        RWStructuredBuffer<uint> to_buffer : register(u0);
        RWTexture2D<uint> to_mip : register(u1);
        uint sum() { return from_buffer[0] * 3 + from_mip.Load(int3(0, 0, 0)); }
        [numthreads(1, 1, 1)] void compute() { to_buffer[0] += sum(); to_mip[uint2(0, 0)] = sum() % 1000; }
        uint pixel() : SV_Target { return sum() % 999; })";
    Owned<Pipeline> kernel = compute_pipeline(source);
    Owned<Pipeline> painter = graphics_pipeline(source, {.targets = {{Format::R32Uint}}});
    std::array<Owned<Buffer>, kCount> buffers;
    Owned<Texture> texture;
    std::array<std::uint32_t, kCount> buffer_values{};
    std::array<std::uint32_t, kCount> mip_values{};
};

TEST_F(RandomCommands, GiveTheTwinsNumbersAndNoHazard) {
    EXPECT_TRUE(rc::check([&] {
        texture = must(device().create_texture({.format = Format::R32Uint,
                                                .width = 4,
                                                .mips = kCount,
                                                .render_target = true,
                                                .shader_writable = true}));
        run_frame([&](CommandList& commands) {
            for (std::uint32_t index = 0; index < kCount; ++index) {
                buffers[index] = writable_buffer<std::uint32_t>(1);
                commands.clear({*buffers[index]});
                buffer_values[index] = 0;
                upload_mip(commands, index, index + 1);
            }
            for (std::uint32_t left = pick(24); left > 0; --left) {
                record_one(commands);
            }
        });
        for (std::uint32_t index = 0; index < kCount; ++index) {
            RC_ASSERT(read<std::uint32_t>(*buffers[index], 1)[0] == buffer_values[index]);
            RC_ASSERT(read({*texture, index}).get(0, 0).r == static_cast<float>(mip_values[index]));
        }
        RC_ASSERT(take_validation_messages() == std::vector<std::string>());
    }));
}

}  // namespace
}  // namespace bulti::gpu
