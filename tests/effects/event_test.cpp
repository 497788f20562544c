// Children: how many, when, where, and what they inherit.
#include "stage.h"

#include <algorithm>
#include <map>

namespace bulti::testing {
namespace {

using Events = GpuTest;
using Record = effects::ParticleRecord;

EmitterDesc child_named(std::string name, float lifetime = 100) {
    return {.name = std::move(name), .lifetime = lifetime, .speed = 0};
}

TEST_F(Events, NoneIsLostAtAnyTickRate) {
    EmitterDesc drops = burst_of(1000, "drops");
    drops.position = glm::vec3(0, 3, 0);
    drops.shape = {.type = ShapeType::Box, .size = glm::vec3(2)};
    drops.gravity = glm::vec3(0, -10, 0);
    drops.collision = CollisionDesc{.kill = true};
    drops.on_death = {{.emitter = "splash", .count = 3}};
    for (const std::uint32_t tick_rate : {24U, 60U, 144U}) {
        Stage stage({.tick_rate = tick_rate,
                     .emitters = {child_named("splash"), drops},
                     .colliders = {{}}});
        const Particles particles = stage.run_to(2, 30).particles();
        ASSERT_EQ(particles.size(), 3000U);
        std::map<std::optional<std::uint32_t>, int> children;
        for (std::uint32_t index = 0; index < particles.size(); ++index) {
            ++children[particles[index].parent];
            ASSERT_EQ(particles[index].id, index);
            ASSERT_NEAR(particles[index].position.y, 0, 1e-3);
        }
        EXPECT_EQ(children.size(), 1000U);
        EXPECT_TRUE(std::ranges::all_of(
            children, [](const auto& entry) { return entry.first && entry.second == 3; }));
    }
}

TEST_F(Events, AChildComesWhenAndWhereItsParentDiesAndTheEffectEndsWithIt) {
    EmitterDesc parent = burst_of(1, "parent");
    parent.speed = 1;
    parent.lifetime = 10.005F;
    parent.on_death = {{.emitter = "child"}};
    Stage stage({.emitters = {parent, child_named("child", 2)}});
    EXPECT_EQ(stage.run_to(10.004).particles().at(0).emitter, 0U);
    EXPECT_EQ(stage.particles().size(), 1U);
    const Particles after = stage.run_to(10.006).particles();
    ASSERT_EQ(after.size(), 1U);
    EXPECT_EQ(after[0].emitter, 1U);
    EXPECT_NEAR(after[0].age, 0.001, 1e-5);
    EXPECT_NEAR(after[0].position.y, 10.005, 1e-3);
    EXPECT_TRUE(stage.run_to(12.004).system.finished().empty());
    EXPECT_EQ(stage.run_to(12.006).system.finished().size(), 1U);
    EXPECT_TRUE(stage.run_to(13).system.finished().empty());
}

TEST_F(Events, IntervalsAreEvenEvenWhenSeveralFallInOneTick) {
    for (const double interval : {0.1, 0.004}) {
        EmitterDesc rocket = burst_of(1, "rocket");
        rocket.speed = 10;
        rocket.lifetime = 0.901F;
        rocket.on_interval = {{.emitter = "smoke", .interval = interval}};
        Stage stage({.emitters = {rocket, child_named("smoke")}});
        const Particles smoke = stage.run_to(1.5).particles();
        ASSERT_EQ(smoke.size(), static_cast<std::size_t>(0.901 / interval));
        for (const Record& puff : smoke) {
            EXPECT_NEAR(puff.position.y, 10 * interval * (puff.id + 1), 1e-3);
            EXPECT_NEAR(puff.age, 1.5 - interval * (puff.id + 1), 1e-5);
        }
    }
}

TEST_F(Events, ChildrenInheritOnlyWhatIsAskedFor) {
    EmitterDesc parent = square("parent", {1, 2, 3}, 4, {0.5F, 0.25F, 2, 0});
    parent.speed = 6;
    parent.on_birth = {
        {.emitter = "plain"},
        {.emitter = "heir", .inherit_velocity = 0.5F, .inherit_color = true, .inherit_size = true}};
    const Particles particles =
        Stage({.emitters = {parent, child_named("plain"), child_named("heir")}})
            .run_to(1)
            .particles();
    EXPECT_EQ(particles.at(1).position, glm::vec3(1, 2, 3));
    EXPECT_EQ(particles.at(1).color, glm::vec4(1));
    EXPECT_LT(glm::distance(particles.at(2).position, {1, 5, 3}), 1e-4F);
    EXPECT_EQ(particles.at(2).color, glm::vec4(0.5F, 0.25F, 2, 1));
    EXPECT_FLOAT_EQ(particles.at(2).size, 0.4F);
}

TEST_F(Events, EachBounceIsAnEventButRestingIsNot) {
    EmitterDesc ball = burst_of(1, "ball");
    ball.position = glm::vec3(1, 0, 0);
    ball.gravity = glm::vec3(-8, 0, 0);
    ball.collision = CollisionDesc{.bounce = 0.2F};
    ball.on_collision = {{.emitter = "spark", .along_normal = true}};
    EmitterDesc spark = child_named("spark");
    spark.speed = 1;
    const Particles sparks =
        only(Stage({.emitters = {ball, spark}, .colliders = {{.normal = {1, 0, 0}}}})
                 .run_to(5)
                 .particles(),
             1);
    ASSERT_EQ(sparks.size(),
              2U);  // At 4 and 0.8 m/s. The next, at 0.16, is about a tick of gravity.
    EXPECT_NEAR(sparks[0].age, 4.5, 2e-3);
    EXPECT_NEAR(sparks[1].age, 4.3, 4e-3);
    EXPECT_LT(glm::distance(sparks[1].velocity, {1, 0, 0}), 1e-3F);
}

EffectDesc fireworks() {
    EmitterDesc rocket{.name = "rocket",
                       .rate = Rate{23},
                       .lifetime = {0.001F, 0.4F},
                       .spread = 30,
                       .speed = {5, 9}};
    rocket.on_birth = {{.emitter = "ember", .count = 2}};
    rocket.on_death = {{.emitter = "star", .count = 20, .inherit_velocity = 1}};
    EmitterDesc star{.name = "star", .lifetime = {0.002F, 0.5F}, .spread = 180, .speed = 3};
    star.on_death = {{.emitter = "ember", .count = 3}};
    star.on_interval = {{.emitter = "ember", .interval = 0.11}};
    return {.emitters = {{.name = "ember", .rate = Rate{50}, .lifetime = 0.3F, .spread = 180},
                         star,
                         rocket}};
}

TEST_F(Events, ChainsRepeatAtAnyFrameRateAndAmongOtherInstancesAndDropNothing) {
    Stage alone(fireworks());
    const Particles expected = alone.run_to(1.234).particles();
    EXPECT_GT(only(expected, 0).size(), 500U);
    EXPECT_EQ(alone.system.statistics().dropped_particles, 0U);

    Stage crowd(fireworks());
    crowd.run_to(0.21, 144);
    const effects::Instance other = must(crowd.system.play(crowd.effect));
    must(crowd.system.play(crowd.effect));
    crowd.run_to(0.8, 37);
    must(crowd.system.destroy(other));
    EXPECT_EQ(crowd.run_to(1.234, 144).particles(), expected);
    must(crowd.system.seek(crowd.instance, effects::flicks_from_seconds(1.234)));
    crowd.step(0);
    EXPECT_EQ(crowd.particles(), expected);
}

TEST_F(Events, ChildrenWithNoRoomAreCounted) {
    EmitterDesc parent = burst_of(100, "parent");
    parent.on_birth = {{.emitter = "child", .count = 7}};
    EmitterDesc child = child_named("child");
    child.capacity = 300;
    Stage stage({.emitters = {parent, child}});
    EXPECT_EQ(stage.run_to(0.1).particles().size(), 400U);
    EXPECT_EQ(stage.system.statistics().dropped_particles, 400U);
}

TEST(EventPlan, ACycleAndAMisspeltChildAreRefusedByName) {
    EffectDesc desc = fireworks();
    desc.emitters[0].on_death = {{.emitter = "rocket"}};
    EXPECT_NE(
        to_string(effects::compile_effect(desc).error()).find("'rocket' -> 'ember' -> 'rocket'"),
        std::string::npos);
    desc.emitters[0].on_death = {{.emitter = "stra"}};
    EXPECT_EQ(effects::compile_effect(desc).error().at(0).hint, "the nearest is 'star'");
}

TEST_F(Events, TheDefaultCapacityHoldsEveryBounceOfALivelyBall) {
    EmitterDesc ball = burst_of(10, "ball");
    ball.position = glm::vec3(0, 0.2F, 0);
    ball.gravity = glm::vec3(0, -9.8F, 0);
    ball.collision = CollisionDesc{.bounce = 0.9F};
    ball.on_collision = {{.emitter = "spark"}};
    Stage stage({.emitters = {ball, child_named("spark")}, .colliders = {{}}});
    EXPECT_GT(only(stage.run_to(4).particles(), 1).size(), 150U);
    EXPECT_EQ(stage.system.statistics().dropped_particles, 0U);
}

}  // namespace
}  // namespace bulti::testing
