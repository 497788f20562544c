// A steady frame makes no heap allocation.
#include "gpu/fixture.h"
#include "support/allocations.h"

namespace bulti::gpu {
namespace {

using SteadyFrame = DeviceTest;

TEST_F(SteadyFrame, AllocatesNothing) {
    // A context of its own, because validation allocates at every call.
    const auto own = must(open_context({.api = api(), .timings = true}));
    Device& plain = own->device();
    const std::string source = std::string(kFullScreen) + R"(
        cbuffer Step : register(b0) { float step; };
        RWStructuredBuffer<float> output : register(u0);
        StructuredBuffer<float> input : register(t0);
        Texture2D<float> picture : register(t1);
        SamplerState taps : register(s0);
        [numthreads(1, 1, 1)] void compute() { output[0] += step; }
        float4 pixel(Varyings from) : SV_Target { return input[0] + picture.Sample(taps, from.uv); })";
    const auto kernel = compute_pipeline(source, plain);
    const auto painter = graphics_pipeline(source, {}, {}, plain);
    const auto total = must(plain.create_buffer({.shader_writable = true}));
    const auto picture = must(plain.create_texture({.format = Format::R32Float}));
    const auto target =
        must(plain.create_texture({.format = Format::Rgba32Float, .render_target = true}));
    const std::array<float, 1> half{0.5F};

    const auto allocations_in_frames = [&](int count) {
        const std::size_t before = testing::allocations_on_this_thread();
        for (int frame = 0; frame < count; ++frame) {
            CommandList& commands = *must(own->begin_frame());
            commands.begin_scope("simulate");
            commands.clear({*total});
            commands.upload(Subresource{*picture}, std::as_bytes(std::span(half)));
            for (int step = 0; step < 600; ++step) {
                commands.dispatch(
                    {*kernel}, {.constants = {commands.stage_constants(2.0F)}, .writes = {*total}});
            }
            commands.end_scope();
            commands.begin_render_pass(
                {.name = "draw", .colors = {{{{*target}}}}, .reads = {*total}});
            commands.draw({*painter, 3},
                          {.reads = {*total, *picture}, .samplers = {must(plain.sampler({}))}});
            commands.end_render_pass();
            must(own->submit());
            must(own->wait_idle());
        }
        return testing::allocations_on_this_thread() - before;
    };
    EXPECT_GT(allocations_in_frames(3), 0);
    EXPECT_EQ(allocations_in_frames(10), 0);
    EXPECT_EQ(must(read_texture(*own, {*target})).get(0, 0).r, 1200.5F);
}

}  // namespace
}  // namespace bulti::gpu
