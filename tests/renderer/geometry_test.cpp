#include "renderer/render_test.h"

namespace bulti::testing {
namespace {

class Geometry : public RenderTest {
public:
    static Image by(Stages stages, const SceneDesc& scene, Target target = Target::Final) {
        return render(scene, {.target = target, .output = Output::Linear, .stages = stages});
    }
};

/// Noise, which is the worst case for cracks.
std::shared_ptr<const Image> rough_ground(std::uint32_t side) {
    Image map = Image::blank(side, side, Encoding::Float32);
    for_each_pixel(map, [&](auto x, auto y) {
        map.set(x, y,
                glm::vec4(static_cast<float>((x * 7919 + y * 104729 + x * y * 31) % 101) / 100));
    });
    return std::make_shared<Image>(map);
}

TEST_F(Geometry, TerrainHasNoCracksWhereItsDetailChanges) {
    SceneDesc scene{.render = {.size = {192, 128}, .background = {0, 0, 0, 0}},
                    .cameras = {{.position = {-35, 6, 35}, .look_at = {-26, 0, 26}, .fov = 40}},
                    .objects = {{.unlit = true}}};
    TerrainDesc& ground =
        scene.objects[0].terrain.emplace(TerrainDesc{{"", rough_ground(129)}, {100, 1.5F, 100}});
    for (const float detail : {24.0F, 64.0F}) {
        ground.detail = detail;
        EXPECT_EQ(mean_of(by(Stages::All, scene)).a, 1);
        EXPECT_EQ(mean_of(by(Stages::Basic, scene)).a, 1);
    }
    // Asking for shorter edges gives more of them.
    scene.objects[0].material = std::make_shared<Material>(Material{.state = {.wireframe = true}});
    const float coarse = mean_of(by(Stages::All, scene)).a;
    ground.detail = 4;
    EXPECT_GT(mean_of(by(Stages::All, scene)).a, 1.5F * coarse);
}

TEST_F(Geometry, TerrainIsWhereTheHeightQuerySays) {
    Image map = Image::blank(33, 33, Encoding::Float32);
    for_each_pixel(map, [&](auto x, auto y) {
        map.set(x, y,
                glm::vec4(0.5F + 0.3F * std::sin(0.2F * static_cast<float>(x)) *
                                     std::cos(0.1F * static_cast<float>(y))));
    });
    const Terrain terrain{.heights = std::make_shared<Image>(map), .size = {8, 2, 6}};
    SceneDesc scene = flat_scene();
    scene.cameras[0].position = {0, 10, 0};
    scene.objects = {{.terrain = TerrainDesc{{"", terrain.heights}, terrain.size, 1}}};
    for (const Stages stages : {Stages::All, Stages::Basic}) {
        const Image places = by(stages, scene, Target::Position);
        const Image normals = by(stages, scene, Target::Normal);
        for_each_pixel(places, [&](auto x, auto y) {
            const glm::vec4 at = places.get(x, y);
            ASSERT_NEAR(at.y, height_at(terrain, at.x, at.z), 0.004F);
            const auto rise = [&](float dx, float dz) {
                return height_at(terrain, at.x + dx, at.z + dz) -
                       height_at(terrain, at.x - dx, at.z - dz);
            };
            ASSERT_TRUE(is_near(glm::vec3(normals.get(x, y)),
                                glm::normalize(glm::vec3(-rise(0.1F, 0), 0.2F, -rise(0, 0.1F))),
                                0.03F));
        });
    }
}

TEST_F(Geometry, ATerrainOfManyVerticesIsWholeAndEndsAtItsEdge) {
    SceneDesc scene = flat_scene();
    scene.render.size = {120, 120};
    scene.cameras = {{.position = {0, 10, 0}, .up = {0, 0, -1}, .ortho_height = 12}};
    // 289 patches of 289 vertices, which do not fill the last instance.
    scene.objects = {{.terrain = TerrainDesc{{"", rough_ground(273)}, {10, 0.2F, 10}, 0.1F}}};
    const Image tessellated = by(Stages::All, scene, Target::Position);
    const Image snapped = by(Stages::Basic, scene, Target::Position);
    EXPECT_NEAR(mean_of(tessellated).a, 100.0F / 144, 1e-4F);
    for_each_pixel(
        snapped, [&](auto x, auto y) { ASSERT_EQ(tessellated.get(x, y).a, snapped.get(x, y).a); });
}

/// Its lower half is solid, and its upper half clear.
std::shared_ptr<const Image> bush(const glm::vec3& color) {
    Image image = Image::blank(8, 16, Encoding::Srgb8);
    for_each_pixel(image, [&](auto x, auto y) { image.set(x, y, {color, y < 8 ? 0 : 1}); });
    return std::make_shared<Image>(image);
}

TEST_F(Geometry, APlantStandsUprightFacesTheCameraAndShowsItsOwnPicture) {
    BuiltScene built = must(build_scene(flat_scene()));
    Scene& scene = built.scene;
    scene.settings.size = {40, 40};
    scene.settings.ambient = {1, 1, 1};
    scene.settings.background = {};
    scene.add(scene.create(), Foliage{.plants = std::make_shared<std::vector<Plant>>(
                                          std::vector<Plant>{{{0, 0, 0}, 2, 1}}),
                                      .pictures = {bush({1, 0, 0}), bush({0, 1, 0})}});
    renderer::Renderer renderer(device(), shaders());
    for (const Stages stages : {Stages::All, Stages::Basic}) {
        for (const glm::vec3 eye :
             {glm::vec3(0, 0, 9), {-9, 0, 0}, {3, 4 * std::sqrt(4.6875F), -4}}) {
            const Image image = render(renderer, scene,
                                       {.output = Output::Linear,
                                        .stages = stages,
                                        .camera = Camera{.position = eye, .ortho_height = 4}});
            const float upright = std::hypot(eye.x, eye.z) / glm::length(eye);
            EXPECT_NEAR(mean_of(image).a * 16, upright, 0.11F);  // A square metre of 16.
            EXPECT_EQ(mean_of(image).r, 0);
            EXPECT_GT(image.get(20, 18).g, 0.5F);
        }
    }
}

TEST_F(Geometry, AHundredThousandTreesAreOneDrawAndTheSameByEitherRoute) {
    const SceneDesc scene{.render = {.size = {64, 48}, .ambient = {1, 1, 1}},
                          .cameras = {{.position = {0, 30, 200}}},
                          .objects = {{.color = {0, 0, 1, 1},
                                       .terrain = TerrainDesc{.size = {1000, 1, 1000}},
                                       .foliage = {{.pictures = {bush({1, 0, 0}), bush({0, 1, 0})},
                                                    .scatter = {.count = 100'000}}}}}};
    const Image image = by(Stages::All, scene);
    EXPECT_GT(mean_of(image).r, 0.02F);
    EXPECT_LT(difference(image, by(Stages::Basic, scene)).mean, 1e-3F);
    EXPECT_EQ(calls_for(scene), 4);  // With the ground, lighting and output.
}

/// A square of four triangles round the origin, whose normals lean out as a circle's would.
std::shared_ptr<const Model> diamond() {
    Mesh mesh{.vertices = {{.normal = {0, 0, 1}}}, .indices = {0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1}};
    for (const glm::vec3 corner : {glm::vec3(1, 0, 0), {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}}) {
        mesh.vertices.push_back({.position = corner, .normal = corner});
    }
    return std::make_shared<Model>(Model{{{std::make_shared<Mesh>(mesh)}}});
}

TEST_F(Geometry, SubdivisionRoundsASquareIntoAnOctagon) {
    SceneDesc scene = flat_scene();
    scene.render = {.size = {200, 200}, .background = {0, 0, 0, 0}};
    scene.objects = {{.mesh = {"", diamond()}, .unlit = true}};
    EXPECT_NEAR(mean_of(raw(scene)).a * 16, 2, 0.05F);
    scene.objects[0].subdivide = true;
    const Image image = by(Stages::All, scene);
    EXPECT_NEAR(mean_of(image).a * 16, 2.5F, 0.05F);  // Each middle moves out to (5/8, 5/8).
    EXPECT_LT(difference(image, by(Stages::Basic, scene)).mean, 1e-4F);
    scene.objects[0].capture = Capture{.triangles = 16};
    EXPECT_LT(difference(image, by(Stages::All, scene)).mean, 1e-4F);
}

TEST_F(Geometry, AnOutlineIsARingOfItsWidthRoundABall) {
    SceneDesc scene = flat_scene();
    scene.render.size = {100, 100};
    scene.objects = {{.mesh = {"sphere"},
                      .rotation = {20, 30, 0},
                      .color = {0, 1, 0, 1},
                      .unlit = true,
                      .outline = Outline{{1, 0, 0}, 0.03F}}};
    for (const float scale : {2.0F, -2.0F}) {
        scene.objects[0].scale = glm::vec3(scale);
        const Image image = by(Stages::All, scene);
        for_each_pixel(image, [&](auto x, auto y) {
            const float radius = glm::length(glm::vec2(x, y) - 49.5F);
            if (radius < 24 || radius > 29.5F) {
                ASSERT_EQ(image.get(x, y).r, 0) << radius;
            } else if (radius > 25.2F && radius < 27.3F) {
                ASSERT_EQ(image.get(x, y).r, 1) << radius;
            }
        });
        EXPECT_LT(difference(image, by(Stages::Basic, scene)).mean, 1e-4F);
    }
}

TEST_F(Geometry, ParticlesAreBornOnCapturedTrianglesByArea) {
    SceneDesc desc = flat_scene();
    desc.objects = {{.mesh = {"cube"},
                     .position = {5, 0, 0},
                     .scale = {1, 1, 4},
                     .capture = Capture{12, "dust"}}};
    desc.effect.emitters = {{.name = "dust",
                             .bursts = {{.count = 9000}},
                             .shape = {.type = ShapeType::Mesh,
                                       .mesh = {.mesh = builtin_model("plane")->parts[0].mesh}},
                             .speed = {0, 0}}};
    BuiltScene built = must(build_scene(desc));
    renderer::Renderer renderer(device(), shaders());
    render(renderer, built.scene);
    const std::vector<effects::ParticleRecord> particles = particles_of(renderer, built.effect);
    ASSERT_EQ(particles.size(), 9000);
    int on_ends = 0;
    for (const effects::ParticleRecord& particle : particles) {
        const glm::vec3 local =
            glm::abs((particle.position - glm::vec3(5, 0, 0)) / glm::vec3(1, 1, 4));
        ASSERT_NEAR(std::max({local.x, local.y, local.z}), 0.5F, 1e-4F);
        on_ends += local.z > 0.4999F ? 1 : 0;
    }
    EXPECT_NEAR(on_ends, 1000, 100);
    EXPECT_THAT(renderer.warnings(), ::testing::IsEmpty());

    built.scene.get<MeshRenderer>(built.scene.objects().at(1).object)->capture =
        Capture{.triangles = 11};
    render(renderer, built.scene);
    EXPECT_THAT(renderer.warnings(),
                ::testing::ElementsAre(::testing::HasSubstr("capture was full")));
}

TEST_F(Geometry, HeightsInMetresAreNotCulled) {
    Image map = Image::blank(2, 2, Encoding::Float32);
    for_each_pixel(map, [&](auto x, auto y) { map.set(x, y, glm::vec4(128)); });
    const SceneDesc scene{
        .render = {.size = {9, 9}},
        .cameras = {{.position = {0, 131, 5}, .look_at = {0, 128, 0}}},
        .objects = {{.terrain = TerrainDesc{{"", std::make_shared<Image>(map)}, {20, 1, 20}}}}};
    EXPECT_NEAR(centre_of(by(Stages::All, scene, Target::Position)).y, 128, 0.01F);
}

TEST_F(Geometry, ACaptureOfLinesIsRefused) {
    SceneDesc scene = flat_scene();
    scene.objects = {
        wall_of({.shader = {.source = std::make_shared<ShaderSource>(ShaderSource{"a.hlsl", R"(
        [maxvertexcount(2)]
        void edge(triangle SurfacePoint corners[3], inout LineStream<SurfacePoint> stream) {
            stream.Append(corners[0]);
            stream.Append(corners[1]);
        })"}),
                            .geometry = "edge"}})};
    scene.objects[0].capture = Capture{};
    EXPECT_THAT(refusal(scene), ::testing::HasSubstr("TriangleStream"));
}

}  // namespace
}  // namespace bulti::testing
