// Random effects: the GPU against its tickless twin, and against itself at other frame rates.
#include "effects/twin/tickless.h"

#include <rapidcheck.h>

#include <algorithm>

namespace bulti::testing {
namespace {

using Twin = GpuTest;

float number(float low, float high) {
    return low +
           (high - low) *
               static_cast<float>(*rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, 9973))) /
               9973;
}

glm::vec3 vector(float reach) {
    return {number(-reach, reach), number(-reach, reach), number(-reach, reach)};
}

/// The numbers vary freely and the structure a little, so that few kernels are compiled.
EffectDesc random_flight() {
    const auto shape = *rc::gen::element(ShapeType::Point, ShapeType::Sphere, ShapeType::Box,
                                         ShapeType::Disc, ShapeType::Cone);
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
    return {.seed = *rc::gen::arbitrary<std::uint32_t>(),
            .tick_rate = *rc::gen::element(47U, 60U, 144U),
            .emitters = {emitter}};
}

void check(const std::function<void()>& property) {
    rc::detail::TestParams parameters = rc::detail::configuration().testParams;
    parameters.maxSuccess = 25;
    parameters.disableShrinking = true;
    const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters);
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

TEST_F(Twin, TheGpuAgreesWithTheCpu) {
    check([] {
        constexpr double kMargin = 1e-5;
        const EffectDesc desc = random_flight();
        const double time = number(0.1F, 1.2F);
        Stage stage(desc);
        const Particles actual = stage.run_to(time).particles();
        const Particles certain = simulate_on_cpu(desc, time, kMargin);
        RC_ASSERT(actual.size() <= simulate_on_cpu(desc, time, -kMargin).size());
        RC_ASSERT(stage.system.statistics().dropped_particles == 0U);
        for (const effects::ParticleRecord& expected : certain) {
            const auto found =
                std::ranges::lower_bound(actual, expected.id, {}, &effects::ParticleRecord::id);
            RC_ASSERT(found != actual.end());
            RC_ASSERT(found->id == expected.id);
            RC_ASSERT(std::abs(found->age - expected.age) < 1e-5F);
            RC_ASSERT(std::abs(found->lifetime - expected.lifetime) < 1e-6F);
            RC_ASSERT(glm::distance(found->position, expected.position) < 1e-3F);
            RC_ASSERT(glm::distance(found->velocity, expected.velocity) < 1e-3F);
            RC_ASSERT(std::abs(found->size - expected.size) < 1e-3F);
            RC_ASSERT(glm::distance(found->color, expected.color) < 1e-3F);
        }
    });
}

TEST_F(Twin, HowTimeIsFedInChangesNoBit) {
    check([] {
        EffectDesc desc = random_flight();
        desc.emitters[0].capacity = *rc::gen::element(150U, 100000U);
        const double time = number(0.1F, 0.7F);
        RC_ASSERT(Stage(desc).run_to(time, number(11, 200)).particles() ==
                  Stage(desc).run_to(time).particles());
    });
}

}  // namespace
}  // namespace bulti::testing
