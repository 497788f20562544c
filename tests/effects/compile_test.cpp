// What needs no device: generated code, capacity and bounds.
#include "effects/compile/compiled_effect.h"
#include "effects/plan/effect_plan.h"
#include "effects/plan/framing.h"
#include "stage.h"

namespace bulti::testing {
namespace {

effects::EmitterCode code_of(const EmitterDesc& emitter) {
    return must(effects::compile_effect({.emitters = {emitter}})).emitters.at(0).code;
}

std::vector<std::uint32_t> capacities(const std::vector<EmitterDesc>& emitters) {
    std::vector<std::uint32_t> result;
    for (const effects::CompiledEmitter& emitter :
         must(effects::compile_effect({.emitters = emitters})).emitters) {
        result.push_back(emitter.capacity);
    }
    return result;
}

TEST(Compile, ChangingNumbersOrNamesChangesNoCode) {
    EmitterDesc emitter{.name = "plain", .speed = {1, 2}};
    const effects::EmitterCode before = code_of(emitter);
    emitter.name = "*/ #error";
    emitter.speed = {3, 9};
    emitter.gravity = glm::vec3(0, -9.8F, 0);
    emitter.drag = 2;
    emitter.color = glm::vec4(1, 0, 0, 1);
    EXPECT_EQ(code_of(emitter).text, before.text);
    EXPECT_NE(code_of(emitter).parameters, before.parameters);

    emitter.shape.type = ShapeType::Sphere;
    EXPECT_NE(code_of(emitter).text, before.text);
}

TEST(Compile, EmittersShareATexture) {
    const EffectDesc desc{.emitters = {{.name = "a"}, square("b", {}, 1, {}), {.name = "c"}}};
    const effects::CompiledEffect effect = must(effects::compile_effect(desc));
    EXPECT_EQ(effect.textures.size(), 2U);
    const auto texture_of = [&](std::size_t emitter) {
        const auto& sprites = effect.emitters[emitter].look.sprites;
        return sprites ? std::optional(sprites->texture) : std::nullopt;
    };
    EXPECT_NE(texture_of(0), std::nullopt);
    EXPECT_EQ(texture_of(2), texture_of(0));
}

TEST(Budget, CapacityCountsOnlyBurstsThatOverlap) {
    EmitterDesc emitter{.bursts = {{9, 40}, {0, 100}, {1, 30}, {2.5, 80}}, .lifetime = {1, 2}};
    EXPECT_EQ(capacities({emitter}).at(0), 130U);
    emitter.rate = Rate{60};
    EXPECT_EQ(capacities({emitter}).at(0), 130U + 122U);
}

using Framing = GpuTest;

TEST_F(Framing, EstimatedBoundsFitTheParticles) {
    const EmitterDesc emitter{.name = "fountain",
                              .position = glm::vec3(5, 0, 0),
                              .rate = Rate{20000},
                              .spread = 25,
                              .speed = {8, 10},
                              .gravity = glm::vec3(0, -9.8F, 0),
                              .drag = 0.3F};
    Bounds actual;
    for (const effects::ParticleRecord& particle : Stage(emitter).run_to(2).particles()) {
        actual.include(particle.position);
    }
    const Bounds estimate = estimate_bounds({.emitters = {emitter}});
    for (int axis = 0; axis < 3; ++axis) {
        EXPECT_LE(estimate.low[axis], actual.low[axis]);
        EXPECT_GE(estimate.high[axis], actual.high[axis]);
        // A sample falls short of the extremes, which need the top speed, angle and age at once.
        EXPECT_LT((estimate.high - estimate.low)[axis], 1.15 * (actual.high - actual.low)[axis]);
    }
}

}  // namespace
}  // namespace bulti::testing
