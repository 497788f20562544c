// When and where particles are born, and what happens when there is no room.
#include "stage.h"

#include "effects/plan/effect_plan.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using Emission = GpuTest;

EmitterDesc steady(double rate, float lifetime = 10) {
    return {
        .name = "steady", .rate = Rate{rate}, .lifetime = {lifetime, lifetime}, .speed = {0, 0}};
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

std::vector<float> birth_times(Stage& stage, float now) {
    std::vector<float> times;
    for (const effects::ParticleRecord& particle : stage.run_to(now, 30).particles()) {
        times.push_back(std::round((now - particle.age) * 1000) / 1000);
    }
    return times;
}

TEST_F(Emission, BurstsRepeatWithinADelayedLoop) {
    EmitterDesc emitter = burst_of(1);
    emitter.bursts = {{.time = 0.1, .count = 1, .interval = 0.3},
                      {.time = 0.2, .count = 1, .interval = 0.05, .cycles = 2}};
    emitter.timing = {.delay = 1, .duration = 0.7, .loop = true};
    Stage looping(emitter);
    EXPECT_EQ(birth_times(looping, 2.45F),
              (std::vector{1.1F, 1.2F, 1.25F, 1.4F, 1.8F, 1.9F, 1.95F, 2.1F}));
    emitter.timing = {};
    Stage endless(emitter);
    EXPECT_EQ(birth_times(endless, 1.05F), (std::vector{0.1F, 0.2F, 0.25F, 0.4F, 0.7F, 1.0F}));
}

TEST_F(Emission, ADurationEndsBirthsAndALoopRepeatsThePath) {
    EmitterDesc emitter = steady(10, 1);
    emitter.timing.duration = 0.5;
    emitter.path = {{0, {0, 0, 0}}, {1, {10, 0, 0}}};
    Stage once(emitter);
    EXPECT_EQ(once.run_to(0.9).particles().size(), 5U);
    EXPECT_EQ(once.run_to(1.41).system.finished().size(), 1U);
    emitter.timing.loop = true;
    for (const effects::ParticleRecord& particle : Stage(emitter).run_to(1.75).particles()) {
        EXPECT_NEAR(particle.position.x, particle.id % 5, 1e-4);
    }
}

TEST_F(Emission, PrewarmStartsAsIfItHadBeenPlaying) {
    EmitterDesc emitter = steady(100, 1);
    emitter.speed = {1, 2};
    const Particles played = Stage(emitter).run_to(1.505).particles();
    emitter.timing.prewarm = 1.505;
    const Particles warm = Stage(emitter).run_to(0).particles();
    ASSERT_EQ(warm.size(), played.size());
    for (std::size_t index = 0; index < warm.size(); ++index) {
        EXPECT_LT(glm::distance(warm[index].position, played[index].position), 1e-4F);
    }
}

TEST_F(Emission, ByDistanceSpacesBirthsEvenlyAtAnySpeed) {
    EmitterDesc emitter = steady(0);
    emitter.rate_per_metre = 10;
    emitter.path = {{0, {0, 0, 0}},       {0.21, {1, 0, 0}},      {0.5, {1, 0, 0}},
                    {0.6, {7.05F, 0, 0}}, {0.6, {507.05F, 0, 0}}, {1, {510, 0, 0}}};
    const Particles particles = Stage(emitter).run_to(1.5, 24).particles();
    EXPECT_EQ(particles.size(), 101U);
    expect_evenly_spaced(particles, 7.05F, 500);
    EXPECT_EQ(particles, Stage(emitter).run_to(1.5, 170).particles());

    emitter.path.clear();
    Stage carried(emitter);
    for (int frame = 1; frame <= 120; ++frame) {
        must(carried.system.move(carried.instance, at({frame / 12.0, 0, 0})));
        carried.step(effects::kFlicksPerSecond / 240);
    }
    EXPECT_GE(carried.particles().size(), 97U);
    expect_evenly_spaced(carried.particles(), 100, 0);
}

TEST_F(Emission, ParticlesInheritTheVelocityOfPathAndInstance) {
    EmitterDesc emitter = steady(100);
    emitter.path = {{0, {0, 0, 0}}, {1, {0, 8, 0}}};
    emitter.inherit_velocity = 0.5F;
    Stage stage(emitter);
    must(stage.system.move(stage.instance, at({3, 0, 0})));
    EXPECT_LT(glm::distance(stage.run_to(0.5).particles().at(20).velocity, {3, 4, 0}), 1e-4F);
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
    emitter.size = 0.01F;
    Stage stage(emitter);
    stage.run_to(0.05, 60).draw({.size = {1280, 720}, .method = effects::DrawMethod::Auto});
    EXPECT_LE(device().memory_use().buffers - before, 64U * 1'000'000);
}

TEST_F(Emission, APositionThatDependsOnTheIdIsNoJourney) {
    EmitterDesc emitter = steady(10);
    emitter.position = expr<glm::vec3>("[id, 0, 0]");
    const std::size_t at_rest = Stage(emitter).run_to(1).particles().size();
    emitter.rate_per_metre = 30;
    EXPECT_EQ(Stage(emitter).run_to(1).particles().size(), at_rest);
}

}  // namespace
}  // namespace bulti::testing
