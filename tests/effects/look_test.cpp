// Flipbooks, fades, lighting, distortion, strips and meshes, by their pixels.
#include "stage.h"

#include <numbers>

namespace bulti::testing {
namespace {

using effects::DrawMethod;

/// Each look goes through the sort when it is alpha, and straight from its pool when additive.
class Looks : public GpuTest,
              public ::testing::WithParamInterface<std::tuple<DrawMethod, BlendMode>> {
protected:
    static EmitterDesc sprite(float size) {
        EmitterDesc emitter = square("sprite", {}, size, glm::vec4(1));
        emitter.blend = std::get<1>(GetParam());
        return emitter;
    }

    /// One pixel is one metre.
    static Shot flat() { return {.ortho_height = 64, .method = std::get<0>(GetParam())}; }
};

INSTANTIATE_TEST_SUITE_P(
    , Looks,
    ::testing::Combine(::testing::Values(DrawMethod::Geometry, DrawMethod::Compute),
                       ::testing::Values(BlendMode::Alpha, BlendMode::Additive)));

TextureSource painted(std::uint32_t width, std::uint32_t height,
                      const std::function<glm::vec4(std::uint32_t, std::uint32_t)>& paint) {
    Image image = Image::blank(width, height, Encoding::Float32);
    for (std::uint32_t texel = 0; texel < width * height; ++texel) {
        image.set(texel % width, texel / width, paint(texel % width, texel / width));
    }
    return {"painted", std::make_shared<Image>(image)};
}

TEST_P(Looks, AFlipbookPlaysRowByRowAndBlends) {
    EmitterDesc emitter = sprite(16);
    emitter.lifetime = 6;
    emitter.texture = painted(48, 32, [](std::uint32_t x, std::uint32_t y) {
        return glm::vec4(y / 16 * 3 + x / 16, 1, 0, 1);
    });
    for (const bool blend : {false, true}) {
        emitter.flipbook = FlipbookDesc{.columns = 3, .rows = 2, .blend = blend};
        Stage stage(emitter);
        for (const float time : {0.25F, 2.5F, 3.75F, 5.5F}) {
            const Image image = stage.run_to(time).draw(flat());
            const float frame = blend ? std::min(time, 5.0F) : std::floor(time);
            EXPECT_NEAR(image.get(32, 32).r, frame, 0.01) << time;
            EXPECT_NEAR(image.get(39, 39).r, frame, 0.02) << time;
        }
    }
    emitter.flipbook = FlipbookDesc{.columns = 3, .rows = 2, .frame = expr("-0.5")};
    EXPECT_NEAR(Stage(emitter).run_to(0).draw(flat()).get(32, 32).r, 2.5, 0.03);
}

TEST_P(Looks, MotionVectorsMoveAFeatureInPlaceOfFadingIt) {
    EmitterDesc emitter = sprite(32);
    emitter.lifetime = 2;
    // A bar at column 8 of the first frame, and at column 16 of the second.
    emitter.texture = painted(64, 32, [](std::uint32_t x, std::uint32_t) {
        return glm::vec4(x == 8 || x == 32 + 16 ? 1 : 0, 0, 0, 1);
    });
    emitter.flipbook =
        FlipbookDesc{.columns = 2,
                     .motion = painted(2, 1, [](auto, auto) { return glm::vec4(1, 0.5F, 0, 1); }),
                     .motion_scale = 0.25F};
    const Image image = Stage(emitter).run_to(0.5).draw(flat());
    EXPECT_NEAR(image.get(16 + 12, 32).r, 1, 0.05);
    EXPECT_NEAR(image.get(16 + 8, 32).r, 0, 0.01);
}

TEST_P(Looks, SoftEdgesAndNearFadeFollowDistanceUnderBothProjections) {
    for (const float height : {0.0F, 64.0F}) {
        Shot shot = flat();
        shot.ortho_height = height;
        shot.reversed_depth = height == 0;
        shot.wall_distance = 10.5F;
        EmitterDesc emitter = sprite(8);
        emitter.soft = 2;
        EXPECT_NEAR(Stage(emitter).run_to(0).draw(shot).get(30, 33).r, 0.25, 2e-3);
        emitter.soft = 0;
        emitter.near_fade = 40.0F / 3;
        EXPECT_NEAR(Stage(emitter).run_to(0).draw(shot).get(30, 33).r, 0.5, 2e-3);
    }
}

TEST_P(Looks, LitSpritesAreShadedAsBallsByTheSunAndTheLightVolume) {
    EmitterDesc emitter = sprite(33);
    emitter.position = glm::vec3(0.5F, -0.5F, 0);
    emitter.lit = true;
    Stage stage(emitter);
    Shot shot = flat();
    shot.lighting = {.ambient = {0.25F, 0, 0},
                     .sun_color = {0, std::numbers::pi_v<float>, 0},
                     .sun_direction = {-1, 0, 0},
                     .near_depth = 5,
                     .far_depth = 25};
    // Blue only in the nearer of two slices, whose middle is where the sprite is; and from above.
    const auto volume = [&](const std::array<std::uint8_t, 8>& texels) {
        auto texture = must(device().create_texture(
            {.name = "volume", .kind = gpu::TextureKind::Volume, .depth = 2}));
        run_frame([&](gpu::CommandList& commands) {
            commands.upload(gpu::Subresource{*texture}, std::as_bytes(std::span(texels)));
        });
        return texture;
    };
    const auto light = volume({0, 0, 255, 0, 0, 0, 0, 0});
    const auto direction = volume({0, 255, 0, 0, 0, 255, 0, 0});
    shot.lighting.light = *light;
    shot.lighting.direction = *direction;
    const Image image = stage.run_to(0).draw(shot);
    EXPECT_LT(glm::distance(glm::vec3(image.get(32, 32)), {0.25F, 0.5F, 1}), 0.01F);
    EXPECT_NEAR(image.get(32 + 11, 32).g, 0.5 + 0.5 * 11 / 16.5, 0.01);
    EXPECT_NEAR(image.get(32, 32 - 11).b, 1 + 11 / 16.5, 0.01);
}

TEST_P(Looks, DistortionWritesBoundedOffsetsAndNoColour) {
    EmitterDesc emitter = sprite(32);
    emitter.distortion = 2;
    Stage stage(emitter);
    EXPECT_EQ(sum_of(stage.run_to(0.3).draw(flat())), glm::vec4(0));
    Shot shot = flat();
    shot.distortion = true;
    const Image offsets = stage.draw(shot);
    float largest = 0;
    for (std::uint32_t texel = 0; texel < 64 * 64; ++texel) {
        largest = std::max(largest, std::abs(offsets.get(texel % 64, texel / 64).r));
    }
    EXPECT_GT(largest, 0.5F / 64);
    EXPECT_LE(largest, 2.001F / 64);
    EXPECT_EQ(offsets.get(5, 5), glm::vec4(0));
    EXPECT_FALSE(stage.run_to(0.5).draw(shot) == offsets);
}

EmitterDesc with_trail(EmitterDesc emitter, float length) {
    emitter.aspect = 0;  // Leaves the trail alone to be seen.
    emitter.color = glm::vec4(1, 1, 1, 0.5F);
    emitter.trail = TrailDesc{.length = length, .segments = 8, .texture = {"builtin:white"}};
    return emitter;
}

TEST_P(Looks, ATrailHasItsLengthBetweenTicksAndItsCurvesRunFromHeadToTail) {
    EmitterDesc emitter = with_trail(sprite(4), 1);
    emitter.position = glm::vec3(-30, 0, 0);
    emitter.direction = glm::vec3(1, 0, 0);
    emitter.speed = 20;
    TrailDesc& trail = emitter.trail.emplace(emitter.trail.value_or(TrailDesc()));
    trail.color = Varying<glm::vec4>::over_life(
        {{0, {glm::vec4(1), glm::vec4(1)}}, {1, {{1, 0, 1, 1}, {1, 0, 1, 1}}}});
    Stage stage(emitter);
    EXPECT_NEAR(sum_of(stage.run_to(0.4).draw(flat())).r, 0.5 * 8 * 4, 1e-2);
    const Image image = stage.run_to(2.505).draw(flat());
    EXPECT_NEAR(sum_of(image).r, 0.5 * 20 * 4, 1e-2);
    EXPECT_NEAR(image.get(32 + 15, 32).g, 0.5 * 15.4 / 20, 5e-3);
}

TEST_P(Looks, TrailsJoinNoStrangersInASmallPool) {
    EmitterDesc emitter = with_trail(sprite(2), 0.5F);
    emitter.bursts = {{.count = 1, .interval = 0.21}};
    emitter.capacity = 3;
    emitter.lifetime = 0.55F;
    emitter.position = expr<glm::vec3>("[-20, id % 2 * 20 - 10, 0]");
    emitter.direction = glm::vec3(1, 0, 0);
    emitter.speed = 60;
    Stage stage(emitter);
    for (int frame = 12; frame < 60; frame += 3) {
        const Image image = stage.run_to(frame / 31.0).draw(flat());
        float on_lanes = 0;
        for (std::uint32_t x = 0; x < 64; ++x) {
            on_lanes +=
                image.get(x, 21).r + image.get(x, 22).r + image.get(x, 41).r + image.get(x, 42).r;
        }
        EXPECT_GT(on_lanes, 10);
        EXPECT_EQ(sum_of(image).r, on_lanes);
    }
}

void expect_seamless_arc(const Image& image, float radius, float from, float to) {
    for (int step = 0; step <= 300; ++step) {
        const int along = step / 3;
        const float angle = glm::mix(from, to, static_cast<float>(along) / 100);
        const glm::uvec2 pixel(32.0F + (radius + 1.5F * static_cast<float>(step % 3 - 1)) *
                                           glm::vec2(std::cos(angle), -std::sin(angle)));
        ASSERT_EQ(image.get(pixel.x, pixel.y).r, 0.5F) << angle;
    }
}

TEST_P(Looks, BendsInTrailsAndRibbonsHaveNoHolesAndNoOverlaps) {
    EmitterDesc orbiting = with_trail(sprite(7), 2);
    orbiting.position = glm::vec3(20, 0, 0);
    orbiting.speed = 40;
    orbiting.forces = {{.strength = 80}};
    expect_seamless_arc(Stage(orbiting).run_to(2.5).draw(flat()), 19.5F, 1.3F, 4.8F);

    EmitterDesc ribbon = sprite(7);
    ribbon.ribbon = true;
    ribbon.color = glm::vec4(1, 1, 1, 0.5F);
    ribbon.bursts.clear();
    ribbon.rate = Rate{5};
    ribbon.lifetime = 2;
    ribbon.position = expr<glm::vec3>("20 * [cos(2 * time), sin(2 * time), 0]");
    const Image image = Stage(ribbon).run_to(5.65).draw(flat());
    expect_seamless_arc(image, 19.7F, 7.7F, 11.1F);
    EXPECT_NEAR(sum_of(image).r, 0.5 * 7 * 9 * 40 * std::sin(0.2), 8);
}

TEST_P(Looks, SpinAddsToRotation) {
    EmitterDesc spinning = sprite(20);
    spinning.aspect = 0.3F;
    EmitterDesc turned = spinning;
    spinning.rotation = 10;
    spinning.spin = 40;
    turned.rotation = 30;
    EXPECT_LT(relative_difference(Stage(spinning).run_to(0.5).draw(flat()),
                                  Stage(turned).run_to(0).draw(flat())),
              1e-3F);
}

}  // namespace
}  // namespace bulti::testing
