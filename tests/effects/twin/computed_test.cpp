// The GPU against its twin: expressions.
#include "effects/twin/agreement.h"
#include "twin/every_function.h"
#include "twin/samples.h"

#include <array>

namespace bulti::testing::twin {
namespace {

using TwinExpressions = GpuTest;

TEST_F(TwinExpressions, EveryFunction) {
    expect_agreement(every_function());
}

TEST_F(TwinExpressions, EveryVariableAtEachMomentInBothSpaces) {
    EmitterDesc world = fountain("world");
    world.lifetime = expr("0.31 + 0.4 * random + 0.1 * fract(time + id * 0.37)");
    world.shape.rotation = expr<glm::vec3>("[id, 90 * time, 40 * random(2)]");
    world.direction = expr<glm::vec3>("position + [0, lifetime, random]");
    world.spread = expr("40 * random(2) + 10 * lifetime");
    world.speed = expr("1 + length(position) + random(99)");
    world.gravity = expr<glm::vec3>("cross(velocity, [0, 2, life]) - position * random");
    world.drag = expr("0.3 * speed - 0.5");
    world.speed_scale = expr("1 + 0.5 * sin(3 * age + time)");
    world.size = expr("random(2) + random * speed + life");
    world.color = expr<glm::vec4>("vec4(position.zyx + 0.2 * velocity, age / lifetime)");
    EmitterDesc local = world;
    local.name = "local";
    local.space = Space::Local;
    local.path = winding_path();
    expect_agreement({.emitters = {world, local}});
}

TEST_F(TwinExpressions, PropertiesConversionsAndWhatIsNotFinite) {
    EffectDesc desc{.properties = {{"power", ValueType::Number, glm::vec4(2, 0, 0, 0), 0, 5},
                                   {"lean", ValueType::Vector, {1, -3, 0.5F, 0}},
                                   {"tint", ValueType::Color, {0.2F, 0.5F, 0.9F, 0.7F}}}};
    EmitterDesc emitter = fountain("tuned");
    emitter.rate = Rate{.expression = expr("20.3 * power", desc.properties).expression};
    emitter.speed = expr("power * random(0.5, 1)", desc.properties);
    emitter.gravity = expr<glm::vec3>("lean * power + vec3(tint)", desc.properties);
    emitter.size = expr("power / (id % 2)", desc.properties);
    emitter.color = expr<glm::vec4>("tint * life + vec4(lean) * 0.1 + tint.a", desc.properties);
    desc.emitters = {emitter};
    expect_agreement(desc);

    // Of two instances, the second has a value of its own.
    Stage stage(desc);
    stage.instance = must(stage.system.play(stage.effect));
    must(stage.system.set_property(stage.instance, "power", std::array{3.5F}));
    desc.properties[0].value.x = 3.5F;
    expect_telling(compare(stage, desc, {.seed = 1}, {0.713}).at(0), emitter.name);
}

}  // namespace
}  // namespace bulti::testing::twin
