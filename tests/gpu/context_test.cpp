// Choosing a device, running frames, lifetimes, limits and timings.
#include "gpu/fixture.h"
#include "gpu/shader_compiler.h"

#include <algorithm>

namespace bulti::gpu {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::Ge;
using ::testing::Gt;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

using Contexts = DeviceTest;

constexpr std::string_view kAddConstant = R"(
cbuffer Step : register(b0) { uint step; };
RWStructuredBuffer<uint> total : register(u0);
[numthreads(1, 1, 1)] void compute() { InterlockedAdd(total[0], step); }
)";

TEST_F(Contexts, TheBestDeviceIsTheDefault) {
    const std::vector<DeviceInfo> devices = must(list_devices(api()));
    ASSERT_FALSE(devices.empty());
    EXPECT_TRUE(std::ranges::is_sorted(devices, {}, &DeviceInfo::type));
    EXPECT_EQ(device().info().name, devices[0].name);
    EXPECT_FALSE(devices[0].name.empty());
    EXPECT_GE(devices[0].max_binding_size, 128U << 20);
    EXPECT_THAT(error_of(open_context({.api = api(), .device = 99})), HasSubstr("[no-device]"));
}

#ifndef _WIN32
TEST_F(Contexts, Direct3DIsRefusedWhereThereIsNone) {
    const auto refusal = ::testing::AllOf(HasSubstr("[no-device]"), HasSubstr("Direct3D 12"));
    EXPECT_THAT(error_of(list_devices(Api::D3d12)), refusal);
    EXPECT_THAT(error_of(open_context({.api = Api::D3d12})), refusal);
    EXPECT_THAT(error_of(make_shader_compiler(Api::D3d12)), refusal);
}
#endif

TEST_F(Contexts, ClosingOneInMidFrameLeaksNothing) {
    std::vector<std::string> messages;
    {
        const auto own =
            must(open_context({.api = api(), .on_validation_message = [&](std::string_view text) {
                                   messages.emplace_back(text);
                               }}));
        const auto pipeline = compute_pipeline(kAddConstant, own->device());
        const auto total = must(own->device().create_buffer({.shader_writable = true}));
        const auto target = must(own->device().create_texture({.render_target = true}));
        must(own->device().sampler({}));
        for (int frame = 0; frame < 3; ++frame) {
            CommandList& commands = *must(own->begin_frame());
            commands.dispatch({*pipeline},
                              {.constants = {commands.stage_constants(1)}, .writes = {*total}});
            commands.begin_render_pass({.colors = {{{{*target}}}}});
        }
        EXPECT_EQ(own->device().current_frame(), 3);
    }
    EXPECT_THAT(messages, IsEmpty());
}

TEST_F(Contexts, ObjectsDestroyedInMidFrameLastUntilItCompletes) {
    const auto total = buffer_of<std::uint32_t>({0});
    for (std::uint32_t frame = 1; frame <= 8; ++frame) {
        CommandList& commands = *must(context().begin_frame());
        EXPECT_LE(device().current_frame() - device().completed_frame(), 2);
        {
            const auto pipeline = compute_pipeline(kAddConstant);
            const auto step = writable_buffer<glm::uvec4>(1);
            const auto target = color_target();
            commands.upload(BufferView{*step}, bytes_of<std::uint32_t>({frame}));
            commands.dispatch({*pipeline}, {.constants = {{{*step}}}, .writes = {*total}});
            commands.begin_render_pass({.colors = {{{{*target}, Load::Clear}}}});
            commands.end_render_pass();
        }
        must(context().submit());
    }
    EXPECT_THAT(read<std::uint32_t>(*total, 1), ElementsAre(36));
    EXPECT_EQ(device().completed_frame(), device().current_frame() - 1);
}

TEST_F(Contexts, MemoryUseFollowsLiveObjects) {
    const MemoryUse before = device().memory_use();
    {
        const auto buffer = writable_buffer<glm::vec3>(1000);
        const auto texture = must(device().create_texture(
            {.kind = TextureKind::Array, .width = 4, .height = 2, .layers = 5, .mips = 3}));
        const auto readback =
            must(device().create_buffer({.size = 4096, .memory = Memory::Readback}));
        EXPECT_EQ(device().memory_use().buffers - before.buffers, 12000);
        EXPECT_EQ(device().memory_use().staging - before.staging, 4096);
        EXPECT_EQ(device().memory_use().textures - before.textures, (8 + 2 + 1) * 5 * 4);
    }
    EXPECT_EQ(device().memory_use().buffers, before.buffers);
    EXPECT_EQ(device().memory_use().textures, before.textures);
}

