// The GPU against its twin: events, and the children that they give.
#include "effects/twin/agreement.h"
#include "twin/samples.h"

namespace bulti::testing::twin {
namespace {

using TwinChildren = GpuTest;

EventDesc heir(std::string emitter, std::uint32_t count = 1, double interval = 0.1) {
    return {.emitter = std::move(emitter),
            .count = count,
            .interval = interval,
            .inherit_velocity = 0.6F,
            .inherit_color = true,
            .inherit_size = true};
}

EmitterDesc local_spark(std::string name) {
    EmitterDesc emitter = spark(std::move(name));
    emitter.space = Space::Local;
    emitter.path = winding_path();
    return emitter;
}

// The parents are short-lived, so that their slots are used again, out of the order of their ids.
TEST_F(TwinChildren, OfBirthsDeathsAndIntervals) {
    EmitterDesc parent = fountain("parent");
    parent.lifetime = {0.05F, 0.45F};
    parent.speed_scale = {0.5F, 1.5F};
    parent.on_birth = {{.emitter = "of birth", .count = 2, .inherit_color = true}};
    parent.on_death = {heir("of death", 3), {.emitter = "local", .inherit_size = true}};
    parent.on_interval = {heir("of interval", 1, 0.1)};
    EmitterDesc comet = fountain("comet");
    comet.rate = Rate{2.3};
    comet.bursts = {{0.013, 5}};
    comet.space = Space::Local;
    comet.path = winding_path();
    comet.on_interval = {heir("tail", 1, 0.0071)};
    expect_agreement(
        {.emitters = {parent, spark("of birth"), spark("of death"), spark("of interval"),
                      local_spark("local"), comet, spark("tail")}});
}

TEST_F(TwinChildren, OfParentsThatAnExpressionCarries) {
    EmitterDesc moon = fountain("moon");
    moon.rate = Rate{7.3};
    moon.lifetime = {0.2F, 0.6F};
    moon.space = Space::Local;
    moon.position = expr<glm::vec3>("[2 * cos(3 * time), 1, 2 * sin(3 * time)]");
    moon.on_birth = {heir("dust")};
    moon.on_death = {heir("dust", 2), heir("local", 5)};
    moon.on_interval = {heir("carried", 1, 0.0071)};
    EmitterDesc carried = spark("carried");
    carried.space = Space::Local;
    carried.position = expr<glm::vec3>("[time * time, 0, time]");
    expect_agreement({.emitters = {moon, spark("dust"), local_spark("local"), carried}});
}

TEST_F(TwinChildren, OfCollisions) {
    EmitterDesc ball = fountain("ball");
    ball.direction = glm::vec3(0, -1, 0);
    ball.collision = CollisionDesc{.bounce = {0.1F, 0.6F}, .friction = 0.2F};
    ball.on_collision = {heir("upright"),
                         {.emitter = "turned", .count = 2, .along_normal = true},
                         {.emitter = "local", .along_normal = true}};
    EmitterDesc drop = ball;
    drop.name = "drop";
    drop.collision = CollisionDesc{.kill = true};
    drop.on_collision = {{.emitter = "turned", .along_normal = true}};
    drop.on_death = {heir("upright")};
    expect_agreement(
        {.emitters = {ball, drop, spark("upright"), spark("turned"), local_spark("local")},
         .colliders = {{.normal = {0.2F, 1, 0.1F}},
                       {.position = glm::vec3(0.4F, 0, 0), .normal = {-1, 0.4F, 0.2F}}}});
}

TEST_F(TwinChildren, GenerationsAndSharedChildren) {
    EmitterDesc first = fountain("first");
    first.lifetime = {0.05F, 0.4F};
    first.on_death = {heir("middle", 2), heir("shared")};
    EmitterDesc second = first;
    second.name = "second";
    second.timing.prewarm = 0.31;
    second.on_death = {heir("shared"), heir("cramped", 4)};
    EmitterDesc middle = spark("middle");
    middle.rate = Rate{21.1};
    middle.lifetime = {0.002F, 0.2F};
    middle.on_birth = {heir("last")};
    middle.on_death = {heir("last"), heir("shared")};
    EmitterDesc cramped = spark("cramped");
    cramped.capacity = 19;
    expect_agreement(
        {.seed = 9,
         .tick_rate = 30,
         .emitters = {spark("last"), spark("shared"), second, middle, first, cramped}});
}

}  // namespace
}  // namespace bulti::testing::twin
