// What particles and the rest of the scene do to each other.
#include "renderer/render_test.h"

#include <numbers>

namespace bulti::testing {
namespace {

using SceneParticles = RenderTest;

TEST_F(SceneParticles, OneLightsTheSceneAsAPointLightWould) {
    SceneDesc scene = flat_scene();
    scene.cameras[0].layers = {"default"};
    scene.objects = {wall(), wall(0.5F, 1)};
    scene.objects[1].color.a = 0.5F;
    scene.lights = {{.position = {1, 0, 1}, .color = {0.5F, 0.25F, 0}, .intensity = 6, .range = 3}};
    const Image expected = raw(scene);
    scene.lights = {};
    scene.effect.emitters = {sprite({1, 0, 1}, 0.1F, {1, 0.5F, 0, 0.5F}, BlendMode::Additive)};
    scene.effect.emitters[0].capacity = 100;
    scene.effect.emitters[0].light = ParticleLightDesc{.intensity = 6.0F, .range = 3.0F};
    for (const LightingMethod method :
         {LightingMethod::Auto, LightingMethod::Volumes, LightingMethod::Reference}) {
        EXPECT_TRUE(is_near(render(scene, {.lighting = method, .output = Output::Linear}), expected,
                            1e-4F, 0.005F));
    }
}

TEST_F(SceneParticles, TheFloorStaysSteadyUnderAnEmitterOverItsLightBudget) {
    SceneDesc desc = flat_scene();
    desc.cameras[0].layers = {"default"};
    desc.objects = {wall()};
    desc.effect.emitters = {{.position = glm::vec3(0, 0, 2),
                             .rate = Rate{3000},
                             .lifetime = 1.0F,
                             .spread = 180.0F,
                             .light = ParticleLightDesc{.intensity = 0.01F, .range = 6.0F}}};
    const auto brightness_over_time = [&](std::uint32_t budget) {
        desc.effect.emitters[0].light->budget = budget;
        BuiltScene built = must(build_scene(desc));
        renderer::Renderer renderer(device(), shaders());
        std::vector<float> levels;
        for (const double time : {1.1, 1.23, 1.4, 1.57, 1.8, 2.05}) {
            built.scene.settings.time = time;
            levels.push_back(mean_of(render(renderer, built.scene, {.output = Output::Linear})).r);
        }
        return levels;
    };
    const float whole = brightness_over_time(4096).back();
    EXPECT_GT(whole, 0.5F);
    EXPECT_THAT(brightness_over_time(256),
                ::testing::Each(::testing::FloatNear(whole, 0.05F * whole)));
}

TEST_F(SceneParticles, LitSmokeTakesLampsAndLiesInShadows) {
    SceneDesc scene = flat_scene();
    scene.render.shadow_size = 128;
    scene.effect.emitters = {sprite({0, 0, 0}, 4, glm::vec4(1), BlendMode::Alpha)};
    scene.effect.emitters[0].lit = true;
    scene.lights = {{.type = LightType::Directional,
                     .direction = {0, 0, -1},
                     .color = {1, 0, 0},
                     .shadows = true},
                    {.position = {0, 0, 5}, .color = {0, 1, 0}, .intensity = 25}};
    EXPECT_TRUE(is_near(centre_of(raw(scene)),
                        glm::vec4(glm::vec2(std::numbers::inv_pi_v<float>), 0, 1), 0.02F));
    scene.cameras[0].layers = {"particles"};
    scene.objects = {wall(3, 1.5F)};
    const Image shaded = raw(scene);
    EXPECT_LT(centre_of(shaded).r, 0.01F);
    EXPECT_GT(centre_of(shaded).g, 0.25F);
    EXPECT_GT(shaded.get(4, 16).r, 0.1F);
}

TEST_F(SceneParticles, LitMeshesAreShadedAsObjectsAre) {
    SceneDesc scene = flat_scene();
    scene.lights = {{.position = {2, 2, 3}, .intensity = 20, .range = 9}};
    scene.objects = {{.mesh = {"sphere"}, .scale = {3, 3, 3}, .roughness = 0.7F}};
    const Image expected = raw(scene);
    scene.objects = {};
    scene.effect.emitters = {sprite({0, 0, 0}, 3, glm::vec4(1), BlendMode::Opaque)};
    scene.effect.emitters[0].mesh = MergedMesh{.mesh = builtin_model("sphere")->parts[0].mesh};
    scene.effect.emitters[0].lit = true;
    EXPECT_TRUE(is_near(raw(scene), expected, 0.003F, 0.01F));
}

TEST_F(SceneParticles, HeatBendsWhatIsBehindItAndNothingElse) {
    SceneDesc scene = flat_scene();
    scene.render.size = {64, 64};
    scene.objects = {{.position = {0, 0, -2},
                      .scale = {0.25F, 9, 1},
                      .unlit = true,
                      .repeat = RepeatDesc{.count = {8, 1, 1}, .step = glm::vec3(0.5F)}}};
    const Image straight = raw(scene);
    scene.effect.emitters = {sprite({0, 0, 0}, 2, glm::vec4(1), BlendMode::Alpha)};
    scene.effect.emitters[0].texture = {};
    scene.effect.emitters[0].distortion = 0.3F;
    const Image bent = raw(scene);
    EXPECT_GT(difference(bent, straight).largest, 0.5F);
    for (std::uint32_t x = 0; x < 64; ++x) {
        EXPECT_TRUE(is_near(bent.get(x, 8), straight.get(x, 8), 0.01F));
    }
}

/// The particles at 1 s, reached in `frames` steps.
std::vector<effects::ParticleRecord> after_a_second(const SceneDesc& desc, std::string_view object,
                                                    int frames) {
    BuiltScene built = must(build_scene(desc));
    renderer::Renderer renderer(GpuTest::device(), GpuTest::shaders());
    for (int frame = 1; frame <= frames; ++frame) {
        GpuTest::run_frame([&](gpu::CommandList& commands) {
            must(renderer.advance(commands, built.scene,
                                  effects::kFlicksPerSecond * frame / frames));
        });
    }
    return RenderTest::particles_of(renderer, built.scene.find(object));
}

TEST_F(SceneParticles, LandOnWhatTheCameraSeesAtAnyFrameRate) {
    const SceneDesc scene{
        .render = {.size = {64, 64}},
        .cameras = {{.position = {0, 4, 6}}},
        .objects = {{.position = {0, 0.5F, 0}, .scale = {4, 1, 4}}},
        .effect = {.emitters = {{.position = glm::vec3(0, 2, 0),
                                 .bursts = {{.count = 20}},
                                 .spread = 30.0F,
                                 .gravity = glm::vec3(0, -10, 0),
                                 .collision = CollisionDesc{.bounce = 0.0F, .friction = 1.0F}}},
                   .colliders = {{.type = ColliderType::Depth}}}};
    const std::vector<effects::ParticleRecord> landed = after_a_second(scene, "effect", 2);
    ASSERT_EQ(landed.size(), 20);
    for (const effects::ParticleRecord& particle : landed) {
        EXPECT_NEAR(particle.position.y, 1, 0.03F);
    }
    EXPECT_TRUE(landed == after_a_second(scene, "effect", 7));
}

TEST_F(SceneParticles, OnATurningArmTheyLeaveTheSameArcAtAnyFrameRate) {
    const auto trail = std::make_shared<EffectDesc>(EffectDesc{.emitters = {{.speed = 0.0F}}});
    const SceneDesc scene{
        .objects = {{.name = "hub", .spin = {0, 0, 90}},
                    {.name = "tip", .parent = "hub", .position = {2, 0, 0}, .effect = trail}}};
    const std::vector<effects::ParticleRecord> arc = after_a_second(scene, "tip", 2);
    ASSERT_NEAR(static_cast<double>(arc.size()), 100, 1);
    for (const effects::ParticleRecord& particle : arc) {
        const float angle = glm::radians(90 * (1 - particle.age));
        EXPECT_TRUE(is_near(particle.position,
                            2.0F * glm::vec3(std::cos(angle), std::sin(angle), 0), 0.002F));
    }
    EXPECT_TRUE(arc == after_a_second(scene, "tip", 7));
}

TEST_F(SceneParticles, TheyFollowSpinsOfAnySpeedBetweenTicks) {
    const auto sparks = std::make_shared<EffectDesc>(
        EffectDesc{.emitters = {{.rate = Rate{997}, .lifetime = 2.0F, .speed = 0.0F}}});
    // At 10 ticks a second, the second of these ends each tick where it began.
    for (const glm::vec3& spin : {glm::vec3(0, 0, 500), {0, 0, 3600}, {700, -9000, 300}}) {
        for (const std::uint32_t tick_rate : {10U, 60U, 144U}) {
            for (const float wrist : {0.0F, 5000.0F}) {
                const SceneDesc scene{
                    .objects = {{.name = "arm", .position = {0, 3, 0}, .spin = spin},
                                {.name = "hand",
                                 .parent = "arm",
                                 .position = {1.5F, 0, 0},
                                 .spin = {wrist, 0, 0}},
                                {.name = "tip",
                                 .parent = "hand",
                                 .position = {0, 0.5F, 0},
                                 .effect = sparks}},
                    .effect = {.tick_rate = tick_rate}};
                const std::vector<effects::ParticleRecord> trace = after_a_second(scene, "tip", 2);
                ASSERT_EQ(trace.size(), 998U);
                for (const effects::ParticleRecord& particle : trace) {
                    const float birth = static_cast<float>(particle.id) / 997;
                    const glm::vec3 in_arm =
                        glm::vec3(1.5F, 0, 0) +
                        rotation_from_degrees({wrist * birth, 0, 0}) * glm::vec3(0, 0.5F, 0);
                    ASSERT_TRUE(is_near(
                        particle.position,
                        glm::vec3(0, 3, 0) + rotation_from_degrees(spin * birth) * in_arm, 0.001F))
                        << spin.z << ' ' << tick_rate << ' ' << wrist;
                }
                EXPECT_TRUE(trace == after_a_second(scene, "tip", 7));
            }
        }
    }
}

TEST_F(SceneParticles, TheyFollowAWheelThatAScriptRolls) {
    Scene scene;
    const Object wheel = scene.create();
    const Object rim = scene.create("rim", {.position = {1, 0, 0}});
    must(scene.set_parent(rim, wheel));
    scene.add(rim, ParticleSystem{std::make_shared<EffectDesc>(EffectDesc{
                       .emitters = {{.rate = Rate{997}, .lifetime = 0.9F, .speed = 0.0F}}})});
    scene.add(wheel, Script{[](Scene& rolled, Object self, double /*elapsed*/) {
                  const auto time = static_cast<float>(rolled.time());
                  *rolled.transform(self) = {{20 * time, 0, 0}, {0, 0, -3600 * time}};
              }});
    renderer::Renderer renderer(device(), shaders());
    run_frame([&](gpu::CommandList& commands) {
        must(renderer.advance(commands, scene, effects::kFlicksPerSecond));
    });
    const std::vector<effects::ParticleRecord> trace = particles_of(renderer, rim);
    ASSERT_GT(trace.size(), 800U);
    for (const effects::ParticleRecord& particle : trace) {
        const float birth = static_cast<float>(particle.id) / 997;
        const float angle = glm::radians(-3600 * birth);
        ASSERT_TRUE(is_near(particle.position,
                            glm::vec3(20 * birth + std::cos(angle), std::sin(angle), 0), 0.001F));
    }
}

TEST_F(SceneParticles, AComponentStartsStopsAndReportsItsEnd) {
    Scene scene;
    scene.settings.size = {4, 4};
    const Object object = scene.create();
    ParticleSystem& system = *scene.add(
        object, ParticleSystem{std::make_shared<EffectDesc>(
                    EffectDesc{.emitters = {{.bursts = {{.count = 10}}, .lifetime = 1.0F}}})});
    renderer::Renderer renderer(device(), shaders());
    const auto alive_at = [&](double time) {
        scene.settings.time = time;
        render(renderer, scene);
        return particles_of(renderer, object).size();
    };
    EXPECT_EQ(alive_at(0.5), 10);
    ++system.retriggers;
    EXPECT_EQ(alive_at(0.75), 20);
    system.paused = true;
    EXPECT_EQ(alive_at(1.25), 20);
    EXPECT_FALSE(system.finished);
    system.paused = false;
    EXPECT_EQ(alive_at(2.1), 0);
    EXPECT_TRUE(system.finished);
    scene.remove<ParticleSystem>(object);
    render(renderer, scene);
    EXPECT_FALSE(renderer.instance_of(object));
}

}  // namespace
}  // namespace bulti::testing