TEST_F(Contexts, MoreBuffersThanADriverHasAllocationsKeepTheirContents) {
    constexpr std::uint32_t kCount = 4200;
    std::vector<Owned<Buffer>> buffers(kCount);
    std::vector<std::uint32_t> numbers(kCount);
    run_frame([&](CommandList& commands) {
        for (std::uint32_t index = 0; index < kCount; ++index) {
            numbers[index] = index * index;
            buffers[index] = writable_buffer<std::uint32_t>(1);
            commands.upload(BufferView{*buffers[index]}, bytes_of<std::uint32_t>({numbers[index]}));
        }
    });
    std::vector<std::uint32_t> found;
    std::vector<std::uint32_t> expected;
    for (std::uint32_t index = 0; index < kCount; index += 97) {
        found.push_back(read<std::uint32_t>(*buffers[index], 1)[0]);
        expected.push_back(numbers[index]);
    }
    EXPECT_EQ(found, expected);
}

TEST_F(Contexts, StagingShrinksAgainAfterALargeUpload) {
    const auto small_frame = [] {
        run_frame([](CommandList& commands) { EXPECT_TRUE(commands.stage_constants(1).buffer); });
    };
    small_frame();
    const auto large = buffer_of(std::vector<std::uint32_t>(5'000'000));
    EXPECT_GE(device().memory_use().staging, 20'000'000);
    for (int frame = 0; frame < 150; ++frame) {
        small_frame();
    }
    EXPECT_LE(device().memory_use().staging, 2U << 20);
}

TEST_F(Contexts, AnImpossibleAllocationIsAnError) {
    const auto huge = device().create_buffer({.name = "pool", .size = std::uint64_t{1} << 50});
    EXPECT_THAT(error_of(huge), HasSubstr("'pool'"));
    EXPECT_THAT(error_of(device().create_buffer({.stride = 0})), HasSubstr("[bad-value]"));
}

TEST_F(Contexts, ACommandPastALimitFailsItsFrameAndNotTheNext) {
    const auto pipeline = compute_pipeline(kAddConstant);
    const auto total = buffer_of<std::uint32_t>({0});
    const auto target = color_target();
    const auto add = [&](CommandList& commands, std::uint32_t step, std::uint32_t groups) {
        commands.dispatch({*pipeline, {groups, 1, 1}},
                          {.constants = {commands.stage_constants(step)}, .writes = {*total}});
    };
    CommandList& commands = *must(context().begin_frame());
    add(commands, 1, 1);
    add(commands, 10, kMaxGroupsPerAxis + 1);
    add(commands, 100, 1);
    commands.begin_render_pass({.colors = {{{{*target}}}}});
    commands.end_render_pass();
    EXPECT_THAT(error_of(commands.status()), HasSubstr("[over-limit]: a dispatch of 'kernel'"));
    EXPECT_THAT(error_of(context().submit()), HasSubstr("[over-limit]"));

    run_frame([&](CommandList& next) { add(next, 1000, 1); });
    EXPECT_THAT(read<std::uint32_t>(*total, 1), ElementsAre(1001));
}

TEST_F(Contexts, ABindingPastTheLimitIsAnError) {
    const std::uint64_t limit = device().info().max_binding_size;
    if (limit > 256U << 20) {
        GTEST_SKIP() << "a buffer past this device's limit would take too much memory";
    }
    const auto pipeline = compute_pipeline(kAddConstant);
    const auto pool = writable_buffer<std::uint32_t>(limit / 4 + 1, "pool");
    CommandList& commands = *must(context().begin_frame());
    commands.dispatch({*pipeline}, {.constants = {commands.stage_constants(1)}, .writes = {*pool}});
    EXPECT_THAT(error_of(context().submit()), HasSubstr("bytes of 'pool' are bound at once"));
}

TEST_F(Contexts, ScopesAreTimedInOrderAndNest) {
    const auto pipeline = compute_pipeline(kAddConstant);
    const auto total = buffer_of<std::uint32_t>({0});
    const auto target = color_target();
    run_frame([&](CommandList& commands) {
        const Scope frame(commands, "frame");
        {
            const Scope simulate(commands, "simulate");
            commands.dispatch({*pipeline, {1000, 1, 1}},
                              {.constants = {commands.stage_constants(1)}, .writes = {*total}});
        }
        commands.begin_render_pass({.name = "draw", .colors = {{{{*target}, Load::Clear}}}});
        commands.end_render_pass();
    });
    const std::vector timings(context().timings().begin(), context().timings().end());
    ASSERT_THAT(timings,
                ElementsAre(FieldsAre("frame", 0, Gt(0.0)), FieldsAre("simulate", 1, Gt(0.0)),
                            FieldsAre("draw", 1, Ge(0.0))));
    EXPECT_GE(timings[0].milliseconds + 1e-9, timings[1].milliseconds + timings[2].milliseconds);

    run_frame([](CommandList&) {});
    EXPECT_TRUE(context().timings().empty());
}

TEST_F(Contexts, ScopesBeyondTheTimestampsGoUntimed) {
    run_frame([](CommandList& commands) {
        const Scope all(commands, "all");
        for (int index = 0; index < 1100; ++index) {
            const Scope one(commands, "one");
        }
    });
    const std::vector timings(context().timings().begin(), context().timings().end());
    EXPECT_EQ(timings.size(), 1024);
    EXPECT_THAT(timings, Each(::testing::Field(&ScopeTiming::milliseconds, Ge(0.0))));
}

}  // namespace
}  // namespace bulti::gpu
