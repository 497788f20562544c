// Bloom, exposure, tone mapping and exported alpha.
#include "renderer/render_test.h"

#include <algorithm>

namespace bulti::testing {
namespace {

constexpr std::uint32_t kMiddle = kSide / 2;

class Bloom : public RenderTest {
public:
    /// A bright square on black. The camera shows 4 m from top to bottom.
    static Image glow(glm::uvec2 size, float strength, glm::vec2 position, float width) {
        SceneDesc scene = flat_scene();
        scene.render.size = size;
        scene.render.bloom = strength;
        scene.objects = {wall(0, width)};
        scene.objects[0].position = glm::vec3(position, 0);
        scene.objects[0].color = {1000, 100, 10, 1};
        scene.objects[0].unlit = true;
        return raw(scene);
    }
};

TEST_F(Bloom, MovesLightAndNeitherAddsNorLosesAny) {
    // One pixel, in the open and in a corner, at sizes that no level divides.
    for (const glm::uvec2 size : {glm::uvec2(161, 91), {50, 123}, {5, 3}}) {
        const float pixel = 4.0F / static_cast<float>(size.y);
        const glm::vec2 corner = 0.5F * pixel * (glm::vec2(size) - 1.0F);
        for (const glm::vec2 position : {corner - pixel * glm::vec2(size / 3U), corner}) {
            const glm::vec4 sharp = mean_of(glow(size, 0, position, pixel));
            ASSERT_GT(sharp.r, 0);
            for (const float strength : {0.2F, 1e6F}) {
                EXPECT_TRUE(
                    is_near(mean_of(glow(size, strength, position, pixel)), sharp, 0, 0.01F))
                    << size.x << "x" << size.y << ", strength " << strength;
            }
        }
    }
}

TEST_F(Bloom, LeavesAnEvenPictureEven) {
    EXPECT_TRUE(is_near(glow({161, 91}, 1, {}, 100), glow({161, 91}, 0, {}, 100), 0, 0.005F));
}

TEST_F(Bloom, IsWideRoundAndFallsOffSteadily) {
    constexpr std::uint32_t kSize = 301;
    // Off the pyramid's grid, where a blocky filter would show.
    constexpr std::uint32_t kX = 161;
    constexpr std::uint32_t kY = 143;
    const float pixel = 4.0F / kSize;
    const Image image = glow({kSize, kSize}, 0.2F, pixel * glm::vec2(11, 7), 3 * pixel);
    for (std::uint32_t radius = 2; radius < 110; ++radius) {
        ASSERT_LT(image.get(kX + radius + 1, kY).r, image.get(kX + radius, kY).r) << radius;
    }
    for (const std::uint32_t step : {2U, 4U, 8U, 14U}) {
        const float right = image.get(kX + 5 * step, kY).r;
        EXPECT_NEAR(image.get(kX - 3 * step, kY + 4 * step).r, right, 0.1F * right) << step;
        EXPECT_NEAR(image.get(kX, kY - 5 * step).r, right, 0.1F * right) << step;
    }
    EXPECT_GT(image.get(kX, kY + kSize / 4).r, 1e-6F * image.get(kX, kY).r);
}

TEST_F(Bloom, LooksTheSameAtAnyResolution) {
    // The same points of the view, since an odd factor keeps pixel centres in place.
    const Image low = glow({160, 90}, 0.2F, {}, 8.0F / 90 * 2);
    for (const std::uint32_t factor : {3U, 5U}) {
        const Image high = glow({160 * factor, 90 * factor}, 0.2F, {}, 8.0F / 90 * 2);
        for (const std::uint32_t x : {87U, 92U, 100U, 110U}) {
            EXPECT_TRUE(is_near(high.get(x * factor + factor / 2, 45 * factor + factor / 2),
                                low.get(x, 45), 0, 0.1F))
                << "factor " << factor << ", column " << x;
        }
    }
}

class Display : public RenderTest {
public:
    /// The picture of one even colour, as 8-bit codes averaged over its dither.
    static glm::vec4 codes_for(const glm::vec3& light, Tonemap tonemap, float exposure = 0) {
        const Image image = render({.render = {.size = {16, 16},
                                               .background = glm::vec4(light, 1),
                                               .exposure = exposure,
                                               .tonemap = tonemap}});
        glm::vec4 sum(0.0F);
        for_each_pixel(image, [&](auto x, auto y) { sum += codes_at(image, x, y); });
        return sum / 256.0F;
    }

