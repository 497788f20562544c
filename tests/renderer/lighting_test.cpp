#include "renderer/render_test.h"
#include "support/dice.h"
#include "twin/shading.h"

#include <numbers>

namespace bulti::testing {
namespace {

constexpr float kPi = std::numbers::pi_v<float>;

/// A few roundings to a half float.
constexpr float kHalfError = 0.003F;

/// A floor, a back wall, two things and a box of glass, seen in perspective.
SceneDesc room() {
    return {.render = {.size = {48, 32}},
            .cameras = {{.position = {0, 2, 6}, .look_at = {0, 0.5F, 0}}},
            .objects = {{.mesh = {"plane"}, .scale = {30, 1, 30}, .roughness = 0.6F},
                        wall(-4, 30),
                        {.position = {-1.5F, 0.5F, 0}, .rotation = {0, 30, 0}, .metallic = 0.5F},
                        {.mesh = {"sphere"},
                         .position = {1, 1, 0},
                         .scale = {2, 2, 2},
                         .color = {1, 0.5F, 0.2F, 1},
                         .roughness = 0.3F},
                        {.position = {0, 0.5F, 2}, .color = {1, 1, 1, 0.5F}}}};
}

class Lights : public RenderTest {
public:
    static Image lit(const SceneDesc& scene, LightingMethod method) {
        return render(scene, {.lighting = method, .output = Output::Linear});
    }

    static ::testing::AssertionResult culling_matches(const SceneDesc& scene,
                                                      const Image& reference) {
        auto volumes = is_near(lit(scene, LightingMethod::Volumes), reference, 1e-5F, kHalfError);
        return volumes
                   ? is_near(lit(scene, LightingMethod::Clustered), reference, 1e-5F, kHalfError)
                         << ", by lists"
                   : volumes << ", by volumes";
    }

