#include "renderer/render_test.h"

namespace bulti::testing {
namespace {

/// A wall, and a 1 m square 2 m before it and 1 m to the left.
SceneDesc shaded_wall(const Light& light) {
    SceneDesc scene = flat_scene();
    scene.render.size = {40, 40};
    scene.render.shadow_size = 256;
    scene.cameras[0].ortho_height = 8;
    scene.cameras[0].layers = {"default"};
    scene.objects = {wall(0, 10), wall(2, 1)};
    scene.objects[1].position.x = -1;
    scene.objects[1].layer = "unseen";
    scene.lights = {light};
    scene.lights[0].shadows = true;
    return scene;
}

class Shadows : public RenderTest {
public:
    /// Each pixel must be dark inside the box on the wall, and as without shadows outside it.
    static void expect_shadow(SceneDesc scene, glm::vec2 low, glm::vec2 high) {
        constexpr float kPenumbra = 0.15F;
        const Image shaded = raw(scene);
        scene.lights[0].shadows = false;
        const Image open = raw(scene);
        int dark = 0;
        for_each_pixel(open, [&](auto x, auto y) {
            const glm::vec2 place = (glm::vec2(x, y) + 0.5F - 20.0F) * glm::vec2(0.2F, -0.2F);
            const glm::vec2 depth = glm::min(place - low, high - place);
            if (std::min(depth.x, depth.y) > kPenumbra) {
                dark += open.get(x, y).r > 0.01F ? 1 : 0;
                EXPECT_EQ(shaded.get(x, y).r, 0) << x << ", " << y;
            } else if (std::min(depth.x, depth.y) < -kPenumbra) {
                EXPECT_TRUE(is_near(shaded.get(x, y), open.get(x, y), 1e-4F, 0.01F))
                    << x << ", " << y;
            }
        });
        EXPECT_GE(dark, 9);
    }
};

TEST_F(Shadows, FallWhereGeometrySays) {
    expect_shadow(shaded_wall({.type = LightType::Directional, .direction = {1, 0.5F, -1}}),
                  {0.5F, 0.5F}, {1.5F, 1.5F});
    expect_shadow(shaded_wall({.position = {0, 0, 4}, .intensity = 20}), {-3, -1}, {-1, 1});
    // From here the shadow crosses two faces of the cube.
    expect_shadow(shaded_wall({.position = {-3, 0, 4}, .intensity = 20, .range = 20}), {0, -1},
                  {2, 1});
    for (const float angle : {50.0F, 90.0F}) {
        expect_shadow(shaded_wall({.type = LightType::Spot,
                                   .position = {0, 0, 4},
                                   .direction = {-0.2F, 0, -1},
                                   .intensity = 20,
                                   .angle = angle}),
                      {-3, -1}, {-1, 1});
    }
}

TEST_F(Shadows, ComeFromMeshParticlesButNotFromGlassOrWhatAsksNotTo) {
    SceneDesc scene = shaded_wall({.type = LightType::Directional, .direction = {1, 0, -1}});
    const auto light_behind = [&] { return raw(scene).get(25, 20).r; };
    EXPECT_EQ(light_behind(), 0);
    scene.objects[1].color.a = 0.5F;
    EXPECT_GT(light_behind(), 0.2F);
    scene.objects[1].color.a = 1;
    scene.objects[1].casts_shadows = false;
    EXPECT_GT(light_behind(), 0.2F);
    scene.effect.emitters = {sprite({-1, 0, 2}, 1, glm::vec4(1), BlendMode::Opaque)};
    scene.effect.emitters[0].mesh = MergedMesh{.mesh = builtin_model("cube")->parts[0].mesh};
    EXPECT_EQ(light_behind(), 0);
}

/// Posts along a road that runs 90 m from the camera.
SceneDesc road() {
    SceneDesc scene{
        .render = {.size = {64, 48}, .shadow_size = 256},
        .cameras = {{.position = {0, 3, 0}, .look_at = {0, 0, -8}}},
        .lights = {{.type = LightType::Directional, .direction = {1, -1, 0}, .shadows = true},
                   {.position = {2, 3, -6}, .intensity = 20, .range = 15, .shadows = true}},
        .objects = {{.mesh = {"plane"}, .position = {0, 0, -45}, .scale = {40, 1, 90}}}};
    scene.objects.push_back({.position = {-2, 2, -45},
                             .scale = {1, 4, 2},
                             .repeat = RepeatDesc{.count = {1, 1, 17}, .step = {1, 1, 5}}});
    return scene;
}

TEST_F(Shadows, EveryCascadeShadesAndNoneShadesOpenGround) {
    SceneDesc scene = road();
    scene.lights.pop_back();
    scene.objects[1] = {.position = {-4, 4, -45}, .scale = {1, 8, 90}};
    const Image light = raw(scene, Target::DiffuseLight);
    const Image place = raw(scene, Target::Position);
    float farthest_shaded = 0;
    for_each_pixel(light, [&](auto x, auto y) {
        const glm::vec4 at = place.get(x, y);
        if (at.w > 0 && at.y < 0.01F && std::abs(at.x) < 2.5F) {
            EXPECT_EQ(light.get(x, y).r, 0) << at.x << ", " << at.z;
            farthest_shaded = std::max(farthest_shaded, -at.z);
        } else if (at.w > 0 && at.x > 7) {
            EXPECT_GT(light.get(x, y).r, 0.2F) << at.x << ", " << at.z;
        }
    });
    EXPECT_GT(farthest_shaded, 50);
}

TEST_F(Shadows, OnePassGivesTheMapsOfMany) {
    const auto with = [](Stages stages) {
        return renderer::RenderOptions{.output = Output::Linear, .stages = stages};
    };
    EXPECT_TRUE(is_near(render(road(), with(Stages::All)), render(road(), with(Stages::Basic)),
                        1e-3F, 0.01F));
    // Two batches for each light and for the G-buffer; then lighting and output.
    EXPECT_EQ(calls_for(road(), with(Stages::All)), 2 * 2 + 2 + 2);
    EXPECT_GT(calls_for(road(), with(Stages::Basic)), 16);
}

TEST_F(Shadows, AreTheSameUnderEveryWayOfLighting) {
    const Image reference =
        render(road(), {.lighting = LightingMethod::Reference, .output = Output::Linear});
    for (const LightingMethod method : {LightingMethod::Clustered, LightingMethod::Volumes}) {
        EXPECT_TRUE(is_near(render(road(), {.lighting = method, .output = Output::Linear}),
                            reference, 1e-5F, 0.003F));
    }
}

TEST_F(Shadows, TooManyAreRefusedByNumber) {
    SceneDesc scene = shaded_wall({});
    scene.lights.resize(43, scene.lights[0]);
    EXPECT_THAT(refusal(scene), ::testing::HasSubstr("258 shadow maps"));
}

TEST_F(Shadows, AreCastFromWhereAVertexShaderPutsAnObject) {
    SceneDesc scene = shaded_wall({.type = LightType::Directional, .direction = {0.05F, 0, -1}});
    scene.objects[1].material = std::make_shared<Material>(
        Material{.shader = {.source = std::make_shared<ShaderSource>(ShaderSource{"lift.hlsl", R"(
            SurfacePoint lift(MeshVertex vertex, uint instance : SV_InstanceID) {
                SurfacePoint placed = place_vertex(vertex, instance);
                return move_point(placed, placed.position + float3(0, 0, 38));
            })"}),
                            .vertex = "lift"}});
    scene.render.shadow_size = 2048;  // The cascades must now cover all that is within reach.
    expect_shadow(scene, {0.5F, -0.5F}, {1.5F, 0.5F});
}

TEST_F(Shadows, TerrainCanGoWithoutCastingOne) {
    SceneDesc scene = shaded_wall({.type = LightType::Directional, .direction = {1, 0.5F, -1}});
    scene.objects[1].mesh = {};
    scene.objects[1].terrain = TerrainDesc{.size = {1, 1, 1}};
    expect_shadow(scene, {0.5F, 0.5F}, {1.5F, 1.5F});
    scene.objects[1].casts_shadows = false;
    const Image image = raw(scene);
    EXPECT_TRUE(is_near(image.get(25, 15), image.get(5, 5), 0.01F));
}

}  // namespace
}  // namespace bulti::testing
