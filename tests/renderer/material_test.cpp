#include "renderer/render_test.h"

namespace bulti::testing {
namespace {

using Materials = RenderTest;
using ::testing::HasSubstr;

std::shared_ptr<const Image> texel(const glm::vec4& color) {
    Image image = Image::blank(1, 1, Encoding::Float32);
    image.set(0, 0, color);
    return std::make_shared<Image>(image);
}

std::shared_ptr<const ShaderSource> hlsl_of(std::string text) {
    return std::make_shared<ShaderSource>(ShaderSource{"mine.hlsl", std::move(text)});
}

SceneDesc wall_scene(const Material& material) {
    SceneDesc scene = flat_scene();
    scene.render.ambient = {1, 1, 1};
    scene.objects = {wall_of(material)};
    return scene;
}

TEST_F(Materials, EachMapMultipliesItsOwnFactor) {
    SceneDesc scene = wall_scene({.base_color = {1, 0, 0, 1},
                                  .metallic = 1,
                                  .emission = {0, 4, 0},
                                  .emission_texture = {texel(glm::vec4(0.5F))},
                                  .metallic_roughness_texture = {texel({0, 1, 0.25F, 1})},
                                  .occlusion_texture = {texel({0.5F, 0, 0, 1})},
                                  .occlusion_strength = 0.5F});
    EXPECT_TRUE(is_near(centre_of(raw(scene)), {0.75F, 2, 0, 1}, 0.003F));
    EXPECT_NEAR(centre_of(raw(scene, Target::DiffuseLight)).r, 0.75F * 0.75F, 0.003F);
}

TEST_F(Materials, ANormalMapsGreenIsUpWithTangentsOrWithout) {
    const glm::vec3 bump = glm::normalize(glm::vec3(1, 2, 3));
    const Material material{.normal_texture = {texel({0.5F + 0.5F * bump, 1})},
                            .double_sided = true};
    Mesh square{.indices = {0, 1, 2, 0, 2, 3}};
    for (const glm::vec2 corner : {glm::vec2(-1, -1), {1, -1}, {1, 1}, {-1, 1}}) {
        square.vertices.push_back({{corner, 0}, {0, 0, 1}, {corner.x, -corner.y}});
    }
    SceneDesc scene = flat_scene();
    for (const std::size_t tangents : {0, 4}) {
        square.tangents.resize(tangents, {1, 0, 0, 1});
        scene.objects = {{.mesh = {"", std::make_shared<Model>(
                                           Model{{{std::make_shared<Mesh>(square), material}}})}}};
        const auto normal = [&] { return glm::vec3(centre_of(raw(scene, Target::Normal))); };
        EXPECT_TRUE(is_near(normal(), bump, 0.003F));
        scene.objects[0].scale.x = -1;
        EXPECT_TRUE(is_near(normal(), bump * glm::vec3(-1, 1, 1), 0.003F));
    }
}

TEST_F(Materials, AMapFollowsItsTransformAndItsUvSet) {
    Image halves = Image::blank(2, 1, Encoding::Srgb8);
    halves.set(1, 0, glm::vec4(1));
    Mesh plane = *builtin_model("plane")->parts[0].mesh;
    plane.second_uvs.resize(plane.vertices.size(), {0.25F, 0.75F});
    MaterialTexture map{
        .image = std::make_shared<Image>(halves), .nearest = true, .second_uv = true};
    SceneDesc scene = flat_scene();
    scene.objects = {wall_of({.base_color_texture = map, .unlit = true}, plane)};
    EXPECT_EQ(mean_of(raw(scene)).r, 0);
    map.transform = glm::mat3x2(0, 1, 1, 0, 0, 0);
    scene.objects = {wall_of({.base_color_texture = map, .unlit = true}, plane)};
    EXPECT_EQ(mean_of(raw(scene)).r, 1);
}

TEST_F(Materials, ASurfaceFunctionGetsItsInputsDeferredAndForward) {
    Material material{.shader = {.source = hlsl_of(R"(
        void paint(SurfacePoint pixel, inout Look look) {
            look.color = parameters.tint * parameters.gain * texture_spots.Sample(texture_sampler, pixel.uv).rgb;
            look.emission.b = parameters.pair.y + parameters.all_four.w + scene_time();
        })"),
                                 .surface = "paint",
                                 .inputs = {.parameters = {{"gain", 0.5F},
                                                           {"tint", glm::vec3(2, 1, 0)},
                                                           {"pair", glm::vec2(9, 2)},
                                                           {"all_four", glm::vec4(9, 9, 9, 4)}},
                                            .textures = {{"spots", texel({1, 0.5F, 1, 1})}}}}};
    for (const bool forward : {false, true}) {
        material.state.forward = forward;
        EXPECT_TRUE(is_near(centre_of(raw(wall_scene(material))), {1, 0.25F, 6.1F, 1}, 0.006F));
        EXPECT_EQ(centre_of(raw(wall_scene(material), Target::Albedo)).a, forward ? 0 : 1);
    }
}

TEST_F(Materials, AllFiveStagesMayBeTheUsers) {
    // Each stage leaves its mark: the square is halved, moved up, and moved right.
    const Material material{.shader = {.source = hlsl_of(R"(
        SurfacePoint shrink(MeshVertex vertex, uint instance : SV_InstanceID) {
            vertex.position *= 0.5;
            return place_vertex(vertex, instance);
        }
        struct Cuts { float edges[3] : SV_TessFactor; float inside : SV_InsideTessFactor; };
        Cuts cut() { Cuts cuts = {{1.0, 1.0, 1.0}, 1.0}; return cuts; }
        [domain("tri")] [partitioning("integer")] [outputtopology("triangle_cw")]
        [outputcontrolpoints(3)] [patchconstantfunc("cut")]
        SurfacePoint keep(InputPatch<SurfacePoint, 3> corners, uint id : SV_OutputControlPointID) {
            return corners[id];
        }
        [domain("tri")]
        SurfacePoint raise(Cuts cuts, float3 at : SV_DomainLocation, const OutputPatch<SurfacePoint, 3> corners) {
            SurfacePoint mixed = mix_points(corners[0], corners[1], corners[2], at);
            return move_point(mixed, mixed.position + float3(0, 1, 0));
        }
        [maxvertexcount(3)]
        void tag(triangle SurfacePoint corners[3], inout TriangleStream<SurfacePoint> stream) {
            for (int index = 0; index < 3; ++index) {
                SurfacePoint corner = move_point(corners[index], corners[index].position + float3(1, 0, 0));
                corner.custom.x = 3;
                stream.Append(corner);
            }
        }
        float4 show(SurfacePoint pixel) : SV_Target0 { return float4(pixel.custom.x, 0, 0, 1); })"),
                                       .vertex = "shrink",
                                       .hull = "keep",
                                       .domain = "raise",
                                       .geometry = "tag",
                                       .pixel = "show"}};
    SceneDesc scene = wall_scene(material);
    scene.render.size = {8, 8};
    for (const auto& capture : {std::optional<Capture>(), std::optional(Capture{})}) {
        scene.objects[0].capture = capture;
        const Image image = raw(scene);
        for_each_pixel(image, [&](auto x, auto y) {
            ASSERT_NEAR(image.get(x, y).r, x >= 4 && y < 4 ? 3 : 0, 0.01F);
        });
    }
}

TEST_F(Materials, StateDecidesWhatIsDrawnAndWhatHides) {
    const auto centre = [](const DrawState& state, float z, float turn = 90) {
        SceneDesc scene = wall_scene({.base_color = {1, 0, 0, 1}, .unlit = true, .state = state});
        scene.objects[0].position.z = z;
        scene.objects[0].rotation.x = turn;
        scene.objects.push_back(wall());
        scene.objects[1].color = {0, 1, 0, 1};
        return glm::vec2(centre_of(raw(scene)));
    };
    EXPECT_EQ(centre({}, -1), glm::vec2(0, 1));
    EXPECT_EQ(centre({.depth_test = DepthTest::Always}, -1), glm::vec2(1, 0));
    EXPECT_EQ(centre({.depth_test = DepthTest::Farther}, -1), glm::vec2(1, 0));
    EXPECT_EQ(centre({.additive = true}, 1), glm::vec2(1, 1));
    EXPECT_EQ(centre({.cull = CullFaces::Front}, 1), glm::vec2(0, 1));
    EXPECT_EQ(centre({.cull = CullFaces::Front}, 1, -90), glm::vec2(1, 0));
}

TEST_F(Materials, WithEarlyDepthADiscardedPixelStillHides) {
    for (const bool early : {false, true}) {
        const SceneDesc scene = wall_scene({.base_color = {1, 1, 1, 0},
                                            .alpha_mode = AlphaMode::Mask,
                                            .unlit = true,
                                            .state = {.early_depth = early}});
        EXPECT_EQ(centre_of(raw(scene, Target::Depth)).a, early ? 1 : 0);
    }
}

TEST_F(Materials, AFaultIsPlacedInTheUsersFile) {
    const auto fault = [](const char* text, const char* surface = "paint",
                          ShaderInputs inputs = {}) {
        return refusal(wall_scene(
            {.shader = {
                 .source = hlsl_of(text), .surface = surface, .inputs = std::move(inputs)}}));
    };
    EXPECT_THAT(fault("void paint(SurfacePoint p, inout Look look) {\n\n  look.color = oops;\n}"),
                HasSubstr("mine.hlsl:3"));
    EXPECT_THAT(fault("void other() {}"),
                ::testing::StartsWith("mine.hlsl: error[shader-compile]"));
    EXPECT_THAT(fault("", "a(); b"), HasSubstr("cannot be a name"));
    EXPECT_THAT(fault("", "paint", {.parameters = {{"x; float y", 1.0F}}}),
                HasSubstr("cannot be a name"));
    const char* reads =
        "StructuredBuffer<float2> pairs : register(t24);\n"
        "void paint(SurfacePoint p, inout Look look) { look.color.rg = pairs[0]; }";
    EXPECT_THAT(fault(reads), HasSubstr("t24, but no buffer is there"));
    EXPECT_THAT(fault(reads, "paint", {.buffers = {std::make_shared<ShaderBuffer>()}}),
                HasSubstr("stride is 16"));
}

TEST_F(Materials, AMeshOrAPictureThatDoesNotAddUpIsRefused) {
    SceneDesc scene = flat_scene();
    scene.objects = {wall_of({}, Mesh{.vertices = {{}}, .indices = {0, 0, 1}})};
    EXPECT_THAT(refusal(scene), HasSubstr("do not fit its vertices"));
    scene.objects = {
        wall_of({.normal_texture = {std::make_shared<Image>(Image{.width = 4, .height = 4})}})};
    EXPECT_THAT(refusal(scene), HasSubstr("do not fit its size"));
}

TEST(PublicRenderer, ComputeRunsEachTickAndAMaterialDrawsWhatItWrote) {
    SceneRenderer renderer = must(SceneRenderer::open(
        {.api = GpuTest::api(),
         .on_validation_message = [](std::string_view message) { ADD_FAILURE() << message; }}));
    const auto places =
        std::make_shared<ShaderBuffer>(ShaderBuffer{.name = "places", .count = 2, .stride = 4});
    const auto kernel = hlsl_of(R"(
        RWStructuredBuffer<float> places : register(u0);
        [numthreads(2, 1, 1)] void start(uint id : SV_GroupIndex) { places[id] = id * 2.0 - 1.5; }
        [numthreads(2, 1, 1)] void main(uint id : SV_GroupIndex) { places[id] += parameters.speed * tick_length(); })");
    Scene scene;
    scene.settings = {.size = {4, 1}};
    scene.add(scene.create(), Camera{.ortho_height = 1});
    scene.add(scene.create(), Compute{.source = kernel,
                                      .entry = "start",
                                      .inputs = {{{"speed", 0.0F}}},
                                      .outputs = {places},
                                      .once = true});
    scene.add(scene.create(),
              Compute{.source = kernel, .inputs = {{{"speed", 2.0F}}}, .outputs = {places}});
    const Material placed{.unlit = true,
                          .shader = {.source = hlsl_of(R"(
        StructuredBuffer<float> places : register(t24);
        SurfacePoint spread(MeshVertex vertex, uint instance : SV_InstanceID) {
            vertex.position.x += places[copy_of(instance)];
            return place_vertex(vertex, instance);
        })"),
                                     .vertex = "spread",
                                     .inputs = {.buffers = {places}}}};
    const Object cubes = scene.create();
    scene.add(cubes, MeshRenderer{.model = builtin_model("cube"),
                                  .material = std::make_shared<Material>(placed),
                                  .copies = 2});
    const auto row = [&] {
        const Image image = must(renderer.render(scene, {.output = Output::Linear}));
        return glm::vec4(image.get(0, 0).r, image.get(1, 0).r, image.get(2, 0).r,
                         image.get(3, 0).r);
    };

    for (const double time : {0.013, 0.2, 0.5}) {
        must(renderer.advance(scene, time));
    }
    EXPECT_EQ(row(), glm::vec4(0, 1, 0, 1));
    const std::vector<std::byte> in_steps = must(renderer.read(places));
    must(renderer.advance(scene, 0));
    EXPECT_EQ(row(), glm::vec4(1, 0, 1, 0));
    must(renderer.advance(scene, 0.5));
    EXPECT_EQ(must(renderer.read(places)), in_steps);
    scene.destroy(cubes);
    EXPECT_EQ(row(), glm::vec4(0));
}

TEST_F(Materials, EachMapHasItsOwnSampler) {
    // At U = 1.25, clamping gives the right texel, and repeating gives the left.
    const auto map = [](const glm::vec4& left, const glm::vec4& right, TextureWrap wrap) {
        Image image = Image::blank(2, 1, Encoding::Float32);
        image.set(0, 0, left);
        image.set(1, 0, right);
        return MaterialTexture{.image = std::make_shared<Image>(image),
                               .wrap_u = wrap,
                               .transform = glm::mat3x2(0, 0, 0, 0, 1.25F, 0.5F)};
    };
    const SceneDesc scene = wall_scene(
        {.base_color_texture = map({1, 0, 0, 1}, {0, 0, 1, 1}, TextureWrap::Repeat),
         .emission = {0, 1, 0},
         .emission_texture = map(glm::vec4(0), glm::vec4(1), TextureWrap::Clamp),
         .metallic_roughness_texture = map(glm::vec4(1), glm::vec4(1), TextureWrap::Repeat),
         .normal_texture = map({1, 0.5F, 0.5F, 1}, {0.5F, 0.5F, 1, 1}, TextureWrap::Mirror),
         .occlusion_texture = map(glm::vec4(1), glm::vec4(0.5F), TextureWrap::Clamp)});
    EXPECT_TRUE(is_near(centre_of(raw(scene)), {0.5F, 1, 0, 1}, 0.003F));
    EXPECT_TRUE(is_near(glm::vec3(centre_of(raw(scene, Target::Normal))), {0, 0, 1}, 0.003F));
}

}  // namespace
}  // namespace bulti::testing
