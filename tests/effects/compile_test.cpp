// What needs no device: programs, the room that pools start with, and bounds.
#include "effects/compile/compiled_effect.h"
#include "effects/plan/effect_plan.h"
#include "effects/plan/framing.h"
#include "effects/runtime/built_in_shaders.h"
#include "stage.h"

namespace bulti::testing {
namespace {

effects::CompiledEmitter compiled(const EmitterDesc& emitter) {
    return must(effects::compile_effect({.emitters = {emitter}})).emitters.at(0);
}

TEST(Compile, OnlyALargeEmitterHasCodeAndItsNumbersAndNameAreNotInIt) {
    EmitterDesc emitter{.name = "plain", .speed = {1, 2}};
    EXPECT_EQ(compiled(emitter).program.specialisation, "");
    emitter.rate = Rate{effects::kLargeEmitter};
    emitter.size = expr("2 * age");
    const effects::Program before = compiled(emitter).program;
    emitter.name = "*/ #error";
    emitter.speed = {3, 9};
    emitter.gravity = glm::vec3(0, -9.8F, 0);
    emitter.drag = 2;
    emitter.size = expr("3 * age");
    emitter.color = glm::vec4(1, 0, 0, 1);
    EXPECT_EQ(compiled(emitter).program.specialisation, before.specialisation);
    EXPECT_NE(compiled(emitter).program.rows, before.rows);

    emitter.shape.type = ShapeType::Sphere;
    EXPECT_NE(compiled(emitter).program.specialisation, before.specialisation);
}

TEST(Compile, EmittersShareATexture) {
    const EffectDesc desc{.emitters = {{.name = "a"}, square("b", {}, 1, {}), {.name = "c"}}};
    const effects::CompiledEffect effect = must(effects::compile_effect(desc));
    EXPECT_EQ(effect.assets.size(), 2U);
    const auto texture_of = [&](std::size_t emitter) {
        const auto& sprites = effect.emitters[emitter].look.sprites;
        return sprites ? std::optional(sprites->texture) : std::nullopt;
    };
    EXPECT_NE(texture_of(0), std::nullopt);
    EXPECT_EQ(texture_of(2), texture_of(0));
}

TEST(Compile, APoolStartsWithRoomForTheBurstsThatOverlap) {
    EmitterDesc emitter{.bursts = {{9, 40}, {0, 100}, {1, 30}, {2.5, 80}}, .lifetime = {1, 2}};
    EXPECT_EQ(compiled(emitter).size.expected, 130U);
    emitter.rate = Rate{60};
    EXPECT_EQ(compiled(emitter).size.expected, 130U + 122U);
}

TEST(BuiltInShaders, AreThereForEveryApiAndKeepToTheStorageBuffersOfOpenGl) {
    std::size_t of_this_api = 0;
    for (const effects::BuiltInShader& shader : effects::built_in_shaders()) {
        of_this_api += shader.api == GpuTest::api() ? 1 : 0;
        const auto buffers =
            std::ranges::count_if(shader.bindings, [](const gpu::ShaderBinding& binding) {
                return binding.kind == gpu::BindingKind::ReadBuffer ||
                       binding.kind == gpu::BindingKind::WriteBuffer;
            });
        EXPECT_LE(buffers, effects::kMaxStorageBuffers)
            << effects::shader_info(shader.variant.id).entry;
    }
    EXPECT_EQ(of_this_api, effects::built_in_variants().size());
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