    /// Left to right: `color` times 2 to the power of -10 up to 10.
    static SceneDesc ramp(const glm::vec3& color, Tonemap tonemap) {
        constexpr std::uint32_t kSteps = 512;
        auto image = std::make_shared<Image>(Image::blank(kSteps, 1, Encoding::Float32));
        for (std::uint32_t x = 0; x < kSteps; ++x) {
            const float stops = 20.0F * static_cast<float>(x) / (kSteps - 1) - 10;
            image->set(x, 0, glm::vec4(color * std::exp2(stops), 1));
        }
        SceneDesc scene = flat_scene();
        scene.render = {.size = {kSteps, 1}, .tonemap = tonemap};
        scene.objects = {wall_of({.base_color_texture = {image, {}, {}, true}, .unlit = true})};
        scene.objects[0].scale.x *= kSteps;
        return scene;
    }
};

TEST_F(Display, NoneClampsAndEncodesExactlyAsSrgb) {
    const SceneDesc scene = ramp({1, 0.7F, 0.3F}, Tonemap::None);
    const Image light = raw(scene);
    const Image shown = render(scene);
    for (std::uint32_t x = 0; x < shown.width; ++x) {
        for (glm::length_t channel = 0; channel < 3; ++channel) {
            const float exact = 255 * srgb_from_linear(std::min(light.get(x, 0)[channel], 1.0F));
            ASSERT_NEAR(codes_at(shown, x, 0)[channel], exact, 0.501F) << x;
        }
    }
}

TEST_F(Display, ExposureIsInStops) {
    EXPECT_EQ(codes_for({0.125F, 0.25F, 0}, Tonemap::None, 2), glm::vec4(188, 255, 0, 255));
    SceneDesc scene = flat_scene();
    scene.render.background = {8, 2, 0, 1};
    scene.render.exposure = -1;
    EXPECT_EQ(centre_of(raw(scene)), glm::vec4(4, 1, 0, 1));
}

TEST_F(Display, FilmicRisesSmoothlyAndTakesEveryColourToWhite) {
    for (const glm::vec3 color :
         {glm::vec3(1), {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0.3F, 0.05F}}) {
        const Image shown = render(ramp(color, Tonemap::Filmic));
        for (std::uint32_t x = 1; x < shown.width; ++x) {
            // Dither may take one code off.
            const glm::vec4 rise = codes_at(shown, x, 0) - codes_at(shown, x - 1, 0);
            ASSERT_TRUE(is_near(rise, glm::vec4(2), 3)) << x;
        }
        EXPECT_TRUE(is_near(codes_at(shown, shown.width - 1, 0), glm::vec4(255), 1));
    }
}

TEST_F(Display, FilmicKeepsBlackAndMidTonesAndTurnsFireGold) {
    EXPECT_EQ(codes_for({0, 0, 0}, Tonemap::Filmic), glm::vec4(0, 0, 0, 255));
    for (const glm::vec3 color : {glm::vec3(0.18F), {0.5F, 0.1F, 0}, {0, 0.2F, 0.5F}}) {
        EXPECT_TRUE(
            is_near(codes_for(color, Tonemap::Filmic), codes_for(color, Tonemap::None), 0, 0.02F));
    }
    // Hue in degrees, between red at 0 and yellow at 60.
    const auto hue = [](float brightness) {
        const auto codes = codes_for(brightness * glm::vec3(1, 0.25F, 0.03F), Tonemap::Filmic);
        return 60 * (codes.g - codes.b) / (codes.r - codes.b);
    };
    EXPECT_NEAR(hue(0.5F), 26, 3);
    EXPECT_NEAR(hue(5), 47, 6);
}

TEST_F(Display, DitherShowsShadesBetweenTwoCodesAndRepeats) {
    const auto shade = [](float light) { return codes_for(glm::vec3(light), Tonemap::Filmic).r; };
    const float step = 255 * (srgb_from_linear(0.3010F) - srgb_from_linear(0.3F));
    for (const float light : {0.3F, 0.301F, 0.302F, 0.303F}) {
        EXPECT_NEAR(shade(light + 0.001F) - shade(light), step, 0.5F * step);
    }
    const SceneDesc scene = ramp({1, 1, 1}, Tonemap::Filmic);
    EXPECT_EQ(render(scene).bytes, render(scene).bytes);
}

TEST_F(Display, HalfTransparentWhiteExportsAsWhite) {
    SceneDesc scene = flat_scene();
    scene.render.background = {0, 0, 0, 0};
    scene.effect.emitters = {sprite({0, 0, 0}, 1, {1, 1, 1, 0.5F}, BlendMode::Alpha)};
    const Image image = render(scene);
    EXPECT_EQ(codes_at(image, kMiddle, kMiddle), glm::vec4(255, 255, 255, 128));
    EXPECT_EQ(codes_at(image, 0, 0), glm::vec4(0.0F));
    EXPECT_TRUE(is_near(centre_of(raw(scene)), glm::vec4(0.5F), 1e-3F));
}

TEST_F(Display, AlphaDoesNotChangeAFilmicColour) {
    const glm::vec3 color(1, 0.5F, 0.125F);
    const Image image = render({.render = {.size = {1, 1}, .background = glm::vec4(color, 0.25F)}});
    const glm::vec3 opaque = codes_for(color, Tonemap::Filmic);
    EXPECT_TRUE(is_near(codes_at(image, 0, 0), glm::vec4(opaque, 64), 1));
}

TEST_F(Display, AdditiveLightAndBloomGetTheAlphaToBeSeen) {
    SceneDesc scene = flat_scene();
    scene.render.bloom = 0.5F;
    scene.effect.emitters = {sprite({0, 0, 0}, 1, {0.9F, 0.4F, 0.1F, 1}, BlendMode::Additive)};
    const Image on_black = render(scene);
    scene.render.background = {0, 0, 0, 0};
    EXPECT_EQ(mean_of(raw(scene)).a, 0);

    Image laid_on_black = render(scene);
    EXPECT_GT(laid_on_black.get(kMiddle + 6, kMiddle).a, 0.01F);  // Beyond the sprite.
    for_each_pixel(laid_on_black, [&](auto x, auto y) {
        const auto straight = laid_on_black.get(x, y);
        laid_on_black.set(x, y, glm::vec4(glm::vec3(straight) * straight.a, 1));
    });
    EXPECT_TRUE(is_near(laid_on_black, on_black, 0.003F, 0.02F));
}

TEST_F(Display, ParticlesThatOverflowTheColourTargetStayWhite) {
    SceneDesc scene = flat_scene();
    scene.render.bloom = 0.1F;
    scene.effect.emitters = {sprite({0, 0, 0}, 1, {6e4F, 6e4F, 6e4F, 1}, BlendMode::Additive)};
    scene.effect.emitters[0].bursts[0].count = 4;
    const Image light = raw(scene);
    EXPECT_TRUE(is_near(light, light, 0, 0));  // Neither NaN nor infinity is near itself.
    EXPECT_EQ(centre_of(render(scene)), glm::vec4(1.0F));
}

using WholePicture = RenderTest;

TEST_F(WholePicture, IsTheSameFromKernelsAsFromPixelShaders) {
    SceneDesc scene = flat_scene();
    scene.render.size = {70, 45};
    scene.render.background = {0.1F, 0.2F, 0.3F, 1};
    scene.render.bloom = 0.3F;
    scene.render.antialias = true;
    scene.render.overlay = true;
    scene.cameras[0].viewport = Region{0.1F, 0.2F, 0.7F, 0.6F};
    scene.objects = {{.mesh = {"sphere"}, .scale = {3, 3, 3}}};
    scene.lights = {{.position = {2, 2, 3}, .intensity = 60}};
    scene.effect.emitters = {sprite({1, 0, 2}, 2, glm::vec4(1), BlendMode::Alpha)};
    scene.effect.emitters[0].distortion = 0.2F;
    for (const bool has_sky : {false, true}) {
        scene.render.sky = has_sky ? std::optional(Sky{.lighting = 1}) : std::nullopt;
        const Image drawn = render(scene, {.stages = Stages::Basic});
        EXPECT_LT(difference(render(scene, {.stages = Stages::All}), drawn).largest, 0.02F);
        EXPECT_GT(mean_of(drawn).r, 0.1F);
    }
    EXPECT_GT(commands_for(scene, {.stages = Stages::All}).dispatches,
              commands_for(scene, {.stages = Stages::Basic}).dispatches + 10);
}

}  // namespace
}  // namespace bulti::testing
