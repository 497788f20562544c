// The tile rasteriser against hardware quads.
#include "effects/draw/tuning.h"
#include "stage.h"

namespace bulti::testing {
namespace {

using effects::DrawMethod;
using Tiles = GpuTest;

EmitterDesc cloud(std::uint32_t count, float smallest, float largest, std::string name = "cloud") {
    EmitterDesc emitter = burst_of(count, std::move(name));
    emitter.shape = {.type = ShapeType::Box, .size = glm::vec3(14, 8, 22)};
    emitter.size = Varying<float>(smallest, largest);
    emitter.aspect = Varying<float>(0.5F, 2);
    emitter.rotation = Varying<float>(0, 360);
    emitter.color = Varying<glm::vec4>({1, 0.2F, 0, 1}, {0, 0.5F, 2, 0.2F});
    return emitter;
}

/// The picture is no whole number of tiles, and the near plane and a wall cut the cloud.
void expect_same_as_quads(const EffectDesc& desc, float tolerance = 1e-2F) {
    Shot shot{.size = {203, 117}, .wall_distance = 16, .lighting = {.sun_color = glm::vec3(3)}};
    Stage stage(desc);
    const Image quads = stage.run_to(0.5).draw(shot);
    shot.method = DrawMethod::Compute;
    const Image tiles = stage.draw(shot);
    EXPECT_FALSE(tiles == quads) << "the tile rasteriser was not used";
    EXPECT_LT(relative_difference(tiles, quads), tolerance);
    EXPECT_NEAR(sum_of(tiles).a / sum_of(quads).a, 1, 5e-3);
    EXPECT_TRUE(Stage(desc).run_to(0.5, 24).draw(shot) == tiles);
}

// The hardware rounds corners to 1/256 of a pixel, which moves 1 % of the light of sprites so
// small.
TEST_F(Tiles, SmallSpritesMatchQuads) {
    expect_same_as_quads({.emitters = {cloud(30000, 0.02F, 0.3F)}}, 2e-2F);
}

TEST_F(Tiles, LargeSpritesMatchQuadsThoughTheirListsNeedLargerBins) {
    expect_same_as_quads({.emitters = {cloud(3000, 3, 9)}});
}

TEST_F(Tiles, TexturesSizesAndBlendModesInterleave) {
    EmitterDesc sparks = cloud(3000, 0.1F, 0.4F, "sparks");
    sparks.blend = BlendMode::Additive;
    sparks.texture.name = "builtin:beam";
    for (const std::uint32_t puffs : {10U, 900U}) {
        expect_same_as_quads({.emitters = {sparks, cloud(puffs, 2, 6)}});
    }
}

TEST_F(Tiles, EveryLookOfSpritesAndStripsMatchesQuads) {
    EmitterDesc smoke = cloud(200, 1, 5, "smoke");
    smoke.texture.name = "builtin:smoke-4x4";
    smoke.flipbook = {.columns = 4, .rows = 4};
    smoke.lifetime = {0.6F, 3};
    smoke.soft = 2;
    smoke.lit = true;
    smoke.near_fade = 1;
    EmitterDesc streaks = cloud(300, 0.1F, 0.5F, "streaks");
    streaks.speed = {2, 9};
    streaks.spread = 180;
    streaks.align = Alignment::Velocity;
    streaks.stretch = 0.2F;
    EmitterDesc comets = streaks;
    comets.name = "comets";
    comets.gravity = glm::vec3(0, -20, 0);
    comets.trail = TrailDesc{.width = Varying<float>::over_life({{0, {1, 1}}, {1, {0, 0}}})};
    for (const EmitterDesc& emitter : {smoke, streaks, comets}) {
        expect_same_as_quads({.emitters = {emitter}}, 2e-2F);
    }
    expect_same_as_quads({.emitters = {smoke, streaks, comets}}, 2e-2F);
}

TEST_F(Tiles, AutoCountsTheAreaOfSpritesAsWellAsTheirNumber) {
    const auto is_tiled = [](float size) {
        Stage stage(cloud(40, size, size));
        const Image quads = stage.run_to(0).draw({.size = {256, 256}});
        return stage.draw({.size = {256, 256}, .method = DrawMethod::Auto}) != quads;
    };
    EXPECT_FALSE(is_tiled(0.5F));
    EXPECT_EQ(is_tiled(9), effects::tuning_for(device().info()).pixels_per_tiled_sprite > 0);

    const auto tiles_pay_on = [](const char* name) {
        const gpu::DeviceInfo card{.type = gpu::DeviceType::Discrete, .name = name};
        return effects::tuning_for(card).pixels_per_tiled_sprite > 0;
    };
    EXPECT_TRUE(tiles_pay_on("NVIDIA H100 80GB HBM3"));
    EXPECT_FALSE(tiles_pay_on("NVIDIA GeForce RTX 4070"));
}

TEST_F(Tiles, AListLongerThanARoundIsBlendedToItsEnd) {
    constexpr std::uint32_t kVeils = 70000;
    constexpr float kAlpha = 1.0F / 65536;
    for (const float size : {2.0F, 32.0F, 3.0F}) {
        EmitterDesc veils = square("veils", {0, 0, 1}, size, {1, 0, 0, kAlpha});
        veils.bursts[0].count = kVeils;
        veils.soft = size == 3 ? 1 : 0;  // It then takes a thread for each pixel on any device.
        Stage stage({.emitters = {veils, square("back", {}, 2, {0, 1, 0, 1})}});
        const Shot shot{.size = {32, 32}, .ortho_height = 32, .method = DrawMethod::Compute};
        const glm::vec4 pixel = stage.run_to(0).draw(shot).get(16, 16);
        const float through = std::pow(1 - kAlpha, static_cast<float>(kVeils));
        EXPECT_NEAR(pixel.r, 1 - through, 3e-3) << size;
        EXPECT_NEAR(pixel.g, through, 3e-3) << size;
    }
}

TEST_F(Tiles, AVeryBrightSpriteShowsThroughNearlyOpaqueOnes) {
    EmitterDesc smoke = square("smoke", {0, 0, 1}, 4, {0, 0, 0, 0.5F});
    smoke.bursts[0].count = 12;
    Stage stage({.emitters = {smoke, square("flash", {}, 4, {4096, 0, 0, 1})}});
    EXPECT_EQ(stage.run_to(0).draw({.method = DrawMethod::Compute}).get(32, 32).r, 1);
}

TEST_F(Tiles, NothingIsLeftOverWhenAllSpritesAreOutOfView) {
    Stage stage(cloud(100, 1, 2));
    EXPECT_GT(sum_of(stage.run_to(0).draw({.method = DrawMethod::Compute})).a, 1);
    const Shot away{.eye = {0, 0, 50}, .target = {0, 0, 60}, .method = DrawMethod::Compute};
    EXPECT_EQ(sum_of(stage.draw(away)), glm::vec4(0));
}

TEST_F(Tiles, ASeekShowsOnlyOnceItIsSimulated) {
    Stage stage(cloud(30000, 0.02F, 0.3F));
    const Shot shot{.method = DrawMethod::Compute};
    const Image before = Stage(cloud(30000, 0.02F, 0.3F)).run_to(0.5).draw(shot);
    must(stage.run_to(0.5).system.seek(stage.instance, 0));
    EXPECT_LT(relative_difference(stage.draw(shot), before), 1e-3F);
}

}  // namespace
}  // namespace bulti::testing
