// What lands on which pixels, by each way of drawing.
#include "effects/draw/tuning.h"
#include "stage.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using effects::DrawMethod;

class Drawing : public GpuTest, public ::testing::WithParamInterface<DrawMethod> {
protected:
    /// One pixel is one metre, and the origin is the middle of the picture.
    static Image draw_flat(const EmitterDesc& emitter, double time = 0) {
        return Stage(emitter).run_to(time).draw({.ortho_height = 64, .method = GetParam()});
    }
};

INSTANTIATE_TEST_SUITE_P(, Drawing,
                         ::testing::Values(DrawMethod::Geometry, DrawMethod::Quads,
                                           DrawMethod::Compute));

/// Red on the right, green at the top.
TextureSource compass() {
    Image image = Image::blank(8, 8, Encoding::Float32);
    for (std::uint32_t texel = 0; texel < 64; ++texel) {
        image.set(texel % 8, texel / 8, {texel % 8 >= 4, texel / 8 < 4, 1, 1});
    }
    return {"compass", std::make_shared<Image>(image)};
}

EmitterDesc glowing(float size) {
    EmitterDesc emitter = square("glow", {}, size, glm::vec4(1));
    emitter.blend = BlendMode::Additive;
    emitter.texture = compass();
    return emitter;
}

/// The centre of one channel's light, in metres.
glm::vec2 centroid(const Image& image, int channel) {
    glm::vec2 sum(0);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            sum += image.get(x, y)[channel] * (glm::vec2(x, y) - 31.5F) * glm::vec2(1, -1);
        }
    }
    return sum / sum_of(image)[channel];
}

TEST_P(Drawing, SizeIsTheFullWidthAndTheTextureIsUpright) {
    EmitterDesc emitter = glowing(16);
    emitter.aspect = 0.5F;
    emitter.position = glm::vec3(10, 6, 0);
    const Image image = draw_flat(emitter);
    EXPECT_NEAR(sum_of(image).b, 16 * 8, 1e-2);
    EXPECT_LT(glm::distance(centroid(image, 0), {14, 6}), 0.1F);
    EXPECT_LT(glm::distance(centroid(image, 1), {10, 8}), 0.1F);
}

TEST_P(Drawing, RotationIsCounterClockwise) {
    EmitterDesc emitter = glowing(16);
    emitter.rotation = 90;
    EXPECT_LT(glm::distance(centroid(draw_flat(emitter), 0), {0, 4}), 0.1F);
}

TEST_P(Drawing, BlendModesFollowTheirEquations) {
    const auto twice = [](BlendMode blend, float alpha) {
        EmitterDesc emitter = square("pair", {}, 8, {0.5F, 2, 0, alpha});
        emitter.bursts[0].count = 2;
        emitter.blend = blend;
        return draw_flat(emitter).get(32, 32);
    };
    EXPECT_EQ(twice(BlendMode::Alpha, 0.5F), glm::vec4(0.375F, 1.5F, 0, 0.75F));
    EXPECT_EQ(twice(BlendMode::Additive, 0.5F), glm::vec4(0.5F, 2, 0, 0));
    EXPECT_EQ(twice(BlendMode::Premultiplied, 0.5F), glm::vec4(0.75F, 3, 0, 0.75F));
    EXPECT_EQ(twice(BlendMode::Opaque, 0.6F), glm::vec4(0.5F, 2, 0, 1));
    EXPECT_EQ(twice(BlendMode::Opaque, 0.4F), glm::vec4(0));
}

TEST_P(Drawing, ClearTexelsLeaveNoFringe) {
    Image image = Image::blank(2, 1, Encoding::Srgb8);
    image.set(0, 0, {1, 0, 0, 1});
    image.set(1, 0, {0, 1, 0, 0});
    EmitterDesc emitter = square("edge", {}, 16, glm::vec4(1));
    emitter.texture = {"edge", std::make_shared<Image>(image)};
    const glm::vec4 middle = draw_flat(emitter).get(32, 32);
    EXPECT_NEAR(middle.a, 0.44, 0.01);
    EXPECT_NEAR(middle.r, middle.a, 0.01);
    EXPECT_EQ(middle.g, 0);
}

