// Random sequences of commands on the device, held to a twin on the CPU.
#include "gpu/fixture.h"
#include "support/dice.h"

namespace bulti::gpu {
namespace {

/// Three buffers and three mips of one texture, of one number each, and a twin of them on the CPU.
class RandomCommands : public DeviceTest {
public:
    static constexpr std::uint32_t kCount = 3;

    void record_one(CommandList& commands) {
        const std::uint32_t to = dice.below(kCount);
        const std::uint32_t from = (to + 1 + dice.below(kCount - 1)) % kCount;
        const std::uint32_t number = dice.below(1000);
        const Bindings inputs{.reads = {*buffers[from], mip(from)},
                              .writes = {*buffers[to], mip(to)}};
        const std::uint32_t sum = buffer_values[from] * 3 + mip_values[from];
        switch (dice.below(6)) {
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
    testing::Dice dice{0};
    Owned<Pipeline> kernel = compute_pipeline(source);
    Owned<Pipeline> painter = graphics_pipeline(source, {.targets = {{Format::R32Uint}}});
    std::array<Owned<Buffer>, kCount> buffers;
    Owned<Texture> texture;
    std::array<std::uint32_t, kCount> buffer_values{};
    std::array<std::uint32_t, kCount> mip_values{};
};

TEST_F(RandomCommands, GiveTheTwinsNumbersAndNoHazard) {
    for (std::uint32_t seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        dice = testing::Dice(seed);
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
            for (std::uint32_t left = dice.below(24); left > 0; --left) {
                record_one(commands);
            }
        });
        for (std::uint32_t index = 0; index < kCount; ++index) {
            ASSERT_EQ(read<std::uint32_t>(*buffers[index], 1)[0], buffer_values[index]);
            ASSERT_EQ(read({*texture, index}).get(0, 0).r, static_cast<float>(mip_values[index]));
        }
        ASSERT_EQ(take_validation_messages(), std::vector<std::string>());
    }
}

}  // namespace
}  // namespace bulti::gpu
