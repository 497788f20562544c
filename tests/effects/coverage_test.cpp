// How much of the picture sprites and strips cover, where they are thin, small or bent.
#include "stage.h"

#include <fmt/format.h>

#include <numbers>

namespace bulti::testing {
namespace {

using Coverage = GpuTest;

constexpr std::array kWaysToDraw{effects::DrawMethod::Quads, effects::DrawMethod::Geometry,
                                 effects::DrawMethod::Compute};

/// The red in each of a few places within a pixel. A metre is a pixel at the origin.
void expect_light(const EmitterDesc& emitter, float light, float tolerance) {
    Stage stage(emitter);
    stage.run_to(0);
    for (const effects::DrawMethod method : kWaysToDraw) {
        if (method == effects::DrawMethod::Geometry && !GpuTest::device().info().geometry_shaders) {
            continue;
        }
        for (int place = 0; place < 6; ++place) {
            const glm::vec3 aside(0.17F * static_cast<float>(place),
                                  0.29F * static_cast<float>(place), 0);
            const Shot shot{.eye = aside + glm::vec3(0, 0, 32 * std::numbers::sqrt3_v<float>),
                            .target = aside,
                            .ortho_height = place % 2 == 0 ? 64.0F : 0.0F,
                            .method = method};
            EXPECT_NEAR(sum_of(stage.draw(shot)).r, light, tolerance * light)
                << static_cast<int>(method) << " at " << place;
        }
    }
}

TEST_F(Coverage, ASpeckGivesItsLightWhereverItIs) {
    for (const BlendMode blend : {BlendMode::Alpha, BlendMode::Additive}) {
        for (const float rotation : {0.0F, 40.0F}) {
            EmitterDesc speck = square("speck", {}, 0.4F, glm::vec4(1));
            speck.blend = blend;
            speck.rotation = rotation;
            expect_light(speck, 0.16F, 0.005F);
        }
    }
}

TEST_F(Coverage, OneOfAPixelOrTwoDoesNotFlicker) {
    for (const float size : {1.1F, 1.35F}) {
        for (const float rotation : {0.0F, 45.0F}) {
            EmitterDesc speck = square("speck", {}, size, glm::vec4(1));
            speck.rotation = rotation;
            expect_light(speck, size * size, 0.005F);
        }
    }
}

TEST_F(Coverage, ATinyBlendedMeshNeverVanishes) {
    EmitterDesc speck = square("speck", {}, 0.4F, glm::vec4(1));
    speck.mesh = cube();
    expect_light(speck, 0.16F, 0.7F);
}

TEST_F(Coverage, AThinStreakDoesAtAnyAngle) {
    for (const float rotation : {0.0F, 25.0F, 45.0F, 90.0F, 110.0F}) {
        EmitterDesc streak = square("streak", {}, 12.3F, glm::vec4(1));
        streak.blend = BlendMode::Additive;
        streak.aspect = 0.02F;
        streak.rotation = rotation;
        expect_light(streak, 12.3F * 12.3F * 0.02F, 0.005F);
    }
}

TEST_F(Coverage, AThinRibbonDoesToo) {
    for (const float slope : {0.0F, 0.5F}) {
        EmitterDesc ribbon = square("ribbon", {}, 0.2F, glm::vec4(1));
        ribbon.ribbon = true;
        ribbon.bursts[0].count = 5;
        ribbon.position = expr<glm::vec3>(fmt::format("[1, {}, 0] * (id * 10 - 20)", slope));
        expect_light(ribbon, 0.2F * 40 * std::hypot(1.0F, slope), 0.03F);
    }
}

TEST_F(Coverage, SpecksFainterThanASplatsUnitAddUp) {
    EmitterDesc dust = square("dust", {}, 0.02F, {0.01F, 0, 0, 1});
    dust.blend = BlendMode::Additive;
    dust.bursts[0].count = 20'000;
    dust.speed = {0, 20};
    dust.spread = 180;
    const Image image = Stage(dust).run_to(1).draw(
        {.eye = {0, 0, 50}, .ortho_height = 64, .method = effects::DrawMethod::Compute});
    EXPECT_NEAR(sum_of(image).r, 20'000 * 0.02 * 0.02 * 0.01, 0.004);
}

TEST_F(Coverage, AFlipbooksFrameTakesNothingFromItsNeighbours) {
    // Its cells are not whole texels in the second, and not square in the third.
    for (const glm::uvec2 size : {glm::uvec2(80, 80), glm::uvec2(64, 64), glm::uvec2(35, 150)}) {
        Image sheet = Image::blank(size.x, size.y, Encoding::Srgb8);
        for (std::uint32_t at = 0; at < size.x * size.y; ++at) {
            const glm::uvec2 texel(at % size.x, at / size.x);
            const bool is_middle = (2U * texel + 1U) * 5U / (2U * size) == glm::uvec2(2);
            sheet.set(texel.x, texel.y, is_middle ? glm::vec4(0, 1, 0, 1) : glm::vec4(1, 0, 0, 1));
        }
        EmitterDesc emitter = square("frame", {0.3F, 0.2F, 0}, 8, glm::vec4(1));
        emitter.texture = {"sheet", std::make_shared<Image>(sheet)};
        emitter.flipbook = FlipbookDesc{.columns = 5, .rows = 5, .blend = false, .frame = 12.0F};
        emitter.rotation = 20;
        Stage stage(emitter);
        stage.run_to(0);
        for (const float height : {12.0F, 40.0F, 100.0F, 200.0F, 300.0F, 2000.0F}) {
            const glm::vec4 sum = sum_of(stage.draw({.ortho_height = height}));
            EXPECT_GT(sum.g, 0.999F * sum.a) << size.x << " " << height;
            EXPECT_GT(sum.a, 0);
        }
    }
}

TEST_F(Coverage, AWideRibbonCoversItsBendsOnce) {
    for (const char* const course :
         {"[id * 0.25 - 15, 6 * sin(id * 0.08), 0]", "[id * 0.2 - 12, abs(id - 60) * 0.3 - 9, 0]",
          "[4 * cos(id * 0.07), id * 0.25 - 15, 4 * sin(id * 0.07)]"}) {
        EmitterDesc ribbon = square("ribbon", {}, 6, glm::vec4(1));
        ribbon.ribbon = true;
        ribbon.blend = BlendMode::Additive;
        ribbon.bursts[0].count = 120;
        ribbon.position = expr<glm::vec3>(course);
        const Image image = Stage(ribbon).run_to(0).draw({.size = {256, 256}, .eye = {0, 0, 40}});
        int covered = 0;
        int flawed = 0;
        for (std::uint32_t at = 256; at < 255 * 256; ++at) {
            const auto light = [&](std::uint32_t index) {
                return image.get(index % 256, index / 256).r;
            };
            const bool is_hole = light(at) < 0.5F && light(at - 1) + light(at + 1) > 1.5F;
            covered += light(at) > 0.5F ? 1 : 0;
            flawed += light(at) > 1.5F || is_hole ? 1 : 0;
        }
        EXPECT_GT(covered, 5500) << course;
        EXPECT_LT(flawed, covered / 200) << course;  // Single pixels along a crease.
    }
}

TEST_F(Coverage, ARibbonThatJittersOrRunsBackOverItselfKeepsItsWidth) {
    for (const char* const course :
         {"[id * 0.25 - 15, 0.05 * sin(id * id), 0]", "[id * 0.25 - 15, 0.3 * sin(id * id), 0]",
          "[15 * sin(id * 0.07 - 1.6), 0, 0]"}) {
        EmitterDesc ribbon = square("ribbon", {}, 6, glm::vec4(1));
        ribbon.ribbon = true;
        ribbon.bursts[0].count = 120;
        ribbon.position = expr<glm::vec3>(course);
        const Image image = Stage(ribbon).run_to(0).draw({.size = {256, 256}, .ortho_height = 64});
        EXPECT_GT(sum_of(image).a, 0.88F * 30 * 6 * 16) << course;
    }
}

}  // namespace
}  // namespace bulti::testing
