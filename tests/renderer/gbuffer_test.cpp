#include "renderer/render_test.h"
#include "scene/builtin_meshes.h"

namespace bulti::testing {
namespace {

using GBuffer = RenderTest;

constexpr std::uint32_t kCentreTexel = kSide / 2;
constexpr std::uint32_t kLast = kSide - 1;

constexpr std::array kBufferTargets{Target::Position,     Target::Normal,        Target::Albedo,
                                    Target::DiffuseLight, Target::SpecularLight, Target::Depth};

/// Red, green; then blue, and white with no alpha.
std::shared_ptr<Image> quadrants() {
    auto image = std::make_shared<Image>(Image::blank(2, 2, Encoding::Srgb8));
    image->set(0, 0, {1, 0, 0, 1});
    image->set(1, 0, {0, 1, 0, 1});
    image->set(0, 1, {0, 0, 1, 1});
    image->set(1, 1, {1, 1, 1, 0});
    return image;
}

TEST_F(GBuffer, HoldsPositionDepthNormalAndAlbedoUnderBothProjections) {
    SceneDesc scene = flat_scene();
    scene.objects = {wall(-3, 40)};
    scene.objects[0].color = {1, 0.5F, 0.1F, 1};
    const Camera perspective{.position = {1, 2, 5}, .look_at = {1, 2, 0}, .fov = 90};
    Camera orthographic = perspective;
    orthographic.ortho_height = 16;
    for (const Camera& camera : {perspective, orthographic}) {
        scene.cameras = {camera};
        const float corner = 8.0F * kLast / kSide;
        EXPECT_TRUE(is_near(raw(scene, Target::Position).get(0, 0), {1 - corner, 2 + corner, -3, 1},
                            1e-3F));
        EXPECT_TRUE(is_near(raw(scene, Target::Depth).get(0, 0), {8, 8, 8, 1}, 1e-3F));
        EXPECT_TRUE(is_near(raw(scene, Target::Normal).get(0, 0), {0, 0, 1, 1}, 1e-4F));
        EXPECT_TRUE(is_near(raw(scene, Target::Albedo).get(0, 0), {1, 0.5F, 0.1F, 1}, 0, 0.015F));
    }
}

TEST_F(GBuffer, DepthTellsCentimetresApartAKilometreAway) {
    SceneDesc scene = flat_scene();
    scene.cameras = {{.position = {0, 0, 1000}, .near_plane = 0.01F, .far_plane = 1e5F}};
    scene.objects = {wall(0.01F, 2000), wall(0, 2000)};
    EXPECT_NEAR(centre_of(raw(scene, Target::Position)).z, 0.01F, 1e-3F);
}

TEST_F(GBuffer, EachTargetIsViewable) {
    SceneDesc scene = flat_scene();
    scene.render.ambient = {1, 0.5F, 0};
    scene.objects = {{.position = {0, 0, 1}, .color = {1, 0, 1, 1}, .metallic = 0.5F},
                     {.position = {0, 0, -1}, .scale = {3, 3, 1}}};
    const auto shown = [&](Target target, std::uint32_t x = kCentreTexel) {
        return codes_at(render(scene, {.target = target}), x, kCentreTexel);
    };
    EXPECT_TRUE(is_near(shown(Target::Position), {127.5F, 127.5F, 255, 255}, 0.5F));
    EXPECT_EQ(shown(Target::Normal), glm::vec4(128, 128, 255, 255));
    EXPECT_EQ(shown(Target::Albedo), glm::vec4(255, 0, 255, 255));
    EXPECT_TRUE(is_near(shown(Target::DiffuseLight), {188, 137, 0, 255}, 1));
    EXPECT_TRUE(is_near(shown(Target::SpecularLight), {188, 0, 0, 255}, 1));
    EXPECT_TRUE(is_near(shown(Target::Depth), glm::vec4(255), 1));
    EXPECT_TRUE(is_near(shown(Target::Depth, kSide / 4), {68, 68, 68, 255}, 1));
}

TEST_F(GBuffer, EachTargetIsEmptyWhereThereIsNoSurface) {
    SceneDesc scene = flat_scene();
    scene.render.background = {1, 1, 1, 1};
    scene.render.ambient = {1, 1, 1};
    for (const Target target : kBufferTargets) {
        EXPECT_EQ(mean_of(raw(scene, target)), glm::vec4(0.0F));
        EXPECT_EQ(mean_of(render(scene, {.target = target})), glm::vec4(0, 0, 0, 1));
    }
}

TEST_F(GBuffer, NormalsAreThoseOfTheStretchedOrMirroredShape) {
    SceneDesc scene = flat_scene();
    for (const glm::vec3 scale : {glm::vec3(4, 2, 3), {-4, 2, 3}, {4, -2, -3}}) {
        for (const float side : {10.0F, -10.0F}) {
            scene.cameras[0].position.z = side;
            scene.objects = {{.mesh = {"sphere"}, .scale = scale}};
            const Image positions = raw(scene, Target::Position);
            Image expected = positions;
            for_each_pixel(expected, [&](auto x, auto y) {
                if (positions.get(x, y).a > 0) {
                    const auto gradient = glm::vec3(positions.get(x, y)) / (scale * scale);
                    expected.set(x, y, glm::vec4(glm::normalize(gradient), 1));
                }
            });
            EXPECT_NEAR(centre_of(positions).z, 0.15F * side, 0.01F);  // The side toward the eye.
            EXPECT_TRUE(is_near(raw(scene, Target::Normal), expected, 0.01F, 0));
        }
    }
}

TEST_F(GBuffer, AFlattenedObjectIsFlatAndOneOfNoSizeIsAbsent) {
    SceneDesc scene = flat_scene();
    scene.objects = {{.mesh = {"sphere"}, .scale = {8, 8, 0}}};
    EXPECT_TRUE(is_near(mean_of(raw(scene, Target::Normal)), {0, 0, 1, 1}, 1e-4F));
    scene.objects[0].scale = {0, 0, 0};
    EXPECT_EQ(mean_of(raw(scene, Target::Normal)), glm::vec4(0.0F));
}

TEST_F(GBuffer, OnlyADoubleSidedSurfaceShowsItsBack) {
    SceneDesc scene = flat_scene();
    scene.cameras[0].position.z = -10;
    for (const float mirror : {1.0F, -1.0F}) {
        scene.objects = {wall_of({})};
        scene.objects[0].scale.x *= mirror;
        EXPECT_EQ(centre_of(raw(scene, Target::Normal)), glm::vec4(0.0F));
        scene.objects[0].mesh = wall_of({.double_sided = true}).mesh;
        EXPECT_TRUE(is_near(centre_of(raw(scene, Target::Normal)), {0, 0, -1, 1}, 1e-4F));
    }
}

TEST_F(GBuffer, AlbedoIsTextureTimesVertexColourTimesFactors) {
    Mesh mesh = make_builtin_mesh("plane").value_or(Mesh{});
    for (Vertex& vertex : mesh.vertices) {
        vertex.color = {0.5F, 1, 1, 1};
    }
    SceneDesc scene = flat_scene();
    scene.objects = {wall_of(
        {.base_color = {1, 0.25F, 1, 1}, .base_color_texture = {quadrants(), {}, {}, true}}, mesh)};
    scene.objects[0].color = {1, 1, 0.125F, 1};
    const Image albedo = raw(scene, Target::Albedo);
    EXPECT_TRUE(is_near(albedo.get(0, 0), {0.5F, 0, 0, 1}, 0, 0.015F));
    EXPECT_TRUE(is_near(albedo.get(kLast, 0), {0, 0.25F, 0, 1}, 0, 0.015F));
    EXPECT_TRUE(is_near(albedo.get(0, kLast), {0, 0, 0.125F, 1}, 0, 0.015F));
    EXPECT_TRUE(is_near(albedo.get(kLast, kLast), {0.5F, 0.25F, 0.125F, 1}, 0, 0.015F));
}

TEST_F(GBuffer, TexturesWrapAsAsked) {
    Mesh mesh = make_builtin_mesh("plane").value_or(Mesh{});
    for (Vertex& vertex : mesh.vertices) {
        vertex.uv = {2 * vertex.uv.x, 0.25F};
    }
    SceneDesc scene = flat_scene();
    for (const auto& [wrap, red_in_third_quarter, red_in_fourth] :
         {std::tuple(TextureWrap::Repeat, 1.0F, 0.0F),
          {TextureWrap::Clamp, 0.0F, 0.0F},
          {TextureWrap::Mirror, 0.0F, 1.0F}}) {
        scene.objects = {wall_of({.base_color_texture = {quadrants(), wrap, {}, true}}, mesh)};
        const Image albedo = raw(scene, Target::Albedo);
        EXPECT_EQ(albedo.get(kSide * 5 / 8, 0).r, red_in_third_quarter);
        EXPECT_EQ(albedo.get(kSide * 7 / 8, 0).r, red_in_fourth);
    }
}

TEST_F(GBuffer, AFineTextureFadesToItsMean) {
    auto checks = std::make_shared<Image>(Image::blank(256, 256, Encoding::Srgb8));
    for_each_pixel(*checks, [&](auto x, auto y) {
        checks->set(x, y, glm::vec4((x + y) % 2 == 0 ? 1.0F : 0.0F));
    });
    SceneDesc scene = flat_scene();
    scene.objects = {wall_of({.base_color = {0.5F, 0.5F, 0.5F, 1}})};
    const Image grey = raw(scene, Target::Albedo);
    scene.objects = {wall_of({.base_color_texture = {checks}})};
    EXPECT_TRUE(is_near(raw(scene, Target::Albedo), grey, 0.01F, 0));
}

TEST_F(GBuffer, AnAlphaMaskCutsHoles) {
    SceneDesc scene = flat_scene();
    scene.objects = {
        wall_of({.base_color_texture = {quadrants(), {}, {}, true}, .alpha_mode = AlphaMode::Mask}),
        wall(-2)};
    const Image depth = raw(scene, Target::Depth);
    EXPECT_NEAR(depth.get(0, 0).r, 10, 1e-3F);
    EXPECT_NEAR(depth.get(kLast, kLast).r, 12, 1e-3F);
}

}  // namespace
}  // namespace bulti::testing
