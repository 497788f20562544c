// Render passes, their targets, and each way to draw.
#include "gpu/fixture.h"

namespace bulti::gpu {
namespace {

using ::testing::ElementsAre;

using Draws = DeviceTest;

/// Each vertex is a point on the pixel (its id, its instance).
constexpr std::string_view kPoints = R"(
float4 vertex(uint id : SV_VertexID, uint instance : SV_InstanceID) : SV_Position {
    return float4((float2(id, instance) + 0.5) / 16 * float2(2, -2) + float2(-1, 1), 0, 1);
}
float4 pixel() : SV_Target { return 1; }
)";

/// The covered pixels of each row that has any, as bits.
std::vector<std::uint32_t> rows_of(const Image& image) {
    std::vector<std::uint32_t> rows(image.height);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            rows[y] |= image.get(x, y).r > 0.0F ? 1U << x : 0U;
        }
    }
    while (!rows.empty() && rows.back() == 0) {
        rows.pop_back();
    }
    return rows;
}

std::vector<std::uint32_t> draw_points(Draw draw) {
    const auto pipeline = DeviceTest::graphics_pipeline(kPoints, {.topology = Topology::Points});
    draw.pipeline = *pipeline;
    return rows_of(DeviceTest::render([&](CommandList& commands) { commands.draw(draw, {}); }));
}

TEST_F(Draws, ClipSpaceHasYUpAndPixelsStartAtTheTopLeft) {
    const auto pipeline = graphics_pipeline(R"(
        struct Varyings { float4 position : SV_Position; float2 clip : TEXCOORD0; };
        Varyings vertex(uint id : SV_VertexID) {
            Varyings result;
            result.clip = float2(id & 2, (id << 1) & 2) * 2 - 1;
            result.position = float4(result.clip, 0.25, 1) * 4;
            return result;
        }
        float4 pixel(Varyings from) : SV_Target { return float4(from.clip, from.position.yw); })");
    const Image image = render([&](CommandList& commands) { commands.draw({*pipeline, 3}, {}); });
    constexpr float kEdge = 15.0F / 16;
    EXPECT_THAT(image.get(0, 0), is_near({-kEdge, kEdge, 0.5F, 4}, 1e-5F));
    EXPECT_THAT(image.get(15, 15), is_near({kEdge, -kEdge, 15.5F, 4}, 1e-5F));
}

TEST_F(Draws, DirectAndInstanced) {
    EXPECT_THAT(draw_points({.count = 3}), ElementsAre(0b111));
    EXPECT_THAT(draw_points({.count = 2, .instances = 3}), ElementsAre(0b11, 0b11, 0b11));
    EXPECT_THAT(draw_points({.count = 0}), ElementsAre());
}

TEST_F(Draws, IndexedWithEitherWidth) {
    const auto narrow = buffer_of<std::uint16_t>({9, 0, 5, 2});
    EXPECT_THAT(draw_points({.count = 2, .indices = {*narrow, 2}, .index_type = IndexType::Uint16}),
                ElementsAre(0b100001));
    const auto wide = buffer_of<std::uint32_t>({1, 3, 4});
    EXPECT_THAT(draw_points({.count = 3, .instances = 2, .indices = {*wide}}),
                ElementsAre(0b11010, 0b11010));
}

TEST_F(Draws, IndirectWithArgumentsFromCompute) {
    const auto plan = compute_pipeline(R"(
        RWStructuredBuffer<uint> arguments : register(u0);
        [numthreads(1, 1, 1)] void compute() { arguments[1] = 3; arguments[2] = 2; })");
    const auto arguments = buffer_of(std::vector<std::uint32_t>(6));
    const auto indices = buffer_of<std::uint32_t>({1, 3, 4, 5});
    run_frame([&](CommandList& commands) {
        commands.dispatch({*plan}, {.writes = {*arguments}});
        commands.make_readable(*arguments);
    });
    EXPECT_THAT(draw_points({.indirect = {*arguments, 4}}), ElementsAre(0b111, 0b111));
    EXPECT_THAT(draw_points({.indices = {*indices}, .indirect = {*arguments, 4}}),
                ElementsAre(0b11010, 0b11010));
}

