// Each force against its closed form.
#include "effects/desc/expression/noise.h"
#include "stage.h"

namespace bulti::testing {
namespace {

using Forces = GpuTest;

EmitterDesc at_rest(const glm::vec3& position, const ForceDesc& force) {
    EmitterDesc emitter = burst_of(1);
    emitter.position = position;
    emitter.forces = {force};
    return emitter;
}

/// Over the first, short, tick.
glm::vec3 acceleration_of(const EmitterDesc& emitter) {
    return Stage({.tick_rate = 1000, .emitters = {emitter}})
               .run_to(0.001)
               .particles()
               .at(0)
               .velocity *
           1000.0F;
}

TEST_F(Forces, AnAttractorKeepsACircularOrbit) {
    EmitterDesc emitter = at_rest({2, 5, 0}, {.strength = 8, .position = glm::vec3(0, 5, 0)});
    emitter.direction = glm::vec3(0, 0, 1);
    emitter.speed = 4;  // v^2 / r = 8
    const effects::ParticleRecord particle = Stage(emitter).run_to(9).particles().at(0);
    EXPECT_NEAR(glm::distance(particle.position, {0, 5, 0}), 2, 1e-3);
    EXPECT_LT(glm::distance(particle.position, {2 * std::cos(18.0F), 5, 2 * std::sin(18.0F)}),
              5e-3F);
}

TEST_F(Forces, ARangeFadesLinearly) {
    EXPECT_LT(
        glm::distance(acceleration_of(at_rest({0, 0, 3}, {.strength = 8, .range = 4})), {0, 0, -2}),
        1e-4F);
    EXPECT_EQ(acceleration_of(at_rest({0, 0, 5}, {.strength = 8, .range = 4})), glm::vec3(0));
    EXPECT_EQ(acceleration_of(at_rest({0, 0, 0}, {.strength = 8, .range = 4})), glm::vec3(0));
}

TEST_F(Forces, AVortexTurnsCounterClockwiseAndPullsToItsLine) {
    const ForceDesc vortex{
        .type = ForceType::Vortex, .strength = 3, .position = glm::vec3(1, 0, 0), .pull = 2};
    EXPECT_LT(glm::distance(acceleration_of(at_rest({3, 7, 0}, vortex)), {-2, 0, -3}), 1e-4F);
}

TEST_F(Forces, RadialAndTangentialAreAboutTheEmitter) {
    EmitterDesc emitter = at_rest({10, 0, 0}, {.type = ForceType::Radial, .strength = 2});
    emitter.forces.push_back({.type = ForceType::Tangential, .strength = 5});
    emitter.shape = {.type = ShapeType::Ring, .radius = 1};
    const glm::vec3 arm = Stage(emitter).run_to(0).particles().at(0).position - glm::vec3(10, 0, 0);
    EXPECT_LT(
        glm::distance(acceleration_of(emitter), 2.0F * arm + 5.0F * glm::cross({0, 1, 0}, arm)),
        1e-3F);
}

TEST_F(Forces, WindIsApproachedExponentially) {
    const EmitterDesc emitter =
        at_rest({}, {.type = ForceType::Wind, .strength = 3, .velocity = glm::vec3(4, 0, 0)});
    const effects::ParticleRecord particle = Stage(emitter).run_to(0.5).particles().at(0);
    EXPECT_NEAR(particle.velocity.x, 4 * (1 - std::exp(-1.5)), 1e-4);
    EXPECT_NEAR(particle.position.x, 2 - 4 * (1 - std::exp(-1.5)) / 3, 1e-4);
}

TEST_F(Forces, CurlMatchesTheCpuAndHasNoDivergence) {
    const glm::vec3 point(1.3F, -7.1F, 0.4F);
    const ForceDesc curl{.type = ForceType::Curl, .strength = 2, .frequency = 0.5F, .octaves = 2};
    EXPECT_LT(glm::distance(acceleration_of(at_rest(point, curl)),
                            2.0F * curl_noise(0.5F * point) + curl_noise(point)),
              1e-3F);

    double speed = 0;
    for (int index = 0; index < 2000; ++index) {
        const glm::vec3 sample =
            glm::fract(static_cast<float>(index) * glm::vec3(0.8192F, 0.6710F, 0.5497F)) * 9.0F;
        float divergence = 0;
        for (int axis = 0; axis < 3; ++axis) {
            const glm::vec3 nudge = glm::mat3(2e-3F)[axis];
            divergence += (curl_noise(sample + nudge) - curl_noise(sample - nudge))[axis] / 4e-3F;
        }
        ASSERT_LT(std::abs(divergence), 0.02F);
        speed += glm::length(curl_noise(sample)) / 2000.0;
    }
    EXPECT_NEAR(speed, 1, 0.15);
}

TEST_F(Forces, AVectorFieldIsBlendedWithinItsBoxAndNothingOutside) {
    Image slices = Image::blank(2, 4, Encoding::Float32);
    for (std::uint32_t cell = 0; cell < 8; ++cell) {
        slices.set(cell % 2, cell / 2, {cell % 2, cell / 2 % 2 * 2, cell / 4 * 4, 0});
    }
    const ForceDesc field{.type = ForceType::Field,
                          .strength = 2,
                          .position = glm::vec3(10, 0, 0),
                          .field = {"made", std::make_shared<Image>(slices), 2},
                          .size = glm::vec3(4)};
    EXPECT_LT(glm::distance(acceleration_of(at_rest({10.5F, 1, -0.5F}, field)), {1.5F, 4, 2}),
              0.02F);
    EXPECT_EQ(acceleration_of(at_rest({12.1F, 1, 0}, field)), glm::vec3(0));
}

TEST_F(Forces, ASpeedLimitHoldsAFall) {
    EmitterDesc emitter = burst_of(1);
    emitter.gravity = glm::vec3(0, -10, 0);
    emitter.speed_limit = 5;
    const effects::ParticleRecord particle = Stage(emitter).run_to(2).particles().at(0);
    EXPECT_NEAR(particle.velocity.y, -5, 1e-4);
    EXPECT_NEAR(particle.position.y, -1.25 - 7.5, 1e-3);
}

TEST_F(Forces, ThoseOfTheSceneActOnAllWhoWantThemAndGoWithTheInstance) {
    EmitterDesc aloof = burst_of(1, "aloof");
    aloof.scene_forces = false;
    EmitterDesc local = burst_of(1, "local");
    local.space = Space::Local;
    Stage stage({.emitters = {burst_of(1), aloof, local},
                 .forces = {{.strength = 2, .position = glm::vec3(100, 0, 0)}}});
    must(stage.system.teleport(stage.instance,
                               at({0, 0, 50}) * glm::mat4(rotation_from_degrees({0, 0, 90}))));
    const Particles particles = stage.run_to(1).particles();
    EXPECT_LT(glm::distance(particles.at(0).position, {0, 1, 50}), 1e-3F);
    EXPECT_EQ(particles.at(1).position, glm::vec3(0, 0, 50));
    EXPECT_LT(glm::distance(particles.at(2).position, {0, 1, 50}), 1e-3F);
}

TEST_F(Forces, KillVolumesAreSweptAndWorkInsideOut) {
    for (const bool outside : {false, true}) {
        EmitterDesc emitter = burst_of(1);
        emitter.speed = 100;
        emitter.kill = {outside ? KillVolume{{.type = ColliderType::Sphere, .radius = 10.5F}, true}
                                : KillVolume{{.type = ColliderType::Box,
                                              .position = glm::vec3(0, 10.505F, 0),
                                              .size = {1, 0.01F, 1}}}};
        Stage stage(emitter);
        EXPECT_NEAR(stage.run_to(0.1049).particles().at(0).position.y, 10.49, 1e-3);
        EXPECT_EQ(stage.run_to(0.1051).particles().size(), 0U);
    }
}

}  // namespace
}  // namespace bulti::testing
