// Random effects: the GPU against its tickless twin, and against itself at other frame rates.
#include "effects/twin/tickless.h"
#include "support/dice.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using Twin = GpuTest;

constexpr std::uint32_t kCases = 25;

EffectDesc random_flight(Dice& dice) {
    const auto number = [&](float low, float high) { return dice.between(low, high); };
    const auto vector = [&](float reach) {
        return glm::vec3{number(-reach, reach), number(-reach, reach), number(-reach, reach)};
    };
    const ShapeType shape = std::array{ShapeType::Point, ShapeType::Sphere, ShapeType::Box,
                                       ShapeType::Disc, ShapeType::Cone}[dice.below(5)];
    const double corner = number(0.05F, 0.4F);
    const glm::vec4 tint(glm::abs(vector(3)), 1);
    const EmitterDesc emitter{
        .name = "random",
        .path = {{0.02, vector(2)},
                 {corner, vector(2)},
                 {corner, vector(2)},
                 {corner + 0.3, vector(2)}},
        .space = shape == ShapeType::Box ? Space::Local : Space::World,
        .rate = Rate{number(0, 900)},
        .bursts = {{number(0, 1), 300}, {number(0, 1), 7}},
        .shape = {.type = shape,
                  .radius = number(0, 2),
                  .height = number(0, 2),
                  .size = glm::abs(vector(2)),
                  .rotation = vector(180)},
        .lifetime = {number(0.2F, 0.3F), number(0.4F, 0.8F)},
        .direction = vector(1) + glm::vec3(0, 0, 1.1F),
        .spread = number(0, 180),
        .speed = {number(0, 2), number(3, 6)},
        .gravity = vector(10),
        .drag = number(0, 3),
        .speed_scale = Varying<float>::over_life({{0, {0.9F, 1}}, {1, {number(0.5F, 0.7F), 0.8F}}}),
        .size = Varying<float>::over_life(
            {{0, {0, 0}}, {number(0.1F, 0.9F), {1, 2}}, {1, {0.5F, 0.5F}}}),
        .color = Varying<glm::vec4>::over_life(
            {{0.25F, {tint, glm::vec4(4)}}, {0.75F, {glm::vec4(0), glm::vec4(0)}}})};
    return {.seed = dice.below(0xFFFFFFFF),
            .tick_rate = std::array{47U, 60U, 144U}[dice.below(3)],
            .emitters = {emitter}};
}

TEST_F(Twin, TheGpuAgreesWithTheCpu) {
    for (std::uint32_t seed = 1; seed <= kCases; ++seed) {
        SCOPED_TRACE(seed);
        Dice dice(seed);
        constexpr double kMargin = 1e-5;
        const EffectDesc desc = random_flight(dice);
        const double time = dice.between(0.1F, 1.2F);
        Stage stage(desc);
        const Particles actual = stage.run_to(time).particles();
        const Particles certain = simulate_on_cpu(desc, time, kMargin);
        ASSERT_TRUE(actual.size() <= simulate_on_cpu(desc, time, -kMargin).size());
        ASSERT_TRUE(stage.system.statistics().dropped_particles == 0U);
        for (const effects::ParticleRecord& expected : certain) {
            const auto found =
                std::ranges::lower_bound(actual, expected.id, {}, &effects::ParticleRecord::id);
            ASSERT_TRUE(found != actual.end());
            ASSERT_TRUE(found->id == expected.id);
            ASSERT_TRUE(std::abs(found->age - expected.age) < 1e-5F);
            ASSERT_TRUE(std::abs(found->lifetime - expected.lifetime) < 1e-6F);
            ASSERT_TRUE(glm::distance(found->position, expected.position) < 1e-3F);
            ASSERT_TRUE(glm::distance(found->velocity, expected.velocity) < 1e-3F);
            ASSERT_TRUE(std::abs(found->size - expected.size) < 1e-3F);
            ASSERT_TRUE(glm::distance(found->color, expected.color) < 1e-3F);
        }
    }
}

TEST_F(Twin, HowTimeIsFedInChangesNoBit) {
    for (std::uint32_t seed = 1; seed <= kCases; ++seed) {
        SCOPED_TRACE(seed);
        Dice dice(seed);
        EffectDesc desc = random_flight(dice);
        desc.emitters[0].capacity = seed % 2 == 0 ? 150U : 100000U;
        const double time = dice.between(0.1F, 0.7F);
        ASSERT_TRUE(Stage(desc).run_to(time, dice.between(11, 200)).particles() ==
                    Stage(desc).run_to(time).particles());
    }
}

}  // namespace
}  // namespace bulti::testing
