// The GPU against its twin: gravity, drag and forces.
#include "effects/twin/agreement.h"
#include "twin/samples.h"

namespace bulti::testing::twin {
namespace {

using TwinFlight = GpuTest;

EmitterDesc pushed(std::string name, std::vector<ForceDesc> forces) {
    EmitterDesc emitter = fountain(std::move(name));
    emitter.forces = std::move(forces);
    return emitter;
}

/// One of each kind but a field, with the values of `like`.
std::vector<ForceDesc> six_forces(ForceDesc like) {
    std::vector<ForceDesc> forces;
    for (const ForceType type : {ForceType::Attractor, ForceType::Vortex, ForceType::Wind,
                                 ForceType::Radial, ForceType::Tangential, ForceType::Curl}) {
        like.type = type;
        forces.push_back(like);
    }
    return forces;
}

std::vector<EmitterDesc> free_fliers() {
    EmitterDesc ranged = fountain("ranged");
    ranged.gravity = {{-2, -9, 0}, {1, 3, 4}};
    ranged.drag = {0, 6};
    ranged.speed_scale = {0.4F, 1.7F};
    EmitterDesc curved = fountain("curved");
    curved.gravity = curve<glm::vec3>({{0, -9, 0}, {1, -5, 2}}, {{3, 2, 0}, {4, 4, 1}});
    curved.drag = curve<float>({0, 1}, {3, 25});
    curved.speed_scale = curve<float>({1, 1.5F}, {0.1F, 0.4F});
    EmitterDesc limited = curved;
    limited.name = "limited";
    limited.speed_limit = curve<float>({2, 3}, {0.3F, 1});
    return {fountain("constant"), ranged, curved, limited};
}

TEST_F(TwinFlight, CoastingCurvesAndASpeedLimit) {
    expect_agreement({.emitters = free_fliers()});
}

TEST_F(TwinFlight, Prewarm) {
    EffectDesc desc{.tick_rate = 50, .emitters = free_fliers()};
    double prewarm = 1.13;
    for (EmitterDesc& emitter : desc.emitters) {
        emitter.path = winding_path();
        emitter.timing = {.delay = 0.02, .prewarm = prewarm};
        prewarm -= 0.217;
    }
    expect_agreement(desc);
}

TEST_F(TwinFlight, ForcesWithRangesAndCurves) {
    const EmitterDesc ranged = pushed("ranged", six_forces({.strength = {1, 4},
                                                            .position = {{1, 1, 1}, {2, 3, 2}},
                                                            .axis = {{0, 1, 0}, {1, 2, 1}},
                                                            .pull = {0.5F, 2},
                                                            .range = Varying<float>(1.5F, 5),
                                                            .velocity = {{-1, 0, 0}, {2, 1, 1}},
                                                            .frequency = {0.4F, 0.9F},
                                                            .scroll = {{0, 0, 0}, {1, 0.5F, 0.3F}},
                                                            .octaves = 3}));
    EmitterDesc curved = pushed(
        "curved",
        six_forces({.strength = curve<float>({0, 1}, {3, 5}),
                    .position = curve<glm::vec3>({{2, 0, 0}, {3, 1, 1}}, {{0, 3, 2}, {1, 4, 3}}),
                    .pull = curve<float>({2, 2}, {0, 0})}));
    curved.space = Space::Local;
    curved.path = winding_path();
    curved.speed_limit = Varying<float>(1.5F, 3);
    expect_agreement({.emitters = {ranged, curved}});
}

TEST_F(TwinFlight, ForcesWithExpressionsAndThoseOfTheScene) {
    EmitterDesc computed = pushed(
        "computed",
        {{.type = ForceType::Vortex,
          .strength = expr("2 + speed * random"),
          .position = expr<glm::vec3>("[2 + sin(time), random, cos(time)]"),
          .axis = expr<glm::vec3>("[life, 1, random(3)]"),
          .range = expr("4 + age")},
         {.type = ForceType::Wind, .velocity = expr<glm::vec3>("position.zxy - 0.3 * velocity")}});
    computed.speed_limit = expr("3 - life * random");
    EmitterDesc aloof = fountain("aloof");
    aloof.scene_forces = false;
    EmitterDesc wandering = fountain("wandering");
    wandering.position = expr<glm::vec3>("[time, 0, sin(2 * time)]");
    expect_agreement(
        {.tick_rate = 75,
         .emitters = {computed, aloof, wandering},
         .forces = {{.strength = {2, 6}, .position = glm::vec3(0, 4, 1)},
                    {.type = ForceType::Radial, .strength = expr("random(1, 3) * (1 - life)")}}});
}

TEST_F(TwinFlight, VectorFields) {
    const ForceDesc field{.type = ForceType::Field,
                          .strength = {1, 3},
                          .position = {{0, 0, 0}, {0.3F, 0.5F, 0.2F}},
                          .field = small_field(),
                          .size = {{1.5F, 2, 1.5F}, {3, 3, 2}}};
    expect_agreement({.emitters = {pushed("in two", {field})}, .forces = {field}});
}

}  // namespace
}  // namespace bulti::testing::twin
