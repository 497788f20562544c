// Particles among see-through objects, fog, haze and lamps.
#include "renderer/render_test.h"

#include <numbers>

namespace bulti::testing {
namespace {

using Transparency = RenderTest;

constexpr glm::vec4 kSolidRed(1, 0, 0, 1);
constexpr glm::vec4 kBlueGlass(0, 0, 1, 0.75F);
constexpr glm::vec4 kRedThroughGlass(0.25F, 0, 0.75F, 1);

ObjectDesc glazed(ObjectDesc object, const glm::vec4& color = kBlueGlass) {
    object.unlit = true;
    object.color = color;
    return object;
}

EmitterDesc named(EmitterDesc emitter, std::string name) {
    emitter.name = std::move(name);
    return emitter;
}

MergedMesh cube_mesh() {
    return {.mesh = builtin_model("cube")->parts[0].mesh};
}

TEST_F(Transparency, PanesAndParticlesOfEveryKindAlternate) {
    // The last has more panes than there can be layers, so some pairs share a place.
    for (const int panes_in_a_gap : {1, 60}) {
        SceneDesc scene = flat_scene();
        scene.render.background = {0, 0, 0, 1};
        glm::vec4 expected(0, 0, 0, 1);
        const auto blend = [&](const glm::vec4& color) {
            expected = glm::mix(expected, glm::vec4(glm::vec3(color), 1), color.a);
        };
        for (int gap = 0; gap < 6; ++gap) {
            const auto z = static_cast<float>(3 * gap - 12);
            const glm::vec4 color(gap % 2, 1 - gap % 2, 0, 0.4F);
            EmitterDesc& emitter = scene.effect.emitters.emplace_back(named(
                sprite({0, 0, z}, 1, color, gap == 4 ? BlendMode::Additive : BlendMode::Alpha),
                std::to_string(gap)));
            if (gap == 4) {
                expected += glm::vec4(glm::vec3(color) * color.a, 0);
            } else {
                blend(color);
                emitter.mesh = gap % 2 == 1 ? std::optional(cube_mesh()) : std::nullopt;
            }
            for (int pane = 0; pane < panes_in_a_gap; ++pane) {
                const glm::vec4 tint(0, 0, 1, 0.3F / static_cast<float>(panes_in_a_gap));
                scene.objects.push_back(
                    glazed(wall(z + 1 + 0.01F * static_cast<float>(pane)), tint));
                blend(tint);
            }
        }
        for (const effects::DrawMethod method :
             {effects::DrawMethod::Auto, effects::DrawMethod::Compute}) {
            EXPECT_TRUE(
                is_near(centre_of(render(scene, {.particles = method, .output = Output::Linear})),
                        expected, 3e-3F))
                << panes_in_a_gap;
        }
        std::erase_if(scene.effect.emitters,
                      [](const EmitterDesc& one) { return one.name != "4"; });
        EXPECT_NEAR(centre_of(raw(scene)).g, 0.4F * (panes_in_a_gap == 1 ? 0.49F : 0.548F), 3e-3F);
    }
}

TEST_F(Transparency, AParticleIsBehindAnObjectsSurfaceAndNotItsMiddle) {
    SceneDesc scene = flat_scene();
    const auto seen_at = [&](const glm::vec3& position) {
        scene.cameras = {{.position = {9, 6, 12}, .look_at = position, .fov = 5}};
        scene.effect.emitters = {sprite(position, 0.3F, kSolidRed, BlendMode::Alpha)};
        return centre_of(raw(scene));
    };
    scene.objects = {glazed({.mesh = {"plane"}, .scale = {20, 1, 20}})};
    EXPECT_TRUE(is_near(seen_at({-3, 0.5F, -4}), kSolidRed, 1e-3F));
    EXPECT_TRUE(is_near(seen_at({3, -0.5F, 4}), kRedThroughGlass, 1e-3F));

    scene.objects = {glazed({.mesh = {"sphere"}, .scale = {4, 4, 4}})};
    const glm::vec3 to_eye = glm::normalize(glm::vec3(9, 6, 12));
    EXPECT_TRUE(is_near(seen_at(1.5F * to_eye), kRedThroughGlass, 1e-3F));
    EXPECT_TRUE(is_near(seen_at(2.2F * to_eye), kSolidRed, 1e-3F));
}

TEST_F(Transparency, AnObjectChangesNoOrderWhereItIsNot) {
    SceneDesc scene = flat_scene();
    scene.cameras = {{.position = {0, 0, 5}}};
    scene.objects = {glazed({.position = {0, -0.3F, -1}, .scale = {0.02F, 0.02F, 8}})};
    scene.effect.emitters = {named(sprite({0, -0.4F, 1}, 2, kSolidRed, BlendMode::Alpha), "near"),
                             named(sprite({0, 0, -3}, 3, {0, 1, 0, 1}, BlendMode::Alpha), "far")};
    EXPECT_TRUE(is_near(centre_of(raw(scene)), kSolidRed, 1e-3F));
    scene.objects = {glazed(wall()), glazed({.position = {9, 0, -1}, .scale = {8, 8, 8}})};
    scene.cameras[0].fov = 120;
    EXPECT_TRUE(is_near(centre_of(raw(scene)), kSolidRed, 1e-3F));
}

TEST_F(Transparency, FogVeilsEveryKindOfParticleAsItDoesAWall) {
    SceneDesc scene = flat_scene();
    scene.render.background = {0, 0, 0, 0};
    scene.render.fog = Fog{.color = {0, 0.5F, 1}, .density = 0.1F, .height = 8};
    for (const bool is_perspective : {false, true}) {
        if (is_perspective) {
            scene.cameras = {{.position = {0, 0, 10}, .fov = 10}};
        }
        const float clear = std::exp(-1.0F);
        const glm::vec4 solid(clear, 0.5F * (1 - clear), 1 - clear, 1);
        scene.effect.emitters = {};
        scene.objects = {glazed(wall(), kSolidRed)};
        ASSERT_TRUE(is_near(centre_of(raw(scene)), solid, 2e-3F));
        scene.objects = {};
        for (const BlendMode blend : {BlendMode::Opaque, BlendMode::Alpha, BlendMode::Additive}) {
            const float alpha = blend == BlendMode::Opaque ? 1 : 0.5F;
            const glm::vec4 expected =
                blend == BlendMode::Additive ? glm::vec4(clear * alpha, 0, 0, 0) : solid * alpha;
            const EmitterDesc plain = sprite({0, 0, 0}, 0.5F, {1, 0, 0, alpha}, blend);
            std::vector<EmitterDesc> kinds(3, plain);
            kinds[1].soft = 0.1F;
            kinds[2].mesh = MergedMesh{.mesh = builtin_model("plane")->parts[0].mesh};
            kinds[2].align = Alignment::Axis;
            kinds[2].axis = glm::vec3(0, 0, 1);
            for (const EmitterDesc& emitter : kinds) {
                scene.effect.emitters = {emitter};
                for (const effects::DrawMethod method :
                     {effects::DrawMethod::Quads, effects::DrawMethod::Compute}) {
                    EXPECT_TRUE(is_near(
                        centre_of(render(scene, {.particles = method, .output = Output::Linear})),
                        expected, 3e-3F))
                        << static_cast<int>(blend) << " " << &emitter - kinds.data();
                }
            }
        }
    }
}

TEST_F(Transparency, HazeLeavesAllThatIsInFrontOfItAlone) {
    SceneDesc scene = flat_scene();
    scene.render.size = {64, 64};
    scene.objects = {{.position = {-0.6F, 0, 2}, .scale = glm::vec3(0.5F), .unlit = true},
                     glazed({.position = {0.6F, 0, 2}, .scale = glm::vec3(0.5F)})};
    scene.effect.emitters = {
        named(sprite({0, 0.6F, 1}, 0.4F, {1, 0, 0, 0.5F}, BlendMode::Alpha), "a"),
        named(sprite({0, -0.6F, 1}, 0.4F, kSolidRed, BlendMode::Alpha), "b"),
        named(sprite({0, 0, 1}, 0.2F, {0, 4, 0, 1}, BlendMode::Additive), "c")};
    EmitterDesc haze = named(sprite({0, 0, 0}, 3, glm::vec4(1), BlendMode::Alpha), "haze");
    haze.distortion = 0.3F;
    for (const bool has_objects : {true, false}) {
        scene.objects.resize(has_objects ? 2 : 0);
        for (const effects::DrawMethod method :
             {effects::DrawMethod::Quads, effects::DrawMethod::Compute}) {
            const renderer::RenderOptions options{.particles = method, .output = Output::Linear};
            SceneDesc hazy = scene;
            hazy.effect.emitters.push_back(haze);
            const Image clear = render(scene, options);
            EXPECT_LT(difference(render(hazy, options), clear).largest, 0.01F);
            hazy.effect.emitters.back().position = glm::vec3(0, 0, 4);
            EXPECT_GT(difference(render(hazy, options), clear).largest, 0.5F);
        }
    }
}

TEST_F(Transparency, OneHazeNeitherCancelsNorStandsInForAnother) {
    SceneDesc scene = flat_scene();
    scene.render.size = {64, 64};
    scene.objects = {{.position = {-0.6F, 0, 0}, .scale = glm::vec3(0.5F), .unlit = true}};
    scene.effect.emitters = {sprite({0.6F, 0, 0}, 0.5F, kSolidRed, BlendMode::Alpha)};
    const Image clear = raw(scene);
    for (const float z : {3.0F, -4.0F}) {
        scene.effect.emitters.push_back(
            named(sprite({0, 0, z}, 3, glm::vec4(1), BlendMode::Alpha), std::to_string(z)));
        scene.effect.emitters.back().distortion = 0.3F;
    }
    const Image bent = raw(scene);
    float moved = 0;
    for_each_pixel(bent, [&](std::uint32_t x, std::uint32_t y) {
        moved += x > 32 ? std::abs(bent.get(x, y).r - clear.get(x, y).r) : 0;
    });
    EXPECT_GT(moved, 8);
    scene.effect.emitters[1].distortion = 1e-5F;
    EXPECT_LT(difference(raw(scene), clear).largest, 0.01F);
}

TEST_F(Transparency, ALampLightsSmokeWhateverOtherSmokeThereIs) {
    const float expected = 0.3F * std::numbers::inv_pi_v<float> / 0.25F;
    for (const bool is_perspective : {false, true}) {
        SceneDesc scene = flat_scene();
        if (is_perspective) {
            scene.cameras = {{.position = {0, 0, 5}, .fov = 45}};
        }
        scene.lights = {{.position = {0, 0, 0.5F}, .intensity = 0.3F, .range = 2}};
        EmitterDesc smoke = sprite({0, 0, 0}, 2, glm::vec4(1), BlendMode::Alpha);
        smoke.lit = true;
        scene.effect.emitters = {smoke};
        const float alone = centre_of(raw(scene)).r;
        EXPECT_NEAR(alone, expected, 0.05F * expected);

        smoke.name = "others";
        smoke.position = glm::vec3(0, 0, -200);
        scene.effect.emitters.push_back(smoke);
        EXPECT_NEAR(centre_of(raw(scene)).r, alone, 0.01F * alone);

        // More depths than the grid has slices for.
        smoke.position = glm::vec3(0, 0, -2);
        smoke.direction = glm::vec3(0, 0, -1);
        smoke.spread = 0;
        smoke.speed = {0, is_perspective ? 300.0F : 90.0F};
        smoke.bursts[0].count = 1500;
        smoke.size = 0.3F;
        scene.effect.emitters.back() = smoke;
        EXPECT_NEAR(centre_of(raw(scene)).r, alone, 0.01F * alone);
    }
}

TEST_F(Transparency, FaintLayersAddUp) {
    SceneDesc scene = flat_scene();
    scene.render.background = {0.5F, 0.5F, 0.5F, 1};
    scene.effect.emitters = {
        sprite({0, 0, 0}, 3, {0.001F, 0.0005F, 0.0002F, 1}, BlendMode::Additive)};
    scene.effect.emitters[0].bursts[0].count = 400;
    const renderer::RenderOptions options{.particles = effects::DrawMethod::Quads,
                                          .output = Output::Linear};
    EXPECT_TRUE(is_near(centre_of(render(scene, options)), {0.9F, 0.7F, 0.58F, 1}, 1e-3F));
    scene.effect.emitters[0].blend = BlendMode::Alpha;
    scene.effect.emitters[0].color = glm::vec4(0, 0, 0, 0.0002F);
    EXPECT_NEAR(centre_of(render(scene, options)).r, 0.5 * std::pow(0.9998, 400), 1e-3);
}

}  // namespace
}  // namespace bulti::testing
