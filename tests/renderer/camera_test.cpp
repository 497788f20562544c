#include "renderer/render_test.h"

namespace bulti::testing {
namespace {

using Cameras = RenderTest;

SceneDesc still_life() {
    return {
        .render = {.size = {32, 24}, .background = {0, 0, 0.5F, 1}, .ambient = {0.1F, 0.1F, 0.1F}},
        .cameras = {{.position = {0, 2, 5}}},
        .objects = {{.mesh = {"plane"}, .position = {0, -0.5F, 0}, .scale = {6, 1, 6}},
                    {.rotation = {0, 30, 0}, .color = {1, 0, 0, 1}},
                    {.mesh = {"sphere"}, .position = {1.5F, 0, 0}, .roughness = 0.5F},
                    {.position = {0, 2, 0},
                     .repeat = RepeatDesc{.count = {3, 1, 3}, .step = {2, 1, 2}},
                     .light = Light{.intensity = 2, .range = 4}}}};
}

Image part_of(const Image& image, glm::uvec2 origin, glm::uvec2 size) {
    Image part = Image::blank(size.x, size.y, image.encoding);
    for_each_pixel(part,
                   [&](auto x, auto y) { part.set(x, y, image.get(origin.x + x, origin.y + y)); });
    return part;
}

SceneDesc split_four_ways() {
    SceneDesc scene = still_life();
    scene.render.size *= 2U;
    scene.cameras = {{.position = {0, 2, 5}},
                     {.position = {5, 2, 0}},
                     {.position = {-3, 1, -3}, .fov = 30},
                     {.position = {0, 5, 0.5F}, .ortho_height = 5}};
    for (int index = 0; index < 4; ++index) {
        scene.cameras[index].viewport =
            Region{index % 2 == 0 ? 0 : 0.5F, index < 2 ? 0 : 0.5F, 0.5F, 0.5F};
    }
    return scene;
}

TEST_F(Cameras, EachViewportShowsWhatItsCameraWouldAlone) {
    const SceneDesc scene = split_four_ways();
    for (const Stages stages : {Stages::Basic, Stages::All}) {
        const Image whole = render(scene, {.output = Output::Linear, .stages = stages});
        for (std::uint32_t index = 0; index < 4; ++index) {
            SceneDesc alone = still_life();
            alone.cameras = {scene.cameras[index]};
            alone.cameras[0].viewport.reset();
            const Image part = part_of(whole, {index % 2 * 32, index / 2 * 24}, {32, 24});
            EXPECT_LT(difference(part, raw(alone)).mean, 1e-3F) << "camera " << index;
        }
    }
}

TEST_F(Cameras, ASplitScreenTakesOnePass) {
    if (device().info().max_viewports == 1) {
        GTEST_SKIP() << "the device cannot choose a viewport in a shader";
    }
    // Three meshes, for one pass in place of three.
    EXPECT_EQ(calls_for(split_four_ways(), {.stages = Stages::Basic}) -
                  calls_for(split_four_ways(), {.stages = Stages::All}),
              3 * 2);
}

TEST_F(Cameras, AScissorCutsThePictureAndDoesNotMoveIt) {
    SceneDesc scene = still_life();
    scene.effect.emitters = {sprite({0, 1, 0}, 3, {0, 1, 0, 0.5F}, BlendMode::Alpha)};
    for (const auto ortho_height : {std::optional<float>(), std::optional(5.0F)}) {
        scene.cameras[0] = {.position = {0, 2, 5}, .ortho_height = ortho_height};
        const Image whole = raw(scene);
        scene.cameras[0].scissor = Region{0.25F, 0.25F, 0.5F, 0.75F};
        const Image cut = raw(scene);
        EXPECT_LT(difference(part_of(cut, {8, 6}, {16, 18}), part_of(whole, {8, 6}, {16, 18})).mean,
                  1e-3F);
        EXPECT_EQ(mean_of(part_of(cut, {24, 0}, {8, 24})), scene.render.background);
        EXPECT_EQ(mean_of(part_of(cut, {0, 0}, {32, 6})), scene.render.background);
    }
}

TEST_F(Cameras, ALaterOneDrawsItsLayersOverThePicture) {
    SceneDesc scene = flat_scene();
    scene.objects = {wall(5), wall(-5, 1)};
    scene.objects[0].unlit = scene.objects[1].unlit = true;
    scene.objects[0].color = {1, 0, 0, 1};
    scene.objects[1].layer = "hud";
    scene.effect.emitters = {sprite({1.5F, 0, 8}, 1, {0, 1, 0, 1}, BlendMode::Alpha)};
    scene.cameras[0].layers = {"default"};
    EXPECT_EQ(mean_of(raw(scene)), glm::vec4(1, 0, 0, 1));
    scene.cameras.push_back(scene.cameras[0]);
    scene.cameras[1].layers = {"hud", "particles"};
    const Image image = raw(scene);
    EXPECT_EQ(centre_of(image), glm::vec4(1));
    EXPECT_EQ(image.get(0, 0), glm::vec4(1, 0, 0, 1));
    EXPECT_TRUE(is_near(image.get(29, 16), {0, 1, 0, 1}, 1e-3F));
}

TEST_F(Cameras, TenThousandLikeObjectsAreOneDrawAndThoseOutOfViewAreNone) {
    SceneDesc scene = flat_scene();
    scene.render.size = {100, 100};
    scene.render.ambient = {1, 1, 1};
    scene.objects = {wall(0, 0.04F)};
    const std::uint32_t for_one = commands_for(scene).draws;
    scene.objects[0].color = {1, 0, 0, 1};
    scene.objects[0].repeat =
        RepeatDesc{.count = {100, 100, 1}, .step = glm::vec3(0.04F), .vary_hue = 180};
    EXPECT_EQ(commands_for(scene).draws, for_one);
    const Image image = raw(scene);
    for_each_pixel(
        image, [&](auto x, auto y) { ASSERT_GT(glm::length(glm::vec3(image.get(x, y))), 0.7F); });
    EXPECT_NEAR(mean_of(image).g, mean_of(image).r, 0.02F);
    scene.objects[0].position.x = 4.1F;
    EXPECT_EQ(commands_for(scene).draws, for_one - 1);
}

TEST_F(Cameras, TheOverlayShowsFiveBuffersInOrder) {
    SceneDesc scene = flat_scene();
    scene.render.size = {200, 100};
    scene.objects = {wall(0, 20)};
    scene.objects[0].color = {1, 0, 1, 1};
    scene.lights = {{.type = LightType::Directional, .direction = {0, 0, -1}, .intensity = 2}};
    const Image image = render(scene, {.overlay = true});
    EXPECT_EQ(centre_of(image), centre_of(render(scene)));
    std::uint32_t x = 20;
    for (const Target target : {Target::Position, Target::Normal, Target::Albedo,
                                Target::DiffuseLight, Target::SpecularLight}) {
        EXPECT_TRUE(is_near(image.get(x, 89), centre_of(render(scene, {.target = target})), 0.02F))
            << x;
        x += 40;
    }
}

TEST_F(Cameras, BothKindsOfAntiAliasingComeNearerToTrueCoverage) {
    constexpr float kSlope = 0.15F;
    SceneDesc scene = flat_scene();
    scene.objects = {
        {.name = "pivot", .mesh = {"none"}, .rotation = {0, 0, glm::degrees(std::atan(kSlope))}},
        wall(0, 20)};
    scene.objects[1].parent = "pivot";
    scene.objects[1].position.y = -10;
    scene.objects[1].unlit = true;
    const auto error = [&] {
        const Image image = raw(scene);
        float sum = 0;
        for_each_pixel(image, [&](auto x, auto y) {
            const glm::vec2 place = glm::vec2(x, y) + 0.5F - 0.5F * kSide;
            sum += std::abs(image.get(x, y).r -
                            glm::clamp(place.y + kSlope * place.x + 0.5F, 0.0F, 1.0F));
        });
        return sum;
    };
    const float jagged = error();
    scene.render.antialias = true;
    EXPECT_LT(error(), 0.5F * jagged);
    scene.render.antialias = false;
    scene.render.samples = 16;
    EXPECT_LT(error(), 0.15F * jagged);
}

TEST_F(Cameras, CountsShowOverdrawAndLights) {
    SceneDesc scene = flat_scene();
    scene.objects = {wall(), wall(-1, 2), wall(1, 1)};
    scene.lights = {{.type = LightType::Directional},
                    {.position = {0, 0, 1.2F}, .range = 0.5F},
                    {.position = {0, 0, 6}, .range = 1}};
    EXPECT_EQ(centre_of(raw(scene, Target::Overdraw)).r, 3);
    EXPECT_EQ(raw(scene, Target::Overdraw).get(0, 0).r, 1);
    const Image lights = render(scene, {.target = Target::LightCount,
                                        .lighting = LightingMethod::Clustered,
                                        .output = Output::Linear});
    EXPECT_EQ(centre_of(lights).r, 2);
    EXPECT_EQ(lights.get(0, 0).r, 1);
}

TEST_F(Cameras, OverdrawCountsParticlesOfEveryBlendEvenWhereHidden) {
    SceneDesc scene = flat_scene();
    scene.objects = {wall(1)};
    for (const BlendMode blend : {BlendMode::Alpha, BlendMode::Additive, BlendMode::Opaque}) {
        scene.effect.emitters.push_back({.name = std::to_string(static_cast<int>(blend)),
                                         .rate = Rate{0},
                                         .bursts = {{.count = 2}},
                                         .speed = 0.0F,
                                         .size = 1.0F,
                                         .blend = blend});
    }
    const Image counts = raw(scene, Target::Overdraw);
    EXPECT_EQ(centre_of(counts).r, 7);
    EXPECT_EQ(counts.get(0, 0).r, 1);
}

}  // namespace
}  // namespace bulti::testing
