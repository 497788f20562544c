#include "gpu/readback.h"
#include "renderer/render_test.h"

namespace bulti::testing {
namespace {

using effects::DrawMethod;
using renderer::Renderer;
using Forward = RenderTest;

ObjectDesc unlit_wall(float z, const glm::vec4& color) {
    ObjectDesc object = wall(z);
    object.color = color;
    object.unlit = true;
    return object;
}

TEST_F(Forward, AnUnlitObjectKeepsItsColourAndSharesDepthWithLitOnes) {
    SceneDesc scene = flat_scene();
    scene.render.ambient = {0.5F, 0.5F, 0.5F};
    scene.objects = {unlit_wall(0, {4, 0.25F, 0, 1}), wall(1, 1), wall(-1)};
    scene.objects[0].emission = {0, 0, 2};
    const Image image = raw(scene);
    EXPECT_TRUE(is_near(image.get(0, 0), {4, 0.25F, 2, 1}, 0, 1e-3F));
    EXPECT_TRUE(is_near(centre_of(image), {0.5F, 0.5F, 0.5F, 1}, 0, 1e-3F));
    EXPECT_NEAR(raw(scene, Target::Depth).get(0, 0).r, 10, 1e-3F);
}

TEST_F(Forward, BlendedObjectsGoBackToFrontAndHideBehindOpaqueOnes) {
    SceneDesc scene = flat_scene();
    scene.objects = {unlit_wall(1, {1, 0, 0, 0.5F}), unlit_wall(3, {1, 0, 0, 0.5F}),
                     unlit_wall(2, {0, 0, 1, 0.5F}), unlit_wall(-1, {0, 1, 0, 0.5F}), wall()};
    EXPECT_TRUE(is_near(centre_of(raw(scene)), {0.625F, 0, 0.25F, 1}, 1e-3F));
}

TEST_F(Forward, AMaterialsAlphaCountsOnlyIfItBlends) {
    SceneDesc scene = flat_scene();
    for (const auto& [mode, expected] : {std::pair(AlphaMode::Blend, 0.125F),
                                         {AlphaMode::Opaque, 0.5F},
                                         {AlphaMode::Mask, 0.0F}}) {
        scene.objects = {
            wall_of({.base_color = {1, 1, 1, 0.25F}, .alpha_mode = mode, .unlit = true})};
        scene.objects[0].color.a = 0.5F;
        EXPECT_NEAR(centre_of(raw(scene)).r, expected, 1e-3F);
    }
}

TEST_F(Forward, PointsAndLinesAreUnlitAndOnePixelWide) {
    const glm::vec4 green(0, 1, 0, 1);
    const Mesh ends{.vertices = {{.position = {-0.25F, 0, 0}, .color = green},
                                 {.position = {0.25F, 0, 0}, .color = green}},
                    .indices = {0, 1}};
    SceneDesc scene = flat_scene();
    for (const auto& [primitive, pixels, tolerance] :
         {std::tuple(Primitive::Points, 2.0F, 0.01F), {Primitive::Lines, kSide / 2.0F, 1.0F}}) {
        Mesh mesh = ends;
        mesh.primitive = primitive;
        scene.objects = {wall_of({}, mesh)};
        EXPECT_NEAR(mean_of(raw(scene)).g * kSide * kSide, pixels, tolerance);
    }
}

TEST_F(Forward, GeometryHidesParticlesHoweverTheyAreDrawn) {
    SceneDesc scene = flat_scene();
    // A black wall over the left half. The sprites are small enough for the compute rasteriser.
    scene.objects = {wall(0, 4)};
    scene.objects[0].position.x = -2;
    for (const BlendMode blend : {BlendMode::Additive, BlendMode::Alpha, BlendMode::Opaque}) {
        scene.effect.emitters = {sprite({-1, 1, -1}, 0.3F, {1, 0, 0, 1}, blend),
                                 sprite({-1, -1, 1}, 0.3F, {0, 1, 0, 1}, blend),
                                 sprite({1, 1, -1}, 0.3F, {0, 0, 1, 1}, blend)};
        scene.effect.emitters[1].name = "in front";
        scene.effect.emitters[2].name = "beside";
        for (const auto method : {DrawMethod::Geometry, DrawMethod::Quads, DrawMethod::Compute}) {
            const Image image = render(scene, {.particles = method, .output = Output::Linear});
            EXPECT_EQ(mean_of(image).r, 0);
            EXPECT_NEAR(image.get(kSide / 4, kSide * 3 / 4).g, 1, 0.01F);
            EXPECT_NEAR(image.get(kSide * 3 / 4, kSide / 4).b, 1, 0.01F);
        }
    }
}

TEST_F(Forward, AnOpaqueParticleHidesOthersInASceneWithNoObjects) {
    SceneDesc scene = flat_scene();
    scene.effect.emitters = {sprite({0, 0, 1}, 1, {0, 1, 0, 1}, BlendMode::Opaque),
                             sprite({0, 0, 0}, 8, {1, 0, 0, 1}, BlendMode::Additive)};
    scene.effect.emitters[1].name = "behind";
    const Image image = raw(scene);
    EXPECT_TRUE(is_near(centre_of(image), {0, 1, 0, 1}, 0.01F));
    EXPECT_TRUE(is_near(image.get(0, 0), {1, 0, 0, 1}, 0.01F));
}

class WholeFrame : public RenderTest {
public:
    /// The device memory that a renderer for the scene takes.
    static gpu::MemoryUse memory_for(const SceneDesc& scene) {
        run_frame([](gpu::CommandList&) {});  // Frees what earlier tests left.
        BuiltScene built = must(build_scene(scene));
        Renderer renderer(device(), shaders());
        const gpu::MemoryUse before = device().memory_use();
        render(renderer, built.scene);
        return {.buffers = device().memory_use().buffers - before.buffers,
                .textures = device().memory_use().textures - before.textures};
    }
};

TEST_F(WholeFrame, ParticlesAloneNeedOnlyTheColourTargetAndThePicture) {
    SceneDesc scene{.effect = {.emitters = {{}}}};
    const auto bytes_a_pixel = [&] {
        scene.render.size = {64, 32};
        const std::uint64_t smaller = memory_for(scene).textures;
        scene.render.size = {64, 64};
        return (memory_for(scene).textures - smaller) / 64 / 32;
    };
    EXPECT_EQ(bytes_a_pixel(), 16 + 4);
    scene.effect.emitters[0].blend = BlendMode::Opaque;
    EXPECT_EQ(bytes_a_pixel(), 16 + 4 + 4);
}

TEST_F(WholeFrame, SharedMeshesAndTexturesAreUploadedOnce) {
    const auto image = std::make_shared<Image>(Image::blank(64, 64, Encoding::Srgb8));
    SceneDesc scene = flat_scene();
    scene.objects = {wall_of({.base_color_texture = {image}}), {.mesh = {"sphere"}}};
    const gpu::MemoryUse once = memory_for(scene);
    scene.objects.resize(20, scene.objects[0]);
    scene.objects.resize(40, scene.objects[1]);
    EXPECT_EQ(memory_for(scene).buffers, once.buffers);
    EXPECT_EQ(memory_for(scene).textures, once.textures);
}

TEST_F(WholeFrame, ASceneWithNoCameraIsFramed) {
    SceneDesc scene{.render = {.size = {48, 32}, .background = {0, 0, 0, 0}},
                    .objects = {{.position = {500, -20, 70}, .scale = {30, 30, 30}}}};
    const Image image = raw(scene);
    EXPECT_GT(mean_of(image).a, 0.3F);
    for_each_pixel(image, [&](auto x, auto y) {
        if (x == 0 || y == 0 || x + 1 == image.width || y + 1 == image.height) {
            EXPECT_EQ(image.get(x, y).a, 0);
        }
    });
    scene.objects = {};
    scene.effect.emitters = {{.position = glm::vec3(500, -20, 70)}};
    EXPECT_GT(mean_of(raw(scene)).a, 0.005F);
}

TEST_F(WholeFrame, NothingCarriesOverFromOneFrameToTheNext) {
    SceneDesc scene = flat_scene();
    scene.render.bloom = 0.3F;
    scene.lights = {{.position = {0, 0, 2}, .range = 3}};
    scene.objects = {wall(0, 3), unlit_wall(1, {1, 0, 0, 0.5F})};
    BuiltScene built = must(build_scene(scene));
    Renderer renderer(device(), shaders());
    render(renderer, built.scene, {.size = glm::uvec2(20, 9)});
    render(renderer, built.scene, {.target = Target::Normal});
    EXPECT_EQ(render(renderer, built.scene).bytes, render(scene).bytes);
}

TEST_F(WholeFrame, AnImpossibleSizeIsRefused) {
    for (const std::uint32_t width : {0U, device().info().max_texture_size + 1}) {
        EXPECT_THAT(refusal({.render = {.size = {width, 1}}}), ::testing::HasSubstr("over-limit"));
    }
}

}  // namespace
}  // namespace bulti::testing
