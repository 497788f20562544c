// What a frame costs, in things that can be counted.
#include "stage.h"
#include "support/allocations.h"

namespace bulti::testing {
namespace {

using effects::DrawMethod;
using Cost = GpuTest;

TEST_F(Cost, ASteadyFrameAllocatesNothing) {
    // A context of its own, because validation allocates at every call.
    const auto own = must(gpu::open_context({.api = api()}));
    effects::EffectSystem system(own->device(), shaders());
    const effects::Effect effect = must(system.load(EffectDesc{
        .emitters = {{.name = "puff", .lifetime = 0.2F, .on_death = {{.emitter = "spark"}}},
                     {.name = "spark",
                      .lifetime = 0.2F,
                      .blend = BlendMode::Additive,
                      .sort = false,
                      .light = ParticleLightDesc{}}}}));
    const effects::Instance moving = must(system.play(effect));
    must(system.play(effect));
    effects::View view = Shot{}.view();
    view.targets.depth = gpu::Format::None;
    const auto target = must(own->device().create_texture(
        {.format = view.targets.colors[0], .width = 64, .height = 64, .render_target = true}));

    const auto allocations_in_frames = [&](int count) {
        const std::size_t before = allocations_on_this_thread();
        for (int frame = 0; frame < count; ++frame) {
            gpu::CommandList& commands = *must(own->begin_frame());
            must(system.move(moving, at({frame % 2, 0, 0})));
            system.advance(effects::kFlicksPerSecond / 50);
            must(system.simulate(commands));
            must(system.gather_lights(commands));
            for (const DrawMethod method : {DrawMethod::Quads, DrawMethod::Compute}) {
                view.method = method;
                const effects::PreparedView prepared = must(system.prepare(commands, view));
                commands.begin_render_pass(
                    {.name = "draw", .colors = {{{.view = {*target}, .load = gpu::Load::Clear}}}});
                must(system.draw_transparent(commands, prepared));
                commands.end_render_pass();
            }
            must(own->submit());
            must(own->wait_idle());
        }
        return allocations_on_this_thread() - before;
    };
    EXPECT_GT(allocations_in_frames(30), 0U);
    EXPECT_EQ(allocations_in_frames(20), 0U);
    EXPECT_GT(system.statistics().live_particles, 60U);
}

TEST_F(Cost, AFewParticlesInALargePoolAreDrawnAsInASmallOne) {
    const auto dispatches_with = [](std::uint32_t capacity) {
        Stage stage(EmitterDesc{.capacity = capacity, .blend = BlendMode::Additive});
        stage.run_to(0.5).draw({.size = {320, 180}, .method = DrawMethod::Auto});
        return stage.drawn.dispatches;
    };
    EXPECT_EQ(dispatches_with(1'000'000), dispatches_with(100));
}

TEST_F(Cost, TheLastOfTenMillionParticlesIsDrawn) {
    EmitterDesc emitter = square("crowd", {}, 4, glm::vec4(1));
    emitter.blend = BlendMode::Additive;
    emitter.path = {{0, {500, 0, 0}}, {0.01, {0, 0, 0}}};
    emitter.bursts = {{0, 10'000'000}, {0.02, 1}};
    Stage stage(emitter);
    const Image image =
        stage.run_to(0.04).draw({.ortho_height = 64, .method = DrawMethod::Compute});
    EXPECT_EQ(sum_of(image).r, 16);
    EXPECT_EQ(stage.system.statistics().live_particles, 10'000'001U);
}

}  // namespace
}  // namespace bulti::testing