TEST_F(Draws, VertexAttributesFeedInputsInOrder) {
    struct Vertex {
        std::uint32_t color;
        glm::vec3 position;
    };
    const std::vector<Vertex> vertices{{0, {9, 9, 0}},
                                       {0xFF0033FF, {-1, 1, 0}},
                                       {0xFF0033FF, {3, 1, 0}},
                                       {0xFF0033FF, {-1, -3, 0}}};
    const std::array<VertexAttribute, 2> attributes{{{Format::Rgb32Float, 4}, {Format::Rgba8, 0}}};
    const auto pipeline =
        graphics_pipeline(R"(
        struct Vertex { float3 position : ATTRIBUTE0; float4 color : ATTRIBUTE1; };
        struct Varyings { float4 position : SV_Position; float4 unused : TEXCOORD0; float4 color : COLOR; };
        Varyings vertex(Vertex from) {
            Varyings result = { float4(from.position, 1), float4(7, 7, 7, 7), from.color };
            return result;
        }
        float4 pixel(Varyings from) : SV_Target { return from.color; })",
                          {.attributes = attributes, .vertex_stride = sizeof(Vertex)});
    const auto buffer = buffer_of(vertices);
    const Image image = render([&](CommandList& commands) {
        commands.draw({.pipeline = *pipeline, .count = 3, .vertices = {*buffer, sizeof(Vertex)}},
                      {});
        EXPECT_EQ(commands.counts().draws, 1);
    });
    EXPECT_EQ(covered(image), kSize * kSize);
    EXPECT_THAT(image.get(4, 9), is_near({1, 0.2F, 0, 1}, 1e-5F));
}

TEST_F(Draws, AViewportPlacesAndClipsThePicture) {
    const auto pipeline = graphics_pipeline(std::string(kFullScreen) + R"(
        float4 pixel(Varyings from) : SV_Target { return float4(from.uv, 0, 1); })");
    const Image image = render([&](CommandList& commands) {
        commands.set_viewport({2, 1, 4, 2});
        commands.draw({*pipeline, 3}, {});
    });
    EXPECT_THAT(rows_of(image), ElementsAre(0, 0b111100, 0b111100));
    EXPECT_THAT(image.get(2, 1), is_near({0.125F, 0.25F, 0, 1}, 1e-5F));
}

TEST_F(Draws, GroupsOfTargetsShareOneDepthBuffer) {
    const std::string source = std::string(kFullScreen) + R"(
        struct Targets { float4 first : SV_Target0; uint second : SV_Target1; };
        Targets pixel(Varyings from) { Targets result = { float4(1, 0.2, 0, 1), 77u }; return result; })";
    const auto fill = graphics_pipeline(
        source, {.depth = {.test = true, .write = true},
                 .targets = {{Format::Rgba8, Format::R32Uint}, Format::Depth32Float}});
    const auto over = graphics_pipeline(std::string(kFullScreen) + R"(
        Texture2D<float> depth : register(t0);
        float4 pixel(Varyings from) : SV_Target { return depth.Load(int3(from.position.xy, 0)); })",
                                        {.depth = {.test = true, .compare = Compare::Less},
                                         .targets = {.depth = Format::Depth32Float}});
    const auto first = color_target(Format::Rgba8);
    const auto second = color_target(Format::R32Uint);
    const auto depth = depth_target();
    const auto third = color_target();
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass({.name = "fill",
                                    .colors = {{{{*first}, Load::Clear, {0, 0, 1, 0}},
                                                {{*second}, Load::Clear, glm::vec4(5)}}},
                                    .depth = {{*depth}, Load::Clear, 0.75F}});
        commands.set_viewport({0, 0, 4, kSize});
        commands.draw({*fill, 3}, {});
        commands.end_render_pass();

        // It tests against the depth and reads it, at once.
        commands.begin_render_pass({.name = "over",
                                    .colors = {{{{*third}, Load::Clear}}},
                                    .depth = {.view = {*depth}, .read_only = true}});
        commands.draw({*over, 3}, {.reads = {*depth}});
        commands.end_render_pass();
    });
    EXPECT_THAT(read({*first}).get(3, 0), is_near({1, 0.2F, 0, 1}, 1e-5F));
    EXPECT_EQ(read({*first}).get(4, 0), glm::vec4(0, 0, 1, 0));
    EXPECT_EQ(read({*second}).get(3, 0).r, 77);
    EXPECT_EQ(read({*second}).get(4, 0).r, 5);
    EXPECT_EQ(read({*depth}).get(3, 0).r, 0.5F);
    EXPECT_EQ(read({*third}).get(3, 0).r, 0.0F);
    EXPECT_EQ(read({*third}).get(4, 0).r, 0.75F);
}

