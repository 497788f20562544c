// What shadow maps need: layers, viewports, depth bias and comparison samplers.
#include "gpu/fixture.h"

namespace bulti::gpu {
namespace {

using Layered = DeviceTest;

constexpr std::uint32_t kFaces = 6;

/// Copy N of the full-screen triangle has red N + 1 and depth (N + 1) / 8, and goes to ROUTE N.
std::string fan_out(std::string_view route, std::uint32_t copies, bool instanced) {
    const std::string count = std::to_string(copies);
    return std::string(kFullScreen) + R"(
struct Copy { float4 position : SV_Position; float red : TEXCOORD0; uint route : )" +
           std::string(route) + R"(; };
Copy copy_of(Varyings corner, uint index) {
    Copy copy = { float4(corner.position.xy, (index + 1) / 8.0, 1), index + 1.0, index };
    return copy;
}
float4 pixel(float4 position : SV_Position, float red : TEXCOORD0) : SV_Target { return red; }
)" +
           (instanced ? "[instance(" + count + R"()] [maxvertexcount(3)]
void geometry(triangle Varyings from[3], uint index : SV_GSInstanceID,
              inout TriangleStream<Copy> stream) {
    for (uint corner = 0; corner < 3; ++corner) { stream.Append(copy_of(from[corner], index)); }
})"
                      : R"([maxvertexcount(18)]
void geometry(triangle Varyings from[3], inout TriangleStream<Copy> stream) {
    for (uint index = 0; index < )" +
                            count + R"(; ++index) {
        for (uint corner = 0; corner < 3; ++corner) { stream.Append(copy_of(from[corner], index)); }
        stream.RestartStrip();
    }
})");
}

Owned<Texture> six_layers(TextureKind kind, Format format) {
    return must(DeviceTest::device().create_texture({.name = "layers",
                                                     .kind = kind,
                                                     .format = format,
                                                     .width = kSize,
                                                     .height = kSize,
                                                     .layers = kFaces,
                                                     .render_target = true}));
}

void draw_triangle(const RenderPass& pass, Pipeline pipeline) {
    DeviceTest::run_frame([&](CommandList& commands) {
        commands.begin_render_pass(pass);
        commands.draw({pipeline, 3}, {});
        commands.end_render_pass();
    });
}

void expect_a_colour_in_each_layer(TextureKind kind, bool instanced) {
    const auto target = six_layers(kind, Format::Rgba32Float);
    const auto pipeline = DeviceTest::graphics_pipeline(
        fan_out("SV_RenderTargetArrayIndex", kFaces, instanced), {}, {Stage::Geometry});
    draw_triangle({.name = "layers", .colors = {{{{*target}, Load::Clear}}}}, *pipeline);
    for (std::uint32_t layer = 0; layer < kFaces; ++layer) {
        EXPECT_FLOAT_EQ(mean_color(DeviceTest::read({*target, 0, layer})).r,
                        static_cast<float>(layer + 1));
    }
}

TEST_F(Layered, OneDrawFillsEachLayerOfACubeOrAnArray) {
    expect_a_colour_in_each_layer(TextureKind::Cube, false);
    expect_a_colour_in_each_layer(TextureKind::Array, false);
}

TEST_F(Layered, GeometryInstancesEachFillALayer) {
    if (!device().info().geometry_shaders) {
        GTEST_SKIP() << "the device has no geometry instancing";
    }
    expect_a_colour_in_each_layer(TextureKind::Cube, true);
}

TEST_F(Layered, DepthAloneFillsEachLayerWithNoPixelShader) {
    const std::string source = fan_out("SV_RenderTargetArrayIndex", kFaces, false);
    const std::array stages{must(compile(source, Stage::Vertex)),
                            must(compile(source, Stage::Geometry))};
    const auto pipeline = must(
        device().create_pipeline(GraphicsPipelineDesc{.name = "shadow",
                                                      .shaders = stages,
                                                      .depth = {true, true},
                                                      .targets = {.depth = Format::Depth32Float}}));
    for (const TextureKind kind : {TextureKind::Cube, TextureKind::Array}) {
        const auto target = six_layers(kind, Format::Depth32Float);
        draw_triangle({.name = "shadow", .depth = {{*target}, Load::Clear, 1.0F}}, *pipeline);
        for (std::uint32_t layer = 0; layer < kFaces; ++layer) {
            EXPECT_FLOAT_EQ(mean_color(read({*target, 0, layer})).r,
                            static_cast<float>(layer + 1) / 8);
        }
    }
}

