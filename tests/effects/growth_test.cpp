// Pools grow to hold every birth, and no frame has more than a bounded amount of work.
#include "stage.h"

namespace bulti::testing {
namespace {

using Growth = GpuTest;

EffectDesc lively_bounce() {
    EmitterDesc ball = burst_of(50, "ball");
    ball.position = glm::vec3(0, 0.1F, 0);
    ball.direction = glm::vec3(0, 1, 0);
    ball.spread = 20;
    ball.speed = {5, 12};
    ball.collision = CollisionDesc{.bounce = 1, .friction = 0};
    ball.on_collision = {{.emitter = "spark", .count = 20}};
    return {.emitters = {ball, {.name = "spark", .lifetime = 10, .trail = TrailDesc{}}},
            .colliders = {{}, {.position = glm::vec3(0, 0.3F, 0), .normal = {0, -1, 0}}}};
}

TEST_F(Growth, AnEmitterAtThreeHundredMetresASecondLosesNothing) {
    Stage stage(EmitterDesc{
        .name = "jet", .rate = Rate{0}, .rate_per_metre = 100, .lifetime = 10, .speed = 0});
    stage.step(0);
    for (int frame = 1; frame <= 60; ++frame) {
        must(stage.system.move(stage.instance, at({5 * frame, 0, 0})));
        stage.step(kFrame);
    }
    const Particles particles = stage.particles();
    EXPECT_NEAR(static_cast<double>(particles.size()), 30'000, 1);
    EXPECT_EQ(stage.system.statistics().dropped_particles, 0U);
    for (const effects::ParticleRecord& particle : particles) {
        ASSERT_NEAR(particle.position.x, particle.id / 100.0, 0.02) << particle.id;
    }
}

TEST_F(Growth, ARateWithNoBoundIsPlayedInFull) {
    Stage stage(EmitterDesc{.name = "rising",
                            .rate = Rate{.expression = expr("20000 * time").expression},
                            .lifetime = 10});
    EXPECT_NEAR(static_cast<double>(stage.run_to(2, 60).particles().size()), 40'000, 400);
    EXPECT_EQ(stage.system.statistics().dropped_particles, 0U);
}

TEST_F(Growth, ChangesNoParticleWheneverReportsArrive) {
    EffectDesc roomy = lively_bounce();
    roomy.emitters[1].capacity = 30'000;
    const Particles expected = Stage(roomy).run_to(0.8, 60).particles();
    EXPECT_GT(expected.size(), 15'000U);
    // Each frame's report arrives before the next, so one long frame has had none.
    for (const double fps : {0.0, 7.0, 60.0}) {
        Stage stage(lively_bounce());
        EXPECT_TRUE(stage.run_to(0.8, fps).particles() == expected) << fps;
        EXPECT_EQ(stage.system.statistics().dropped_particles, 0U);
    }
}

TEST_F(Growth, StopsAtTheBudgetAndTheDropNamesItsEmitter) {
    constexpr std::uint64_t kBudget = 2U << 20U;
    Stage stage(shaders(), {.effects = kBudget});
    stage.instance = must(stage.system.play(must(stage.system.load(lively_bounce()))));
    const Particles sparks = only(stage.run_to(0.8, 60).particles(), 1);
    EXPECT_GT(sparks.size(), 1000U);
    EXPECT_LE(stage.system.statistics().effect_memory, kBudget);
    ASSERT_EQ(stage.system.drops().size(), 1U);
    EXPECT_STREQ(stage.system.drops()[0].emitter, "spark");
    EXPECT_EQ(sparks.size() + stage.system.drops()[0].particles,
              only(Stage(lively_bounce()).run_to(0.8, 60).particles(), 1).size());
}

TEST_F(Growth, IsGivenBackOnceTheParticlesHaveDied) {
    const std::vector<PropertyDesc> properties{{"flow", ValueType::Number, glm::vec4(10)}};
    Stage stage({.properties = properties,
                 .emitters = {{.name = "tap",
                               .rate = Rate{.expression = expr("flow", properties).expression},
                               .lifetime = 0.2F}}});
    const std::uint64_t before = stage.run_to(0.1, 60).system.statistics().effect_memory;
    must(stage.system.set_property(stage.instance, "flow", std::array{2e6F}));
    EXPECT_GT(stage.run_to(0.4, 60).system.statistics().effect_memory, before + (10U << 20U));
    must(stage.system.set_property(stage.instance, "flow", std::array{10.0F}));
    EXPECT_LT(stage.run_to(1.2, 60).system.statistics().effect_memory, before + (1U << 20U));
}

TEST_F(Growth, IsGivenBackByAnInstanceThatHasFinished) {
    Stage stage(EmitterDesc{.name = "spike",
                            .rate = Rate{.expression = expr("time * 1e7").expression},
                            .timing = {.duration = 0.2},
                            .lifetime = 0.2F});
    EXPECT_GT(stage.run_to(0.2, 60).system.statistics().effect_memory, 5U << 20U);
    EXPECT_LT(stage.run_to(0.6, 60).system.statistics().effect_memory, 1U << 20U);
}

TEST_F(Growth, ALongSeekOfCollisionsWaitsForCountsAndStaysSmall) {
    EmitterDesc rocks = burst_of(200, "rocks");
    rocks.position = glm::vec3(0, 1, 0);
    rocks.gravity = glm::vec3(0, -9.8F, 0);
    rocks.collision = CollisionDesc{.bounce = 0.3F};
    rocks.on_collision = {{.emitter = "chips", .count = 4}};
    EmitterDesc chips = rocks;
    chips.name = "chips";
    chips.position = glm::vec3(0);
    chips.bursts = {};
    chips.speed = 2;
    chips.on_collision[0].emitter = "dust";
    const EffectDesc desc{.emitters = {rocks, chips, {.name = "dust"}}, .colliders = {{}}};
    Stage stage(desc);
    stage.step(2 * effects::kFlicksPerSecond);
    while (stage.system.is_catching_up()) {
        ASSERT_LT(stage.system.statistics().effect_memory, 128U << 20U);
        stage.step(0);
    }
    EXPECT_GT(only(stage.particles(), 2).size(), 1000U);
    EXPECT_TRUE(stage.particles() == Stage(desc).run_to(2, 60).particles());
}

TEST_F(Growth, DropsAreCountedHoweverOftenAFrameSimulates) {
    Stage stage(
        EmitterDesc{.name = "tight", .bursts = {{0.3, 20}}, .capacity = 10, .lifetime = 0.05F});
    run_frame([&](gpu::CommandList& commands) {
        for (int tick = 0; tick < 30; ++tick) {
            stage.system.advance(kFrame);
            must(stage.system.simulate(commands));
        }
    });
    EXPECT_EQ(stage.system.statistics().dropped_particles, 10U);
}

using BoundedFrames = GpuTest;

TEST_F(BoundedFrames, APrewarmTakesOneRoundAndGivesWhatPlayingWould) {
    for (const bool coasts : {true, false}) {
        EmitterDesc emitter{
            .name = "fire", .rate = Rate{100}, .lifetime = {1, 2}, .spread = 40, .drag = 1};
        if (!coasts) {
            emitter.forces = {{.type = ForceType::Vortex}};
        }
        const Particles played = Stage(emitter).run_to(5).particles();
        emitter.timing.prewarm = 5;
        Stage stage(emitter);
        EXPECT_LE(stage.step(0).dispatches, 4U);
        EXPECT_FALSE(stage.system.is_catching_up());
        const Particles warmed = stage.particles();
        ASSERT_EQ(warmed.size(), played.size());
        for (std::size_t index = 0; index < played.size(); ++index) {
            ASSERT_EQ(warmed[index].id, played[index].id);
            ASSERT_LT(glm::distance(warmed[index].position, played[index].position), 1e-4F);
        }
    }
}

TEST_F(BoundedFrames, ManyPrewarmsTakeTheirTurns) {
    Stage stage(
        EmitterDesc{.name = "motes", .rate = Rate{60}, .timing = {.prewarm = 30}, .lifetime = 60});
    for (int index = 1; index < 200; ++index) {
        must(stage.system.play(stage.effect));
    }
    stage.step(0);
    EXPECT_TRUE(stage.system.is_catching_up());
    EXPECT_EQ(stage.run_to(0).system.statistics().live_particles, 200U * 1801U);
}

TEST_F(BoundedFrames, AMinuteIsSpreadOverFramesAndEndsTheSame) {
    const EffectDesc desc{
        .emitters = {{.name = "rocket", .on_death = {{.emitter = "star", .count = 3}}},
                     {.name = "star"}}};
    Stage stage(desc);
    EXPECT_LT(stage.step(60 * effects::kFlicksPerSecond).dispatches, 1000U);
    EXPECT_TRUE(stage.system.is_catching_up());
    while (stage.system.is_catching_up()) {
        ASSERT_LT(stage.step(0).dispatches, 1000U);
    }
    EXPECT_FALSE(stage.particles().empty());
    EXPECT_TRUE(stage.particles() == Stage(desc).run_to(60, 1).particles());
}

}  // namespace
}  // namespace bulti::testing