TEST_P(Drawing, TheTexturesRightLeadsAndStretchAddsLength) {
    EmitterDesc emitter = glowing(4);
    emitter.align = Alignment::Velocity;
    emitter.direction = glm::vec3(0, -1, 0);
    emitter.speed = {40, 40};
    emitter.stretch = 0.5F;
    const Image image = draw_flat(emitter);
    EXPECT_NEAR(sum_of(image).b, 24 * 4, 1e-2);
    EXPECT_LT(glm::distance(centroid(image, 0), {0, -6}), 0.2F);
}

TEST_P(Drawing, AVelocityFrameNeverCollapses) {
    for (const glm::vec3 velocity :
         {glm::vec3(0), glm::vec3(0, 1, 0), glm::vec3(0, 0, 1), glm::vec3(0, 0, -1)}) {
        EmitterDesc emitter = glowing(2);
        const float plain = sum_of(Stage(emitter).run_to(0).draw({.method = GetParam()})).b;
        emitter.align = Alignment::Velocity;
        emitter.stretch = 0.1F;
        emitter.speed = {glm::length(velocity), glm::length(velocity)};
        emitter.direction = velocity == glm::vec3(0) ? emitter.direction.first() : velocity;
        EXPECT_NEAR(sum_of(Stage(emitter).run_to(0).draw({.method = GetParam()})).b, plain,
                    plain * 0.2);
    }
}

TEST_P(Drawing, ASizeGrowingFromZeroAppears) {
    EmitterDesc emitter = glowing(0);
    emitter.align = Alignment::Velocity;
    emitter.size = Varying<float>::over_life({{0, {0, 0}}, {1, {40, 40}}});
    EXPECT_EQ(sum_of(draw_flat(emitter, 0)), glm::vec4(0));
    EXPECT_NEAR(sum_of(draw_flat(emitter, 1)).b, 16, 1e-2);
}

TEST_P(Drawing, AnAxisBillboardTurnsOnlyAboutItsAxis) {
    EmitterDesc emitter = glowing(16);
    emitter.align = Alignment::Axis;
    Stage stage(emitter);
    stage.run_to(0);
    const auto area_from = [&](const glm::vec3& eye) {
        return sum_of(stage.draw({.eye = eye, .ortho_height = 64, .method = GetParam()})).b;
    };
    EXPECT_NEAR(area_from({30, 0, -20}), 256, 1e-2);
    EXPECT_NEAR(area_from({0, 20 * std::sqrt(3.0F), 20}), 128, 1e-2);
}

TEST_P(Drawing, ParticlesBehindTheDepthBufferAreHidden) {
    Stage stage(glowing(2));
    stage.run_to(0);
    for (const bool reversed : {false, true}) {
        for (const float height : {0.0F, 64.0F}) {
            Shot shot{.ortho_height = height,
                      .reversed_depth = reversed,
                      .wall_distance = 10.1F,
                      .method = GetParam()};
            EXPECT_GT(sum_of(stage.draw(shot)).b, 3.9F);
            shot.wall_distance = 9.9F;
            EXPECT_EQ(sum_of(stage.draw(shot)).b, 0);
        }
    }
}

TEST_P(Drawing, OpaqueParticlesHideAdditiveOnes) {
    EmitterDesc cover = square("cover", {4, 0, 1}, 8, {0, 0, 0, 1});
    cover.blend = BlendMode::Opaque;
    Stage stage({.emitters = {glowing(8), cover}});
    EXPECT_NEAR(sum_of(stage.run_to(0).draw({.ortho_height = 64, .method = GetParam()})).b, 32,
                1e-2);
}

TEST_P(Drawing, AnEmitterOffScreenIsSeenFiringIntoView) {
    EmitterDesc emitter = glowing(4);
    emitter.position = glm::vec3(-500, 0, 0);
    emitter.direction = glm::vec3(1, 0, 0);
    emitter.speed = {500, 500};
    EXPECT_NEAR(sum_of(draw_flat(emitter, 1)).b, 16, 1e-2);
}