TEST_F(Layered, OneDrawFillsEachViewport) {
    constexpr std::array<Rectangle, 3> kViewports{{{0, 0, 8, 4}, {8, 2, 8, 8}, {1, 11, 5, 5}}};
    if (device().info().max_viewports < kViewports.size()) {
        GTEST_SKIP() << "the device has one viewport";
    }
    const auto pipeline = graphics_pipeline(fan_out("SV_ViewportArrayIndex", 3, false),
                                            {.viewports = 3}, {Stage::Geometry});
    const Image image = render([&](CommandList& commands) {
        commands.set_viewports(kViewports);
        commands.draw({*pipeline, 3}, {});
    });
    EXPECT_EQ(covered(image), 32 + 64 + 25);
    float red = 0;
    for (const Rectangle& area : kViewports) {
        red += 1;
        EXPECT_FLOAT_EQ(image.get(area.x, area.y).r, red);
        EXPECT_FLOAT_EQ(image.get(area.x + area.width - 1, area.y + area.height - 1).r, red);
    }
}

const std::string kShowsUv = std::string(kFullScreen) + R"(
float4 pixel(Varyings from) : SV_Target { return float4(from.uv, 0, 1); })";

TEST_F(Layered, AScissorCutsWithoutMovingThePicture) {
    const auto pipeline = graphics_pipeline(kShowsUv);
    const Image image = render([&](CommandList& commands) {
        commands.set_scissor({4, 2, 3, 5});
        commands.draw({*pipeline, 3}, {});
    });
    EXPECT_EQ(covered(image), 15);
    EXPECT_THAT(image.get(4, 2), is_near({4.5F / kSize, 2.5F / kSize, 0, 1}, 1e-5F));
}

TEST_F(Layered, DepthBiasAddsItsStepsAndItsSlope) {
    // Depth rises by 1 / 64 a pixel.
    const std::string source = R"(
float4 vertex(uint id : SV_VertexID) : SV_Position {
    float2 uv = float2(id & 2, (id << 1) & 2);
    return float4(uv * float2(2, -2) + float2(-1, 1), 0.25 + 0.25 * uv.x, 1);
}
float4 pixel() : SV_Target { return 1; })";
    const auto depth = depth_target(Format::Depth16);
    const auto depth_with = [&](const DepthBias& bias) {
        const auto pipeline = graphics_pipeline(
            source,
            {.depth = {true, true}, .targets = {.depth = Format::Depth16}, .depth_bias = bias});
        render([&](CommandList& commands) { commands.draw({*pipeline, 3}, {}); },
               {.depth = {{*depth}, Load::Clear, 1.0F}});
        return read({*depth}).get(5, 5).r;
    };
    const float plain = depth_with({});
    EXPECT_NEAR(depth_with({.slope = 2.0F}) - plain, 2.0F / 64, 1e-4F);
    // A step is the device's to choose, from one to two units of the format.
    const float steps = (depth_with({.constant = -1000}) - plain) * 65535.0F;
    EXPECT_NEAR(steps, -1500.0F, 505.0F);
}

TEST_F(Layered, AComparisonSamplerFiltersTheOutcomes) {
    const auto depth = depth_target();
    const auto left_half = graphics_pipeline(
        kShowsUv, {.depth = {true, true}, .targets = {.depth = Format::Depth32Float}});
    render(
        [&](CommandList& commands) {
            commands.set_scissor({0, 0, kSize / 2, kSize});
            commands.draw({*left_half, 3}, {});
        },
        {.depth = {{*depth}, Load::Clear, 1.0F}});
    const auto compared = [&](Compare compare) {
        return compute<float>(
            R"(
Texture2D<float> depth : register(t0);
SamplerComparisonState compare : register(s0);
RWStructuredBuffer<float> output : register(u0);
[numthreads(3, 1, 1)] void compute(uint3 id : SV_DispatchThreadID) {
    output[id.x] = depth.SampleCmpLevelZero(compare, float2(0.25 * (id.x + 1), 0.5), 0.75);
})",
            3, {.reads = {*depth}, .samplers = {must(device().sampler({.compare = compare}))}});
    };
    EXPECT_THAT(compared(Compare::Less), ::testing::ElementsAre(0.0F, 0.5F, 1.0F));
    EXPECT_THAT(compared(Compare::Greater), ::testing::ElementsAre(1.0F, 0.5F, 0.0F));
}

TEST_F(Layered, AnEarlyDepthTestKeepsHiddenPixelsFromWriting) {
    const auto pipeline =
        graphics_pipeline(std::string(kFullScreen) + R"(
RWStructuredBuffer<uint> shaded : register(u1);
[earlydepthstencil] float4 pixel(Varyings from) : SV_Target {
    InterlockedAdd(shaded[0], 1);
    return 1;
})",
                          {.depth = {.test = true}, .targets = {.depth = Format::Depth32Float}});
    const auto depth = depth_target();
    for (const float stored : {0.25F, 0.75F}) {
        const auto shaded = buffer_of<std::uint32_t>({0});
        render(
            [&](CommandList& commands) {
                commands.draw({*pipeline, 3}, {.writes = {Resource(), *shaded}});
            },
            {.depth = {{*depth}, Load::Clear, stored}, .writes = {*shaded}});
        EXPECT_EQ(read<std::uint32_t>(*shaded, 1)[0], stored > 0.5F ? kSize * kSize : 0);
    }
}

}  // namespace
}  // namespace bulti::gpu
