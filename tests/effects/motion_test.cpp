// Motion and curves against closed forms.
#include "stage.h"

#include <cmath>

namespace bulti::testing {
namespace {

using Motion = GpuTest;

EmitterDesc thrown() {
    EmitterDesc emitter = burst_of(1);
    emitter.position = glm::vec3(1, 2, 3);
    emitter.direction = glm::vec3(3, 4, 0);
    emitter.speed = {10, 10};
    emitter.gravity = glm::vec3(0, -9.8F, 0);
    return emitter;
}

TEST_F(Motion, GravityGivesAParabolaOnAndBetweenTicks) {
    Stage stage(thrown());
    for (const float time : {0.0F, 0.004F, 0.5F, 1.2345F, 3.0F}) {
        const effects::ParticleRecord particle = stage.run_to(time).particles().at(0);
        const glm::vec3 position(1 + 6 * time, 2 + 8 * time - 4.9F * time * time, 3);
        EXPECT_LT(glm::distance(particle.position, position), 2e-4F) << time;
        EXPECT_LT(glm::distance(particle.velocity, {6, 8 - 9.8F * time, 0}), 2e-4F) << time;
        EXPECT_NEAR(particle.age, time, 1e-6);
    }
}

TEST_F(Motion, DragIsExponentialAtAnyTickRate) {
    for (const float drag : {0.001F, 0.5F, 20.0F, 5000.0F}) {
        for (const std::uint32_t tick_rate : {10U, 60U, 144U}) {
            EmitterDesc emitter = thrown();
            emitter.drag = drag;
            const double time = drag > 1000 ? 1.0 : 0.777;
            Stage stage({.tick_rate = tick_rate, .emitters = {emitter}});
            const effects::ParticleRecord particle = stage.run_to(time).particles().at(0);

            const glm::dvec3 terminal = glm::dvec3(0, -9.8, 0) / double{drag};
            const glm::dvec3 excess = glm::dvec3(6, 8, 0) - terminal;
            const glm::dvec3 position = glm::dvec3(1, 2, 3) + terminal * time -
                                        excess * std::expm1(-drag * time) / double{drag};
            const glm::dvec3 velocity = terminal + excess * std::exp(-drag * time);
            EXPECT_LT(glm::distance(glm::dvec3(particle.position), position), 1e-4) << drag;
            EXPECT_LT(glm::distance(glm::dvec3(particle.velocity), velocity), 1e-4) << drag;
        }
    }
}

TEST_F(Motion, HugeDragStaysFiniteBetweenTicks) {
    EmitterDesc emitter = thrown();
    emitter.drag = 1e6F;
    const effects::ParticleRecord particle = Stage(emitter).run_to(0.5001).particles().at(0);
    EXPECT_LT(glm::distance(particle.position, {1, 2, 3}), 1e-3F);
    EXPECT_LT(glm::length(particle.velocity), 1e-3F);
}

TEST_F(Motion, SpeedScaleIntegratesOverLife) {
    EmitterDesc emitter = burst_of(1);
    emitter.speed = {4, 4};
    emitter.lifetime = {2, 2};
    emitter.speed_scale = Varying<float>::over_life({{0, {1, 1}}, {1, {0, 0}}});
    const float time = 1.505F;
    const effects::ParticleRecord particle = Stage(emitter).run_to(time).particles().at(0);
    EXPECT_NEAR(particle.position.y, 4 * (time - time * time / 4), 1e-4);
    EXPECT_NEAR(particle.velocity.y, 4 * (1 - time / 2), 1e-4);
}

TEST_F(Motion, CurvesArePiecewiseLinearWithStepsAndLevelEnds) {
    EmitterDesc emitter = burst_of(1);
    emitter.lifetime = {1, 1};
    emitter.size = Varying<float>::over_life(
        {{0.2F, {1, 1}}, {0.4F, {3, 3}}, {0.6F, {3, 3}}, {0.6F, {7, 7}}, {0.8F, {5, 5}}});
    const glm::vec4 first(8, 0, 0, 1);
    const glm::vec4 last(0, 0, 2, 0);
    emitter.color = Varying<glm::vec4>::over_life({{0, {first, first}}, {1, {last, last}}});
    Stage stage(emitter);
    for (const auto& [time, size] : {std::pair{0.1F, 1.0F},
                                     {0.25F, 1.5F},
                                     {0.599F, 3.0F},
                                     {0.601F, 6.99F},
                                     {0.7F, 6.0F},
                                     {0.95F, 5.0F}}) {
        const effects::ParticleRecord particle = stage.run_to(time).particles().at(0);
        EXPECT_NEAR(particle.size, size, 1e-4) << time;
        EXPECT_LT(glm::distance(particle.color, glm::mix(first, last, time)), 1e-4F) << time;
    }
}

TEST_F(Motion, AParticleLivesForExactlyItsLifetime) {
    EmitterDesc emitter = burst_of(3);
    emitter.bursts[0].time = 0.105;
    emitter.lifetime = {0.5F, 0.5F};
    Stage stage(emitter);
    EXPECT_EQ(stage.run_to(0.1049).particles().size(), 0U);
    EXPECT_EQ(stage.run_to(0.1051).particles().size(), 3U);
    EXPECT_EQ(stage.run_to(0.6049).particles().size(), 3U);
    EXPECT_EQ(stage.run_to(0.6051).particles().size(), 0U);
}

TEST_F(Motion, LocalParticlesFollowTheEmitterAndWorldOnesStay) {
    EmitterDesc world = burst_of(1, "world");
    world.path = {{0, {0, 0, 0}}, {2, {10, 0, 0}}};
    world.speed = {1, 1};
    EmitterDesc local = world;
    local.name = "local";
    local.space = Space::Local;
    Stage stage({.emitters = {world, local}});
    const Particles before = stage.run_to(1.005).particles();
    EXPECT_LT(glm::distance(before.at(0).position, {0, 1.005F, 0}), 1e-4F);
    EXPECT_LT(glm::distance(before.at(1).position, {5.025F, 1.005F, 0}), 1e-4F);
    EXPECT_LT(glm::distance(before.at(1).velocity, {5, 1, 0}), 1e-4F) << "with its path's";

    must(stage.system.teleport(stage.instance, glm::mat4(rotation_from_degrees({0, 0, 90}))));
    const Particles after = stage.run_to(2).particles();
    EXPECT_LT(glm::distance(after.at(0).position, {0, 2, 0}), 1e-4F);
    EXPECT_LT(glm::distance(after.at(1).position, {-2, 10, 0}), 1e-4F);
    EXPECT_LT(glm::distance(after.at(1).velocity, {-1, 0, 0}), 1e-4F);
}

}  // namespace
}  // namespace bulti::testing
