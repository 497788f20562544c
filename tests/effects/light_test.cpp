// Particles as lights.
#include "stage.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using Lights = GpuTest;

/// The illuminance at a point of a floor, which lies 3 m below the origin.
double on_floor(const std::vector<hlsl::ParticleLight>& lights) {
    double sum = 0;
    for (const hlsl::ParticleLight& light : lights) {
        const glm::vec3 offset = light.position - glm::vec3(0, -3, 0);
        sum += light.intensity.r * offset.y / std::pow(glm::length(offset), 3);
    }
    return sum;
}

TEST_F(Lights, EachParticleIsOneOfItsColourTimesItsAlpha) {
    EmitterDesc first = square("first", {1, 2, 3}, 1, {1, 0.5F, 0, 0.5F});
    first.speed = 2;
    first.light = ParticleLightDesc{.intensity = 8, .range = 5};
    EmitterDesc second = burst_of(700, "second");
    second.lifetime = {0.2F, 1};
    second.light = ParticleLightDesc{};
    Stage stage({.emitters = {first, burst_of(5, "dark"), second}});
    const auto lights = stage.run_to(0.505).lights();
    EXPECT_EQ(lights.size(), 1 + only(stage.particles(), 2).size());
    EXPECT_LT(glm::distance(lights.at(0).position, {1, 3.01F, 3}), 1e-4F);
    EXPECT_EQ(lights[0].range, 5);
    EXPECT_EQ(lights[0].intensity, glm::vec3(4, 2, 0));
    EXPECT_EQ(lights.back().intensity, glm::vec3(1));
    EXPECT_TRUE(stage.run_to(11).lights().empty());
}

TEST_F(Lights, OverBudgetTheChoiceIsStableAndTheFloorStaysAsBright) {
    EmitterDesc emitter{.name = "embers",
                        .rate = Rate{2000},
                        .lifetime = {0.8F, 1.2F},
                        .spread = 30,
                        .speed = {1, 2}};
    emitter.color = Varying<glm::vec4>::over_life(
        {{0, {glm::vec4(1), glm::vec4(1)}}, {1, {glm::vec4(0), glm::vec4(0)}}});
    emitter.light = ParticleLightDesc{.range = expr("id")};  // So that a light can be recognised.
    Stage all(emitter);
    emitter.light->budget = 64;
    Stage capped(emitter);
    std::vector<hlsl::ParticleLight> before;
    for (int frame = 120; frame < 180; frame += 2) {
        const auto lights = capped.run_to(frame / 60.0).lights();
        EXPECT_LE(lights.size(), 64U);
        EXPECT_GT(lights.size(), 45U);
        EXPECT_NEAR(on_floor(lights) / on_floor(all.run_to(frame / 60.0).lights()), 1, 0.025);
        const auto gone = std::ranges::count_if(before, [&](const hlsl::ParticleLight& old) {
            return std::ranges::find(lights, old.range, &hlsl::ParticleLight::range) ==
                   lights.end();
        });
        EXPECT_LE(gone, 7);  // Two die in this time, on average.
        before = lights;
    }
}

}  // namespace
}  // namespace bulti::testing
