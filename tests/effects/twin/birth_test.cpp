// The GPU against its twin: where, when and how fast particles are born.
#include "effects/twin/agreement.h"
#include "twin/samples.h"

namespace bulti::testing::twin {
namespace {

using TwinBirths = GpuTest;

EmitterDesc shaped(std::string name, ShapeDesc shape) {
    EmitterDesc emitter = fountain(std::move(name));
    emitter.shape = std::move(shape);
    emitter.shape.rotation = {{-40, 10, 0}, {30, 170, 80}};
    emitter.outward = true;
    emitter.spread = 20;
    return emitter;
}

TEST_F(TwinBirths, SolidShapes) {
    const Varying<float> radius(0.4F, 0.9F);
    expect_agreement(
        {.seed = 3,
         .emitters = {
             shaped("point", {}), shaped("sphere", {.type = ShapeType::Sphere, .radius = radius}),
             shaped("box", {.type = ShapeType::Box, .size = {{1, 0.2F, 0.5F}, {2, 1, 0.7F}}}),
             shaped("disc", {.type = ShapeType::Disc, .radius = curve<float>({0.2F, 1}, {3, 4})}),
             shaped("cone", {.type = ShapeType::Cone, .radius = radius, .height = {0.5F, 2}}),
             shaped("line", {.type = ShapeType::Line, .length = expr("random(1, 2) + time")}),
             shaped("ring", {.type = ShapeType::Ring,
                             .radius = radius,
                             .inner_radius = Varying<float>(0.1F, 0.3F)}),
             shaped("torus",
                    {.type = ShapeType::Torus, .radius = radius, .tube_radius = {0.1F, 0.3F}})}});
}

TEST_F(TwinBirths, Skins) {
    const auto skin = [](std::string name, ShapeType type) {
        return shaped(std::move(name), {.type = type,
                                        .radius = expr("0.5 + 0.1 * (id % 4) + 0.2 * random"),
                                        .size = {{1, 0.2F, 0.5F}, {2, 1, 0.7F}},
                                        .mesh = cube(),
                                        .surface = true});
    };
    expect_agreement({.emitters = {skin("sphere", ShapeType::Sphere), skin("box", ShapeType::Box),
                                   skin("disc", ShapeType::Disc), skin("cone", ShapeType::Cone),
                                   skin("circle", ShapeType::Ring), skin("torus", ShapeType::Torus),
                                   skin("mesh", ShapeType::Mesh)}});
}

TEST_F(TwinBirths, MovingEmittersInBothSpaces) {
    EmitterDesc on_path = fountain("on a path");
    on_path.path = winding_path();
    on_path.inherit_velocity = {0.2F, 0.9F};
    on_path.direction = {{-1, 0.2F, -1}, {1, 2, 0.5F}};
    on_path.spread = {5, 120};
    EmitterDesc computed = fountain("computed");
    computed.position = expr<glm::vec3>("[sin(3 * time), time * time, 0.2 * random]");
    computed.inherit_velocity = 0.6F;
    EmitterDesc scattered = fountain("scattered");
    scattered.position = {{-1, 0, -1}, {1, 2, 3}};
    EffectDesc desc{.tick_rate = 47, .emitters = {on_path, computed, scattered}};
    for (EmitterDesc local : {on_path, computed}) {
        local.name += ", local";
        local.space = Space::Local;
        desc.emitters.push_back(local);
    }
    expect_agreement(desc);
}

TEST_F(TwinBirths, Schedules) {
    EmitterDesc looping = fountain("looping");
    looping.path = winding_path();
    looping.bursts = {{0.013, 3, 0.071, 3}, {0.11, 2, 0.093}, {0.5, 9}};
    looping.timing = {.delay = 0.057, .duration = 0.371, .loop = true};
    EmitterDesc brief = fountain("brief");
    brief.timing = {.duration = 0.41};
    EmitterDesc computed = fountain("computed");
    computed.rate = Rate{.expression = expr("40 + 70 * sin(9 * time)").expression};
    EmitterDesc by_distance = fountain("by distance");
    by_distance.path = winding_path();
    by_distance.rate_per_metre = 17;
    EmitterDesc full = fountain("full");
    full.rate = Rate{171.7};
    full.capacity = 25;
    expect_agreement({.emitters = {looping, brief, computed, by_distance, full}});
}

}  // namespace
}  // namespace bulti::testing::twin