TEST_P(Drawing, LightBeyondTheRasterisersRangeSaturates) {
    EmitterDesc emitter = square("sun", {}, 2, {1024, 1, 0, 1});
    emitter.blend = BlendMode::Additive;
    emitter.bursts[0].count = 64;
    const glm::vec4 pixel = draw_flat(emitter).get(32, 32);
    EXPECT_GE(pixel.r, 32767);
    EXPECT_EQ(pixel.g, 64);
}

TEST_P(Drawing, OverflowInOneSpriteDisturbsNoOtherPixel) {
    EmitterDesc emitter = square("suns", {}, 0, {1024, 1, 0, 1});
    emitter.blend = BlendMode::Additive;
    emitter.bursts[0].count = 400;
    emitter.size = expr("2 + 2 * floor(3 * random(0))");
    const Image image = draw_flat(emitter);
    for (std::uint32_t pixel = 0; pixel < 64; ++pixel) {
        const glm::vec4 light = image.get(28 + pixel % 8, 28 + pixel / 8);
        EXPECT_GE(light.r, std::min(light.g * 1024, 32767.0F));
        EXPECT_LE(light.r, light.g * 1024);
    }
    EXPECT_EQ(sum_of(image).g, sum_of(Stage(emitter).run_to(0).draw({.ortho_height = 64})).g);
}

using Methods = GpuTest;

// Sprites of every size, slanted, cut by the near plane, the picture's edges and a wall.
TEST_F(Methods, AllGiveTheSamePictureAndRepeatIt) {
    for (const Alignment align : {Alignment::Camera, Alignment::Velocity, Alignment::Axis}) {
        const EmitterDesc emitter{.name = "swarm",
                                  .rate = Rate{6000},
                                  .shape = {.type = ShapeType::Box, .size = glm::vec3(8, 6, 22)},
                                  .lifetime = {0.3F, 1},
                                  .spread = 180,
                                  .speed = {0, 3},
                                  .size = Varying<float>(0.03F, 0.3F),
                                  .rotation = Varying<float>(0, 360),
                                  .color = Varying<glm::vec4>({1, 0.2F, 0, 1}, {0, 0.5F, 2, 0.2F}),
                                  .blend = BlendMode::Additive,
                                  .align = align,
                                  .axis = glm::vec3(1, 2, 1),
                                  .stretch = 0.1F};
        Stage stage(emitter);
        stage.run_to(1.01);
        Shot shot{.size = {320, 180}, .wall_distance = 16};
        const Image quads = stage.draw(shot);
        const std::uint32_t for_quads = stage.drawn.dispatches;
        shot.method = DrawMethod::Geometry;
        EXPECT_LT(relative_difference(stage.draw(shot), quads), 1e-3F);
        for (const DrawMethod method : {DrawMethod::Compute, DrawMethod::Auto}) {
            shot.method = method;
            const Image image = stage.draw(shot);
            // So few particles pay for the rasteriser only where drawing hardware is weak.
            const bool pays = effects::tuning_for(device().info()).pixels_per_splatted_sprite >= 20;
            EXPECT_EQ(stage.drawn.dispatches > for_quads, method == DrawMethod::Compute || pays);
            EXPECT_LT(relative_difference(image, quads), 1e-2F);
            EXPECT_TRUE(Stage(emitter).run_to(1.01, 24).draw(shot) == image);
        }
    }
}

// Here no large sprite's light can hide an error in the small ones.
TEST_F(Methods, TinySpritesMatchHardwareQuads) {
    EmitterDesc emitter = burst_of(20000);
    emitter.shape = {.type = ShapeType::Sphere, .radius = 4};
    emitter.size = Varying<float>(0.02F, 0.25F);
    emitter.blend = BlendMode::Additive;
    for (const char* const grey_or_not : {"builtin:dot", "builtin:bubble"}) {
        emitter.texture = {grey_or_not};
        Stage stage(emitter);
        const Image quads = stage.run_to(0).draw({.size = {320, 180}});
        const Image compute = stage.draw({.size = {320, 180}, .method = DrawMethod::Compute});
        EXPECT_LT(relative_difference(compute, quads), 2e-2F) << grey_or_not;
        EXPECT_NEAR(sum_of(compute).r / sum_of(quads).r, 1, 5e-3);
    }
}

}  // namespace
}  // namespace bulti::testing
