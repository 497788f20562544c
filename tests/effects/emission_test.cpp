// When and where particles are born, and what happens when there is no room.
#include "stage.h"

#include "effects/emitter_budget.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using Emission = GpuTest;

EmitterDesc steady(double rate, float lifetime = 10) {
    return {.name = "steady", .rate = rate, .speed = {0, 0}, .lifetime = {lifetime, lifetime}};
}

TEST_F(Emission, DoesNotFollowTheFrameRate) {
    for (const double rate : {7.0, 1000.0}) {
        for (const double fps : {15.0, 60.0, 240.0}) {
            const auto count =
                static_cast<double>(Stage(steady(rate)).run_to(2, fps).particles().size());
            EXPECT_NEAR(count, 2 * rate, 1) << rate << " a second at " << fps << " fps";
        }
    }
}

void expect_evenly_spaced(const Particles& particles, float jump_at, float jump) {
    for (const effects::ParticleRecord& particle : particles) {
        const float along = 0.1F * static_cast<float>(particle.id);
        ASSERT_NEAR(particle.position.x, along + (along < jump_at ? 0 : jump), 1e-3) << particle.id;
    }
}

TEST_F(Emission, LeavesNoClumpsAlongAPathAndNothingAlongItsTeleport) {
    EmitterDesc emitter = steady(1000);
    emitter.path = {
        {0, {0, 0, 0}}, {0.5055, {50.55F, 0, 0}}, {0.5055, {550.55F, 0, 0}}, {1, {600, 0, 0}}};
    const Particles particles = Stage(emitter).run_to(1, 30).particles();
    EXPECT_EQ(particles.size(), 1001U);
    expect_evenly_spaced(particles, 50.55F, 500);
}

TEST_F(Emission, LeavesNoClumpsBehindAMovedInstanceAndNothingAlongItsTeleport) {
    Stage stage(steady(1000));
    for (int frame = 1; frame <= 32; ++frame) {
        const float along = 100.0F * static_cast<float>(frame) / 32;
        const float jump = frame > 17 ? 500 : 0;
        if (frame == 18) {
            must(stage.system.teleport(stage.instance, at({100.0F * 17 / 32 + jump, 0, 0})));
        }
        must(stage.system.move(stage.instance, at({along + jump, 0, 0})));
        stage.step(effects::kFlicksPerSecond / 32);
    }
    EXPECT_EQ(stage.particles().size(), 1001U);
    expect_evenly_spaced(stage.particles(), 100.0F * 17 / 32, 500);
}

TEST_F(Emission, AnyNumberCanBeBornInOneFrame) {
    const Particles particles = Stage(burst_of(1'200'000)).run_to(0).particles();
    ASSERT_EQ(particles.size(), 1'200'000U);
    for (std::uint32_t index = 0; index < particles.size(); ++index) {
        ASSERT_EQ(particles[index].id, index);
    }
}

TEST_F(Emission, AFullPoolDropsAndCountsBirthsAndReusesEveryFreedSlot) {
    EmitterDesc emitter = steady(60000);
    emitter.lifetime = {0.05F, 1.5F};
    emitter.capacity = 700;
    Stage stage(emitter);
    for (const double time : {0.5, 1.0, 3.0}) {
        const std::size_t live = stage.run_to(time, 60).particles().size();
        EXPECT_LE(live, 700U);
        EXPECT_GT(live, 660U);  // All but those that died in this tick.
        EXPECT_EQ(stage.system.statistics().live_particles, live);
    }

    emitter = burst_of(1000);
    emitter.bursts.push_back({0.1, 50});
    emitter.capacity = 300;
    Stage bursts(emitter);
    EXPECT_EQ(bursts.run_to(1).particles().back().id, 299U);
    EXPECT_EQ(bursts.system.statistics().dropped_particles, 750U);
}

TEST_F(Emission, ParticlesThatLiveLessThanATickAreCountedRightly) {
    Stage stage(steady(60000, 0.00501F));
    EXPECT_EQ(stage.run_to(0.5, 60).particles().size(), 301U);
    EXPECT_EQ(stage.system.statistics().live_particles, 301U);
    EXPECT_EQ(stage.system.statistics().dropped_particles, 0U);
}

TEST_F(Emission, AnEmitterWithNoParticlesRecordsNothing) {
    EmitterDesc emitter = burst_of(10);
    emitter.lifetime = {0.1F, 0.1F};
    emitter.bursts.push_back({1, 10});
    Stage stage(emitter);
    stage.run_to(0.5);
    EXPECT_EQ(stage.step(effects::kFlicksPerSecond / 60).dispatches, 0U);
    stage.draw({});
    EXPECT_EQ(stage.drawn.draws + stage.drawn.dispatches, 0U);
    EXPECT_EQ(stage.run_to(1.05).particles().size(), 10U);
}

TEST_F(Emission, TooManyParticlesAreRefusedByName) {
    const auto effect = Stage().system.load(EffectDesc{.emitters = {steady(kMaxCapacity, 2)}});
    ASSERT_FALSE(effect);
    EXPECT_EQ(effect.error()[0].code, Code::OverLimit);
    EXPECT_NE(effect.error()[0].message.find("steady"), std::string::npos);
}

TEST_F(Emission, AMillionAdditiveParticlesTakeAtMost64BytesEach) {
    const std::uint64_t before = device().memory_use().buffers;
    EmitterDesc emitter = steady(500000, 2);
    emitter.blend = BlendMode::Additive;
    emitter.size = Curve<float>::constant(0.01F);
    Stage stage(emitter);
    stage.run_to(0.05, 60).draw({.size = {1280, 720}, .method = effects::DrawMethod::Auto});
    EXPECT_LE(device().memory_use().buffers - before, 64U * 1'000'000);
}

}  // namespace
}  // namespace bulti::testing
