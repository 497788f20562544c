// Playing, and controlling, many instances of an effect.
#include "stage.h"

namespace bulti::testing {
namespace {

using Instances = GpuTest;

EmitterDesc spray(BlendMode blend = BlendMode::Alpha) {
    return {.name = "spray",
            .rate = Rate{100},
            .lifetime = {0.5F, 1},
            .spread = 40,
            .speed = {1, 3},
            .blend = blend};
}

TEST_F(Instances, AOneShotCanBeFiredAgain) {
    EmitterDesc emitter = burst_of(100);
    emitter.lifetime = {2, 2};
    Stage stage(emitter);
    stage.run_to(0.5);
    must(stage.system.retrigger(stage.instance));
    EXPECT_EQ(stage.run_to(1).particles().size(), 200U);
    EXPECT_EQ(stage.run_to(2.25).particles().size(), 100U);
    EXPECT_EQ(stage.run_to(3).particles().size(), 0U);
    must(stage.system.retrigger(stage.instance));
    EXPECT_EQ(stage.run_to(3.5).particles().size(), 100U);
}

TEST_F(Instances, RetriggeringASteadyEffectDoesNotDoubleItsRate) {
    Stage stage(EmitterDesc{.name = "steady", .rate = Rate{100}, .lifetime = {5, 5}});
    stage.run_to(1);
    must(stage.system.retrigger(stage.instance));
    EXPECT_EQ(stage.run_to(2).particles().size(), 202U);
}

TEST_F(Instances, FinishedIsReportedOnceWhenTheLastParticleDies) {
    EmitterDesc early = burst_of(5, "early");
    early.lifetime = {1, 1};
    EmitterDesc late = burst_of(5, "late");
    late.bursts[0].time = 1;
    late.lifetime = {2, 2};
    Stage stage({.emitters = {early, late}});
    std::vector<int> frames;
    for (int frame = 1; frame <= 240; ++frame) {
        stage.step(kFrame);
        frames.insert(frames.end(), stage.system.finished().size(), frame);
    }
    EXPECT_EQ(frames, std::vector{180});
    EXPECT_EQ(stage.system.statistics().live_particles, 0U);
}

TEST_F(Instances, StopLetsParticlesPlayOutAndDestroyRemovesThem) {
    Stage stage(spray());
    const effects::Instance other = must(stage.system.play(stage.effect));
    const std::uint32_t last_id = stage.run_to(1).particles().back().id;
    must(stage.system.stop(stage.instance));
    must(stage.system.destroy(other));
    const Particles rest = stage.run_to(1.25).particles();
    EXPECT_EQ(rest.back().id, last_id);
    EXPECT_EQ(stage.system.statistics().live_particles, rest.size());
    stage.run_to(2);
    ASSERT_EQ(stage.system.finished().size(), 1U);
    EXPECT_EQ(stage.system.finished()[0], stage.instance);
}

TEST_F(Instances, TheyDifferAndEachRepeatsWhateverTheOthersDo) {
    Stage stage(spray());
    stage.run_to(0.307);
    const effects::Instance second = must(stage.system.play(stage.effect));
    stage.run_to(0.6);
    for (int extra = 0; extra < 20; ++extra) {  // Makes the pool grow, with particles in it.
        must(stage.system.play(stage.effect));
    }
    stage.run_to(1.307, 50);

    Stage alone(spray());
    EXPECT_NE(stage.particles_of(second), alone.run_to(1).particles());
    EXPECT_EQ(stage.particles(), alone.run_to(1.307).particles());
    const effects::Instance again = must(alone.system.play(alone.effect, {.seed = 1}));
    EXPECT_EQ(stage.particles_of(second), alone.run_to(2.307).particles_of(again));
}

TEST_F(Instances, SeekingEqualsPlayingAndPausingHoldsStill) {
    Stage stage(spray());
    const effects::Instance other = must(stage.system.play(stage.effect));
    const Particles played = stage.run_to(0.77, 30).particles();
    stage.run_to(2);
    must(stage.system.seek(stage.instance, effects::flicks_from_seconds(0.77)));
    must(stage.system.set_paused(stage.instance, true));
    const Particles others = stage.particles_of(other);
    EXPECT_EQ(stage.run_to(2.5, 60).particles(), played);
    EXPECT_NE(stage.particles_of(other), others);
    must(stage.system.set_paused(stage.instance, false));
    EXPECT_EQ(stage.run_to(2.73).particles(), Stage(spray()).run_to(1).particles());
}

TEST_F(Instances, LookingAwayChangesNothing) {
    Stage watched(spray());
    Stage unwatched(spray());
    for (int second = 1; second <= 3; ++second) {
        EXPECT_GT(sum_of(watched.run_to(second).draw({})).a, 0);
        EXPECT_EQ(sum_of(unwatched.run_to(second).draw({.target = {0, 0, 20}})).a, 0);
    }
    EXPECT_EQ(watched.particles(), unwatched.particles());
}

TEST_F(Instances, AThousandTakeNoMoreDispatchesOrDrawsThanOne) {
    using effects::DrawMethod;
    for (const BlendMode blend : {BlendMode::Alpha, BlendMode::Additive}) {
        const auto work_of = [&](int instances, float rate, DrawMethod method) {
            EmitterDesc emitter = spray(blend);
            emitter.rate = Rate{rate};
            Stage stage(emitter);
            for (int index = 1; index < instances; ++index) {
                must(stage.system.play(stage.effect, {.world_from_effect = at({index % 9, 0, 0})}));
            }
            const std::uint32_t simulated = stage.run_to(0.5).step(kFrame).dispatches;
            stage.draw({.method = method});
            EXPECT_GE(stage.system.statistics().live_particles, 50U * instances);
            return std::tuple(simulated + stage.drawn.dispatches, stage.drawn.draws);
        };
        EXPECT_EQ(work_of(1000, 100, DrawMethod::Quads), work_of(1, 100, DrawMethod::Quads));
        // Auto picks its rasteriser by the number of particles, so the one is given as many.
        EXPECT_EQ(work_of(1000, 100, DrawMethod::Auto), work_of(1, 100'000, DrawMethod::Auto));
    }
}

TEST_F(Instances, AStaleHandleIsAnError) {
    Stage stage(spray());
    const effects::Instance destroyed = must(stage.system.play(stage.effect));
    must(stage.system.destroy(destroyed));
    const effects::Instance successor = must(stage.system.play(stage.effect));
    EXPECT_EQ(stage.system.stop(destroyed).error()[0].code, Code::StaleHandle);
    EXPECT_EQ(stage.system.destroy(destroyed).error()[0].code, Code::StaleHandle);
    EXPECT_TRUE(stage.system.stop(successor));

    stage.run_to(0.2);
    must(stage.system.unload(stage.effect));
    EXPECT_EQ(stage.system.retrigger(successor).error()[0].code, Code::StaleHandle);
    EXPECT_EQ(stage.system.play(stage.effect).error()[0].code, Code::StaleHandle);
    EXPECT_EQ(sum_of(stage.draw({})).a, 0);
    run_frame([&](gpu::CommandList& commands) {
        EXPECT_EQ(stage.system.draw_transparent(commands, {}).error()[0].code, Code::StaleHandle);
    });
}

}  // namespace
}  // namespace bulti::testing