    static ::testing::AssertionResult culling_matches_reference(const SceneDesc& scene) {
        const Image reference = lit(scene, LightingMethod::Reference);
        if (mean_of(reference).r < 1e-3F) {
            return ::testing::AssertionFailure() << "too little is lit to tell";
        }
        return culling_matches(scene, reference);
    }
};

TEST_F(Lights, DeferredAndBlendedSurfacesMatchTheSpecification) {
    const std::vector<Light> lights{
        {.type = LightType::Directional, .direction = {3, -1, -2}, .color = {1, 0.5F, 0.25F}},
        {.position = {1, 0.5F, 1}, .intensity = 5},
        {.position = {-0.5F, 0, 0.5F}, .intensity = 5, .range = 2},
        {.type = LightType::Spot,
         .position = {-2, 1, 1.5F},
         .direction = {2, -1, -2},
         .intensity = 20,
         .range = 5,
         .angle = 35,
         .inner_angle = 15}};
    SceneDesc scene = flat_scene();
    scene.cameras = {{.position = {0, 0, 4}}};
    scene.objects = {wall()};
    ObjectDesc& object = scene.objects[0];
    // A colour that the albedo buffer holds exactly.
    const glm::vec3 color(1, linear_from_srgb(0.6F), linear_from_srgb(0.2F));
    for (const Light& light : lights) {
        for (const auto& [roughness, metallic, alpha] : {std::tuple(1.0F, 0.0F, 1.0F),
                                                         {0.2F, 1.0F, 1.0F},
                                                         {0.4F, 0.3F, 1.0F},
                                                         {0.4F, 0.3F, 0.5F}}) {
            scene.lights = {light};
            object.color = glm::vec4(color, alpha);
            object.roughness = roughness;
            object.metallic = metallic;
            EXPECT_TRUE(is_near(raw(scene), twin::shade_wall(scene), 1e-4F, 0.01F))
                << "light " << &light - lights.data() << ", roughness " << roughness << ", alpha "
                << alpha;
        }
    }
}

TEST_F(Lights, UnitsAreLuxAndCandela) {
    SceneDesc scene = flat_scene();
    scene.objects = {wall()};
    for (const Light& light : {
             Light{.type = LightType::Directional, .direction = {0, 0, -5}, .intensity = 2},
             Light{.position = {0, 0, 3}, .intensity = 18},
             Light{.position = {0, 0, 3}, .intensity = 18, .range = 1e30F},
             Light{.position = {0, 0, 3}, .intensity = 19.2F, .range = 6},
             Light{.type = LightType::Spot,
                   .position = {0, 0, 3},
                   .direction = {0, 0, -1},
                   .intensity = 18,
                   .angle = 2},
         }) {
        scene.lights = {light};
        EXPECT_NEAR(centre_of(raw(scene, Target::DiffuseLight)).r, 2 * 0.96F / kPi, 1e-3F);
        EXPECT_NEAR(centre_of(raw(scene, Target::SpecularLight)).r, 2 * 0.01F / kPi, 1e-5F);
    }
}

TEST_F(Lights, AmbientShowsTheAlbedoOfMetalsToo) {
    SceneDesc scene = flat_scene();
    scene.render.ambient = {0.5F, 0.25F, 2};
    for (const float metallic : {0.0F, 0.5F, 1.0F}) {
        scene.objects = {{.mesh = {"sphere"}, .color = {1, 1, 0, 1}, .metallic = metallic}};
        EXPECT_TRUE(is_near(centre_of(raw(scene)), {0.5F, 0.25F, 0, 1}, 1e-3F));
    }
}

TEST_F(Lights, ASmoothWhiteBallVanishesInEvenLight) {
    SceneDesc scene = flat_scene();
    scene.render.ambient = {1, 1, 1};
    scene.render.background = {1, 1, 1, 1};
    const Image empty = raw(scene);
    scene.objects = {{.mesh = {"sphere"}, .scale = {4, 4, 4}, .roughness = 0, .metallic = 0.5F}};
    EXPECT_TRUE(is_near(raw(scene), empty, 0, kHalfError));
}

TEST_F(Lights, TheCompositeIsAlbedoTimesDiffusePlusSpecularPlusEmission) {
    SceneDesc scene = room();
    scene.objects.pop_back();
    scene.render.ambient = {0.1F, 0.2F, 0.3F};
    scene.lights = {{.position = {0, 3, 2}, .intensity = 20, .range = 9},
                    {.type = LightType::Directional, .direction = {1, -1, -1}}};
    const glm::vec4 emission(0.25F, 0, 0.125F, 0);
    for (ObjectDesc& object : scene.objects) {
        object.emission = emission;
    }
    const Image albedo = raw(scene, Target::Albedo);
    const Image diffuse = raw(scene, Target::DiffuseLight);
    const Image specular = raw(scene, Target::SpecularLight);
    Image sum = albedo;
    for_each_pixel(sum, [&](auto x, auto y) {
        const auto light = albedo.get(x, y) * diffuse.get(x, y) + specular.get(x, y) + emission;
        sum.set(x, y, glm::vec4(glm::vec3(light), 1));
    });
    EXPECT_TRUE(is_near(raw(scene), sum, 0, kHalfError));
}

TEST_F(Lights, ALightDoesNotCutOutWhereverTheCameraIs) {
    const glm::vec3 position(0, 2, 2);
    const Light point{.position = position, .intensity = 10, .range = 5};
    Light spot = point;
    spot.type = LightType::Spot;
    spot.direction = {0, -1, -1};
    Light hemisphere = spot;
    hemisphere.angle = 90;
    hemisphere.inner_angle = 80;

    const glm::vec3 outside(0, 2, 12);
    const std::vector<std::pair<const char*, Camera>> cameras{
        {"outside", {.position = outside}},
        {"inside", {.position = {0, 1.5F, 1}}},
        {"at the light", {.position = position}},
        {"on the edge of its range", {.position = {0, 2, 7}}},
        {"on the edge of its volume", {.position = {0, 2, 7.3F}}},
        {"on the side of the cone", {.position = {0, 2, -0.5F}, .look_at = {0, 0, -1}}},
        {"near plane through it", {.position = outside, .near_plane = 11}},
        {"far plane through it", {.position = outside, .far_plane = 12.5F}},
        {"both through it", {.position = outside, .near_plane = 10.5F, .far_plane = 13}}};
    SceneDesc scene = room();
    for (const auto& [where, camera] : cameras) {
        for (const auto ortho_height : {std::optional<float>(), std::optional(8.0F)}) {
            scene.cameras = {camera};
            scene.cameras[0].ortho_height = ortho_height;
            // One light in each channel.
            scene.lights = {point, spot, hemisphere};
            scene.lights[0].color = {1, 0, 0};
            scene.lights[1].color = {0, 1, 0};
            scene.lights[2].color = {0, 0, 1};
            EXPECT_TRUE(culling_matches_reference(scene))
                << where << (ortho_height ? ", orthographic" : "");
        }
    }
}

glm::vec3 random_point(Dice& dice, const glm::vec3& low, const glm::vec3& high) {
    return {dice.between(low.x, high.x), dice.between(low.y, high.y), dice.between(low.z, high.z)};
}

TEST_F(Lights, ListsAndVolumesMatchTheReferenceForAnyCameraAndLights) {
    int compared = 0;
    for (std::uint32_t seed = 0; seed < 1000 && compared < 100; ++seed) {
        Dice dice(seed);
        SceneDesc scene = room();
        Camera& camera = scene.cameras[0];
        camera = {.position = random_point(dice, {-5, 0.2F, -3}, {5, 5, 6}),
                  .look_at = random_point(dice, {-2, -1, -3}, {2, 0, 2}),
                  .fov = dice.between(20, 140),
                  .near_plane = dice.between(0.01F, 2),
                  .far_plane = dice.between(4, 25)};
        if (dice.between(0, 1) < 0.4F) {
            camera.ortho_height = dice.between(2, 12);
        }
        for (int index = 0; index < 12; ++index) {
            const float angle = std::min(dice.between(3, 110), 90.0F);
            scene.lights.push_back({.type = index % 3 == 0 ? LightType::Point : LightType::Spot,
                                    .position = index < 3
                                                    ? camera.position
                                                    : random_point(dice, {-5, 0.1F, -4}, {5, 3, 5}),
                                    .direction = random_point(dice, {-1, -1, -1}, {1, 1, 1}),
                                    .intensity = 10,
                                    .range = std::exp(dice.between(-1, 4)),
                                    .angle = angle,
                                    .inner_angle = angle * dice.between(0, 0.9F)});
        }
        const Image reference = lit(scene, LightingMethod::Reference);
        if (mean_of(reference).r > 1e-3F) {
            ASSERT_TRUE(culling_matches(scene, reference)) << "seed " << seed;
            ++compared;
        }
    }
    EXPECT_EQ(compared, 100);
}

TEST_F(Lights, ThousandsOfSmallLightsMatchTheReference) {
    SceneDesc scene = room();
    for (int row = 0; row < 50; ++row) {
        for (int column = 0; column < 50; ++column) {
            scene.lights.push_back(
                {.type = (row + column) % 2 == 0 ? LightType::Point : LightType::Spot,
                 .position = glm::vec3(column - 25, 1.5F, row - 25) * 0.2F,
                 .color = glm::vec3(row, column, 25) / 50.0F,
                 .intensity = 0.1F,
                 .range = 0.6F});
        }
    }
    EXPECT_TRUE(culling_matches_reference(scene));
}

TEST_F(Lights, EachOf65536SmallLightsLightsItsOwnPixel) {
    SceneDesc scene = flat_scene();
    scene.render.size = {256, 256};
    constexpr float kPitch = 4.0F / 256;
    scene.objects = {
        wall(),
        {.position = {0, 0, kPitch}, .light = Light{.intensity = 1e-3F, .range = 1.3F * kPitch}}};
    scene.objects[1].position += glm::vec3(0.5F * kPitch, -0.5F * kPitch, 0);
    const glm::vec4 under_one = centre_of(lit(scene, LightingMethod::Reference));
    ASSERT_GT(under_one.r, 0.5F);
    scene.objects[1].position = {0, 0, kPitch};
    scene.objects[1].repeat = RepeatDesc{.count = {256, 256, 1}, .step = glm::vec3(kPitch)};
    const Image image = lit(scene, LightingMethod::Auto);
    for_each_pixel(
        image, [&](auto x, auto y) { ASSERT_TRUE(is_near(image.get(x, y), under_one, 0, 0.01F)); });
}

TEST_F(Lights, SeventyThousandFaintLightsAddUpToOneBrightOne) {
    constexpr int kCount = 70'000;
    SceneDesc scene = flat_scene();
    scene.render.size = {4, 4};
    scene.render.ambient = {0.5F, 0.5F, 0.5F};
    scene.objects = {wall()};
    scene.lights = {{.position = {0, 0, 2}, .intensity = 7, .range = 5}};
    const Image one = raw(scene);
    scene.lights[0].intensity /= kCount;
    scene.lights.resize(kCount, scene.lights[0]);
    EXPECT_TRUE(is_near(lit(scene, LightingMethod::Volumes), one, 0, kHalfError));
    EXPECT_TRUE(is_near(lit(scene, LightingMethod::Reference), one, 0, kHalfError));
    EXPECT_TRUE(is_near(lit(scene, LightingMethod::Clustered), one, 0, kHalfError));
    scene.objects[0].material = std::make_shared<Material>(Material{.state = {.forward = true}});
    EXPECT_TRUE(is_near(lit(scene, LightingMethod::Clustered), one, 0, kHalfError));
}

TEST_F(Lights, ExtremeLightsLeaveEveryPixelFinite) {
    SceneDesc scene = flat_scene();
    scene.render.bloom = 0.2F;
    scene.objects = {wall()};
    scene.objects[0].roughness = 0;
    scene.objects[0].color = {1, 0, 1, 1};
    scene.lights = {{.position = {0, 0, 0}, .intensity = 3e38F, .range = 1},
                    {.position = {0, 0, 1e-3F}, .color = {10, 10, 0}, .intensity = 3e38F},
                    {.type = LightType::Directional, .direction = {0, 0, 1}},
                    {.type = LightType::Spot, .direction = {0, 0, 0}, .range = 0, .angle = 0}};
    for (const Target target : {Target::Final, Target::DiffuseLight, Target::SpecularLight}) {
        const Image image = raw(scene, target);
        EXPECT_TRUE(is_near(image, image, 0, 0));  // Neither NaN nor infinity is near itself.
        EXPECT_GT(centre_of(image).r, 1000);
    }
    scene.render.tonemap = Tonemap::Filmic;
    EXPECT_EQ(centre_of(render(scene)), glm::vec4(1.0F));
}

}  // namespace
}  // namespace bulti::testing
