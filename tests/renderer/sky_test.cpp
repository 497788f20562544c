#include "renderer/render_test.h"

#include <numbers>

namespace bulti::testing {
namespace {

using Skies = RenderTest;

const std::array<glm::vec3, 6> kFaceDirections{
    {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, -1}, {0, 0, 1}}};

glm::vec4 color_toward(const glm::vec3& direction) {
    return {0.5F + 0.5F * direction, 1};
}

/// Its colour is that of the direction, so its light on a matt surface has a closed form.
Sky directional_panorama() {
    constexpr float kTurn = 2 * std::numbers::pi_v<float>;
    Image image = Image::blank(128, 64, Encoding::Float32);
    for_each_pixel(image, [&](auto x, auto y) {
        const glm::vec2 angle = ((glm::vec2(x, y) + 0.5F) / 128.0F - glm::vec2(0.5F, 0)) * kTurn;
        const float level = std::sin(angle.y);
        image.set(x, y,
                  color_toward(
                      {level * std::sin(angle.x), std::cos(angle.y), -level * std::cos(angle.x)}));
    });
    return {.panorama = std::make_shared<Image>(image)};
}

SceneDesc looking(const glm::vec3& direction, const Sky& sky) {
    return {.render = {.size = {9, 9}, .sky = sky},
            .cameras = {{.position = {0, 0, 0}, .look_at = direction, .fov = 10}}};
}

TEST_F(Skies, APanoramaAndABoxLieTheWayTheDocsSay) {
    Sky box;
    for (std::size_t face = 0; face < 6; ++face) {
        Image image = Image::blank(16, 16, Encoding::Float32);
        for_each_pixel(image, [&](auto x, auto y) {
            image.set(x, y, x < 4 && y < 4 ? glm::vec4(9) : color_toward(kFaceDirections[face]));
        });
        box.faces[face] = std::make_shared<Image>(image);
    }
    for (Sky sky : {directional_panorama(), box}) {
        for (const glm::vec3& direction : kFaceDirections) {
            EXPECT_TRUE(
                is_near(centre_of(raw(looking(direction, sky))), color_toward(direction), 0.02F));
        }
        sky.rotation = 90;
        EXPECT_TRUE(
            is_near(centre_of(raw(looking({-1, 0, 0}, sky))), color_toward({0, 0, -1}), 0.02F));
    }
    EXPECT_EQ(centre_of(raw(looking({-0.8F, 0.8F, -1}, box))).r, 9);  // It is not mirrored.
}

TEST_F(Skies, AGradientRunsFromGroundToZenith) {
    const Sky sky{.zenith = {1, 0, 0}, .horizon = {0, 1, 0}, .ground = {0, 0, 1}, .intensity = 2};
    EXPECT_TRUE(is_near(centre_of(raw(looking({0, 1, 0}, sky))), {2, 0, 0, 1}, 0.01F));
    EXPECT_TRUE(is_near(centre_of(raw(looking({1, 0, 0}, sky))), {0, 2, 0, 1}, 0.01F));
    EXPECT_TRUE(is_near(centre_of(raw(looking({0, -1, 0}, sky))), {0, 0, 2, 1}, 0.01F));
}

TEST_F(Skies, LightAMattBallByTheCosineLawAndShowInAMirror) {
    SceneDesc scene = flat_scene();
    scene.render.sky = directional_panorama();
    scene.objects = {{.mesh = {"sphere"}, .scale = {4, 4, 4}}};
    const Image normals = raw(scene, Target::Normal);
    const Image matt = raw(scene);
    scene.objects[0].roughness = 0;
    scene.objects[0].metallic = 1;
    const Image mirror = raw(scene);
    for_each_pixel(normals, [&](auto x, auto y) {
        if (const glm::vec4 normal = normals.get(x, y); normal.w > 0) {
            ASSERT_TRUE(
                is_near(matt.get(x, y), color_toward(glm::vec3(normal) * 2.0F / 3.0F), 0.02F));
            ASSERT_TRUE(is_near(mirror.get(x, y),
                                color_toward(glm::reflect(glm::vec3(0, 0, -1), glm::vec3(normal))),
                                0.02F));
        }
    });
}

TEST_F(Skies, FogFollowsItsIntegral) {
    SceneDesc scene = flat_scene();
    scene.cameras = {{.position = {0, 8, 6}}};
    scene.render.fog = Fog{.color = {0, 1, 0}, .density = 0.2F, .height = 4};
    scene.objects = {wall()};
    scene.objects[0].color = {0, 0, 0, 1};
    scene.objects[0].emission = {1, 0, 0};
    const float clear = std::exp(-0.2F * 10 * (1 - std::exp(-2.0F)) / 2);
    for (const bool unlit : {false, true}) {
        scene.objects[0].unlit = unlit;
        EXPECT_TRUE(is_near(centre_of(raw(scene)), {clear, 1 - clear, 0, 1}, 0.003F));
    }
}

TEST_F(Skies, AProbeMirrorsEachSideInOnePassAsInSix) {
    SceneDesc scene = flat_scene();
    scene.cameras[0].layers = {"default"};
    scene.objects = {{.mesh = {"sphere"},
                      .scale = {4, 4, 4},
                      .roughness = 0,
                      .metallic = 1,
                      .probe = ReflectionProbe{}}};
    for (const glm::vec3& direction : kFaceDirections) {
        scene.objects.push_back({.position = 20.0F * direction,
                                 .scale = glm::vec3(18),
                                 .color = color_toward(direction),
                                 .unlit = true,
                                 .layer = "walls"});
    }
    const Image normals = raw(scene, Target::Normal);
    const Image many = render(scene, {.output = Output::Linear, .stages = Stages::Basic});
    EXPECT_TRUE(
        is_near(render(scene, {.output = Output::Linear, .stages = Stages::All}), many, 0.02F, 0));
    for (const glm::vec3& direction : kFaceDirections) {
        int seen = 0;
        for_each_pixel(normals, [&](auto x, auto y) {
            const glm::vec4 normal = normals.get(x, y);
            if (normal.w > 0 &&
                glm::dot(glm::reflect(glm::vec3(0, 0, -1), glm::vec3(normal)), direction) > 0.85F) {
                seen += is_near(many.get(x, y), color_toward(direction), 0.02F) ? 1 : -1000;
            }
        });
        EXPECT_GT(seen, 0);
    }
    EXPECT_EQ(
        calls_for(scene, {.stages = Stages::Basic}) - calls_for(scene, {.stages = Stages::All}), 5);
}

}  // namespace
}  // namespace bulti::testing
