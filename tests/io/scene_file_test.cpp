#include "io/scene_file.h"

#include "io/assets/image_file.h"
#include "io/scratch.h"

#include <fmt/format.h>
#include <rapidcheck.h>

namespace bulti::testing {
namespace {

using glm::vec3;
using glm::vec4;

EmitterDesc emitter(const std::string& keys) {
    return must(io::parse_scene("[[emitter]]\n" + keys)).effect.emitters.at(0);
}

TEST(SceneFile, AnEmptyFileAndABareEmitterTakeTheStructsDefaults) {
    const SceneDesc scene = must(io::parse_scene(""));
    EXPECT_EQ(scene.render.size, RenderSettings().size);
    EXPECT_TRUE(scene.effect.emitters.empty());
    EXPECT_EQ(emitter("").size, EmitterDesc().size);
    EXPECT_FALSE(emitter("").rate);
    EXPECT_EQ(emitter("").texture.image, nullptr);
}

TEST(SceneFile, ReadsTheTopLevelRenderAndCameras) {
    const SceneDesc scene = must(io::parse_scene(R"(
        format = 1
        seed = 4294967295
        tick_rate = 120.0
        [render]
        size = [64, 48]
        time = 0.1
        background = [0.25, 0.5, 2, 0]
        ambient = [1, 2, 3]
        exposure = -1.5
        tonemap = "none"
        bloom = 0.75
        [[camera]]
        position = [1, 2, 3]
        look_at = [4, 5, 6]
        fov = 35
        near = 2
        far = 20
        [[camera]]
        ortho_height = 4)"));
    EXPECT_EQ(scene.effect.seed, 4294967295U);
    EXPECT_EQ(scene.effect.tick_rate, 120U);
    EXPECT_EQ(scene.render.size, glm::uvec2(64, 48));
    EXPECT_EQ(scene.render.time, 0.1);
    EXPECT_EQ(scene.render.background, vec4(0.25, 0.5, 2, 0));
    EXPECT_EQ(scene.render.ambient, vec3(1, 2, 3));
    EXPECT_EQ(scene.render.exposure, -1.5F);
    EXPECT_EQ(scene.render.tonemap, Tonemap::None);
    EXPECT_EQ(scene.render.bloom, 0.75F);
    const Camera& camera = scene.cameras.at(0);
    EXPECT_EQ(camera.position, vec3(1, 2, 3));
    EXPECT_EQ(camera.look_at, vec3(4, 5, 6));
    EXPECT_EQ(vec3(camera.fov, camera.near_plane, camera.far_plane), vec3(35, 2, 20));
    EXPECT_EQ(camera.ortho_height, std::nullopt);
    EXPECT_EQ(scene.cameras.at(1).ortho_height, 4.0F);
}

TEST(SceneFile, ReadsLightsAndObjects) {
    const SceneDesc scene = must(io::parse_scene(R"(
        [[light]]
        type = "spot"
        position = [1, 2, 3]
        direction = [4, 5, 6]
        color = [7, 8, 9, 1]
        intensity = 10
        range = 8
        angle = 30
        inner_angle = 20
        shadows = false
        [[object]]
        parent = "floor"
        mesh = "sphere"
        position = [1, 2, 3]
        rotation = [4, 5, 6]
        scale = 2
        color = [1, 0, 1, 0.5]
        roughness = 0.25
        metallic = 1
        emission = [7, 8, 9]
        unlit = true
        [[object]]
        name = "floor"
        scale = [10, 1, -10])"));
    const Light& light = scene.lights.at(0);
    EXPECT_EQ(light.type, LightType::Spot);
    EXPECT_EQ(light.position, vec3(1, 2, 3));
    EXPECT_EQ(light.direction, vec3(4, 5, 6));
    EXPECT_EQ(light.color, vec3(7, 8, 9));
    EXPECT_EQ(vec3(light.intensity, light.angle, light.inner_angle), vec3(10, 30, 20));
    EXPECT_EQ(light.range, 8.0F);
    const ObjectDesc& ball = scene.objects.at(0);
    EXPECT_EQ(ball.parent, "floor");
    EXPECT_EQ(ball.mesh.name, "sphere");
    EXPECT_EQ(ball.position, vec3(1, 2, 3));
    EXPECT_EQ(ball.rotation, vec3(4, 5, 6));
    EXPECT_EQ(ball.scale, vec3(2));
    EXPECT_EQ(ball.color, vec4(1, 0, 1, 0.5));
    EXPECT_EQ(ball.roughness, 0.25F);
    EXPECT_EQ(ball.metallic, 1.0F);
    EXPECT_EQ(ball.emission, vec3(7, 8, 9));
    EXPECT_TRUE(ball.unlit);
    EXPECT_EQ(scene.objects.at(1).scale, vec3(10, 1, -10));
    EXPECT_EQ(scene.objects.at(1).roughness, std::nullopt);
}

TEST(SceneFile, ReadsBirthAndMotion) {
    const EmitterDesc read = emitter(R"(
        name = "sparks"
        position = [1, 2, 3]
        path = [{ time = 0 }, { time = 1.5, position = [5, 0, 0] }]
        space = "local"
        rate = 7.5
        bursts = [{ time = 2, count = 1e3 }]
        capacity = 1000
        shape = { type = "cone", radius = 2, height = 3, surface = true, rotation = [4, 5, 6] }
        direction = [1, 0, 0]
        outward = true
        spread = 25
        speed = [8, 10]
        lifetime = 3
        gravity = [0, -9, 0]
        drag = 0.5
        speed_scale = 2)");
    EXPECT_EQ(read.name, "sparks");
    EXPECT_EQ(read.position, vec3(1, 2, 3));
    EXPECT_EQ(read.path.at(1).time, 1.5);
    EXPECT_EQ(read.path.at(1).position, vec3(5, 0, 0));
    EXPECT_EQ(read.space, Space::Local);
    EXPECT_EQ(read.rate.value_or(Rate()).value, 7.5);
    EXPECT_EQ(read.bursts.at(0).time, 2.0);
    EXPECT_EQ(read.bursts.at(0).count, 1000U);
    EXPECT_EQ(read.capacity, 1000U);
    EXPECT_EQ(glm::vec2(read.shape.radius.first(), read.shape.height.first()), glm::vec2(2, 3));
    EXPECT_EQ(read.shape.rotation, vec3(4, 5, 6));
    EXPECT_TRUE(read.shape.surface && read.outward);
    EXPECT_EQ(read.direction, vec3(1, 0, 0));
    EXPECT_EQ(glm::vec2(read.spread.first(), read.drag.first()), glm::vec2(25, 0.5));
    EXPECT_EQ(read.speed, Varying<float>(8, 10));
    EXPECT_EQ(read.lifetime, 3.0F);
    EXPECT_EQ(read.gravity, vec3(0, -9, 0));
    EXPECT_EQ(read.speed_scale, 2.0F);
    EXPECT_EQ(emitter("shape = { type = 'box', size = [1, 2, 3] }").shape.size, vec3(1, 2, 3));
}

TEST(SceneFile, ReadsCurvesAndLooks) {
    const EmitterDesc read = emitter(R"(
        size = { over_life = [[0, 1], [0.5, [2, 3]], [0.5, 0]] }
        color = { over_life = [[0, [1, 2, 3]], [1, [[1, 0, 0, 0.5], "#ffffff00"]]] }
        rotation = [-180, 180]
        aspect = 3
        texture = "builtin:white"
        align = "velocity"
        stretch = 0.25)");
    EXPECT_EQ(read.size, Varying<float>::over_life({{0, {1, 1}}, {0.5F, {2, 3}}, {0.5F, {0, 0}}}));
    EXPECT_EQ(read.color, Varying<vec4>::over_life({{0, {{1, 2, 3, 1}, {1, 2, 3, 1}}},
                                                    {1, {{1, 0, 0, 0.5}, {1, 1, 1, 0}}}}));
    EXPECT_EQ(read.rotation, Varying<float>(-180, 180));
    EXPECT_EQ(glm::vec2(read.aspect.first(), read.stretch.first()), glm::vec2(3, 0.25));
    EXPECT_EQ(read.texture.name, "builtin:white");
    EXPECT_EQ(emitter("align = 'axis'\naxis = [0, 0, 2]").axis, vec3(0, 0, 2));
}

TEST(SceneFile, EachNameOfAChoiceGivesItsOwnValue) {
    EXPECT_EQ(emitter("shape = 'point'").shape.type, ShapeType::Point);
    EXPECT_EQ(emitter("shape = 'sphere'").shape.type, ShapeType::Sphere);
    EXPECT_EQ(emitter("shape = 'box'").shape.type, ShapeType::Box);
    EXPECT_EQ(emitter("shape = 'disc'").shape.type, ShapeType::Disc);
    EXPECT_EQ(emitter("shape = 'cone'").shape.type, ShapeType::Cone);
    EXPECT_EQ(emitter("blend = 'alpha'").blend, BlendMode::Alpha);
    EXPECT_EQ(emitter("blend = 'additive'").blend, BlendMode::Additive);
    EXPECT_EQ(emitter("blend = 'premultiplied'").blend, BlendMode::Premultiplied);
    EXPECT_EQ(emitter("blend = 'opaque'").blend, BlendMode::Opaque);
    EXPECT_EQ(emitter("align = 'camera'").align, Alignment::Camera);
    EXPECT_EQ(emitter("align = 'velocity'").align, Alignment::Velocity);
    EXPECT_EQ(emitter("align = 'axis'").align, Alignment::Axis);
    const SceneDesc scene = must(io::parse_scene("light = [{type='directional'}, {type='point'}]"));
    EXPECT_EQ(scene.lights.at(0).type, LightType::Directional);
    EXPECT_EQ(scene.lights.at(1).type, LightType::Point);
}

TEST(SceneFile, HexColoursAreSrgbWithLinearAlpha) {
    const vec4 color = emitter("color = '#FF800080'").color.keys.at(0).value.low;
    EXPECT_LT(glm::distance(color, vec4(1, 0.21586, 0, 128 / 255.0)), 1e-5F);
}

TEST(SceneFile, AnyLightTakesTheKeysOfASpotSoThatItsTypeCanBeSwapped) {
    EXPECT_EQ(complaint(io::parse_scene("[[light]]\ntype = 'directional'\nposition = [0, 3, 0]\n"
                                        "range = 8\nangle = 30\n"
                                        "[[light]]\ndirection = [1, 0, 0]\nangle = 30")),
              "no error");
}

TEST(SceneFile, UnnamedEmittersAreNamedByPosition) {
    const auto emitters = must(io::parse_scene("emitter = [{}, {name = 'b'}, {}]")).effect.emitters;
    EXPECT_EQ(emitters.at(0).name + emitters.at(1).name + emitters.at(2).name, "emitter1bemitter3");
}

TEST(SceneFile, TakesAByteOrderMarkCrlfAndAnyScript) {
    const auto scene = must(io::parse_scene("\xEF\xBB\xBF[[emitter]]\r\nname = '불티' # é\r\n"));
    EXPECT_EQ(scene.effect.emitters.at(0).name, "불티");
}

TEST(SceneFile, DotsInTextAndCommentsAreNotKeyParts) {
    const std::string dots(40, '.');
    EXPECT_EQ(emitter(fmt::format("# it's {0}\nname = \"\\\"{0}\"", dots)).name, '"' + dots);
    EXPECT_EQ(emitter(fmt::format("name = '''a'\n{0}'''' # {0}", dots)).name, "a'\n" + dots + "'");
}

TEST(SceneFile, PathsAreRelativeToTheFileAndOneImageIsLoadedOnce) {
    const Scratch folder;
    const io::Path scene = folder.write("효과/scene.toml", R"(
        emitter = [{ texture = "../불 꽃.png" }, { texture = '..\효과\..\불 꽃.png' }])");
    must(io::write_image(folder / "불 꽃.png", Image::blank(3, 2, Encoding::Srgb8),
                         io::ImageFormat::Png));
    const auto emitters = must(io::load_scene(scene)).effect.emitters;
    ASSERT_NE(emitters.at(0).texture.image, nullptr);
    EXPECT_EQ(emitters[0].texture.image->width, 3U);
    EXPECT_EQ(emitters[0].texture.image, emitters.at(1).texture.image);
    EXPECT_EQ(emitters[0].texture.name, "../불 꽃.png");
    EXPECT_THAT(must(io::load_scene(scene)).source_files,
                ::testing::ElementsAre(scene, folder / "효과/../불 꽃.png"));
}

TEST(SceneFile, AnyFloatInRangeIsReadExactly) {
    EXPECT_TRUE(rc::check([] {
        const float value = static_cast<float>(*rc::gen::inRange(-1'000'000'000, 1'000'000'000)) /
                            static_cast<float>(*rc::gen::inRange(1001, 1'000'000'000));
        RC_ASSERT(emitter(fmt::format("speed = {}", value)).speed.first() == value);
    }));
}

TEST(SceneFile, ADeepHierarchyNeedsNoStack) {
    constexpr int kDepth = 20'000;
    std::string text = "object = [";
    for (int level = 0; level < kDepth; ++level) {
        text += fmt::format("{{name = 'o{}', parent = 'o{}'}},\n", level, level + 1);
    }
    text += fmt::format("{{name = 'o{}'}}]", kDepth);
    EXPECT_EQ(must(io::parse_scene(text)).objects.size(), kDepth + 1U);
}

}  // namespace
}  // namespace bulti::testing