TEST_F(Draws, ALaterPassKeepsOrDiscardsWhatIsThere) {
    const auto pipeline =
        graphics_pipeline(std::string(kFullScreen) + "float4 pixel() : SV_Target { return 3; }");
    const auto target = color_target();
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass({.name = "all", .colors = {{{{*target}, Load::Discard}}}});
        commands.draw({*pipeline, 3}, {});
        commands.end_render_pass();
        commands.begin_render_pass({.name = "none", .colors = {{{{*target}, Load::Keep}}}});
        commands.end_render_pass();
    });
    EXPECT_EQ(mean_color(read({*target})), glm::vec4(3));
}

TEST_F(Draws, ADepthPassNeedsNoPixelShader) {
    const std::array stages{must(compile(kFullScreen, Stage::Vertex))};
    const auto pipeline = must(device().create_pipeline(
        {.shaders = stages, .depth = {.write = true}, .targets = {.depth = Format::Depth16}}));
    const auto depth = depth_target(Format::Depth16);
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass({.name = "shadow", .depth = {{*depth}, Load::Clear}});
        commands.draw({*pipeline, 3}, {});
        commands.end_render_pass();
    });
    EXPECT_NEAR(mean_color(read({*depth})).r, 0.5F, 1e-4F);
}

TEST_F(Draws, APixelShaderWritesToABuffer) {
    const auto pipeline = graphics_pipeline(std::string(kFullScreen) + R"(
        RWStructuredBuffer<uint> total : register(u1);
        float4 pixel() : SV_Target { InterlockedAdd(total[0], 1); return 1; })");
    const auto total = buffer_of<std::uint32_t>({0});
    render(
        [&](CommandList& commands) { commands.draw({*pipeline, 3}, {.writes = {{{}, *total}}}); },
        {.writes = {*total}});
    EXPECT_THAT(read<std::uint32_t>(*total, 1), ElementsAre(kSize * kSize));
}

TEST_F(Draws, AMultisampledTargetHoldsPartialCoverage) {
    const auto pipeline = graphics_pipeline(R"(
        float4 vertex(uint id : SV_VertexID) : SV_Position {
            return float4(id == 2 ? -9 : 0, id == 0 ? 9 : -9, 0, 1);
        }
        float4 pixel() : SV_Target { return 1; })",
                                            {.targets = {.colors = {Format::Rgba8}, .samples = 4}});
    const auto pixel =
        must(device().create_texture({.name = "one pixel", .samples = 4, .render_target = true}));
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass({.name = "left half", .colors = {{{{*pixel}, Load::Clear}}}});
        commands.draw({*pipeline, 3}, {});
        commands.end_render_pass();
    });
    const auto samples = compute<float>(R"(
        Texture2DMS<float4> samples : register(t0);
        RWStructuredBuffer<float> output : register(u0);
        [numthreads(4, 1, 1)] void compute(uint id : SV_GroupIndex) {
            output[id] = samples.Load(int2(0, 0), id).r;
        })",
                                        4, {.reads = {*pixel}});
    EXPECT_THAT(samples, ::testing::UnorderedElementsAre(0, 0, 1, 1));
}

}  // namespace
}  // namespace bulti::gpu
