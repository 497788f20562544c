// Fixed-function state, topologies and the six stages.
#include "gpu/fixture.h"

#include <bit>

namespace bulti::gpu {
namespace {

using ::testing::HasSubstr;

using Pipelines = DeviceTest;

/// Vertices are pulled from t0, as (x, y, depth) in pixels. Pixels take the colour in b0.
const std::string kPulled = R"(
struct Varyings { float4 position : SV_Position; float3 place : TEXCOORD0; };
StructuredBuffer<float3> places : register(t0);
cbuffer Paint : register(b0) { float4 color; };
Varyings at(float3 place) {
    Varyings result = { float4(place.x / 8 - 1, 1 - place.y / 8, place.z, 1), place };
    return result;
}
Varyings vertex(uint id : SV_VertexID) { return at(places[id]); }
float4 pixel(Varyings from) : SV_Target { return color; }
)";

using Places = std::vector<glm::vec3>;

// Both wind counter-clockwise on screen. The corner covers 7 + 6 + ... + 1 pixel centres.
const Places kCorner{{0, 0, 0.5F}, {0, 7.5F, 0.5F}, {7.5F, 0, 0.5F}};
constexpr std::uint32_t kCornerPixels = 28;

Places everything_at(float depth) {
    return {{0, 0, depth}, {0, 32, depth}, {32, 0, depth}};
}

Image paint(Pipeline pipeline, const Places& places, const RenderPass& pass = {},
            const glm::vec4& color = glm::vec4(1)) {
    return DeviceTest::render(
        [&](CommandList& commands) {
            commands.draw({pipeline, static_cast<std::uint32_t>(places.size())},
                          {.constants = {commands.stage_constants(color)},
                           .reads = {commands.stage_array<glm::vec3>(places)}});
        },
        pass);
}

Image paint(const GraphicsPipelineDesc& desc, const Places& places, const RenderPass& pass = {},
            const glm::vec4& color = glm::vec4(1)) {
    return paint(*DeviceTest::graphics_pipeline(kPulled, desc), places, pass, color);
}

TEST_F(Pipelines, CullingFollowsWinding) {
    const Places clockwise(kCorner.rbegin(), kCorner.rend());
    for (const Cull cull : {Cull::None, Cull::Front, Cull::Back}) {
        for (const bool mirrored : {false, true}) {
            const GraphicsPipelineDesc desc{.cull = cull, .front_is_clockwise = mirrored};
            EXPECT_EQ(covered(paint(desc, mirrored ? clockwise : kCorner)),
                      cull == Cull::Front ? 0 : kCornerPixels);
            EXPECT_EQ(covered(paint(desc, mirrored ? kCorner : clockwise)),
                      cull == Cull::Back ? 0 : kCornerPixels);
        }
    }
}

TEST_F(Pipelines, WireframeDrawsOnlyEdges) {
    const Image image =
        paint({.wireframe = true}, {{1.5F, 1.5F, 0}, {1.5F, 13.5F, 0}, {13.5F, 1.5F, 0}});
    EXPECT_EQ(image.get(6, 1).r, 1);
    EXPECT_EQ(image.get(1, 6).r, 1);
    EXPECT_EQ(image.get(7, 7).r, 1);
    EXPECT_EQ(image.get(4, 4).r, 0);
    EXPECT_NEAR(covered(image), 36, 3);
}

TEST_F(Pipelines, EachDepthCompare) {
    struct Case {
        Compare compare;
        std::array<bool, 3> passes;  // With a depth below, at and above the stored one.
    };
    const auto depth = depth_target();
    for (const auto& [compare, passes] :
         {Case{Compare::Never, {false, false, false}}, Case{Compare::Less, {true, false, false}},
          Case{Compare::Equal, {false, true, false}},
          Case{Compare::LessOrEqual, {true, true, false}},
          Case{Compare::Greater, {false, false, true}},
          Case{Compare::NotEqual, {true, false, true}},
          Case{Compare::GreaterOrEqual, {false, true, true}},
          Case{Compare::Always, {true, true, true}}}) {
        const auto pipeline =
            graphics_pipeline(kPulled, {.depth = {.test = true, .compare = compare},
                                        .targets = {.depth = Format::Depth32Float}});
        for (std::size_t step = 0; step < passes.size(); ++step) {
            const Image image =
                paint(*pipeline, everything_at(0.25F * static_cast<float>(step + 1)),
                      {.depth = {{*depth}, Load::Clear, 0.5F}});
            EXPECT_EQ(covered(image), passes[step] ? kSize * kSize : 0)
                << "compare " << static_cast<int>(compare) << ", step " << step;
        }
    }
}

TEST_F(Pipelines, DepthTestAndWriteAreSetApart) {
    const auto depth = depth_target();
    for (const bool test : {false, true}) {
        for (const bool write : {false, true}) {
            for (const float drawn : {0.25F, 0.75F}) {
                const Image image =
                    paint({.depth = {test, write, Compare::Less},
                           .targets = {.depth = Format::Depth32Float}},
                          everything_at(drawn), {.depth = {{*depth}, Load::Clear, 0.5F}});
                const bool passes = !test || drawn < 0.5F;
                EXPECT_EQ(covered(image) > 0, passes);
                EXPECT_EQ(read({*depth}).get(5, 5).r, passes && write ? drawn : 0.5F);
            }
        }
    }
}

TEST_F(Pipelines, DepthClampKeepsWhatLiesPastTheFarPlane) {
    EXPECT_EQ(covered(paint({.depth_clamp = false}, everything_at(1.5F))), 0);
    EXPECT_EQ(covered(paint({.depth_clamp = true}, everything_at(1.5F))), kSize * kSize);
}

TEST_F(Pipelines, EachBlend) {
    const glm::vec4 source(2.0F, 0.5F, 0.0F, 0.25F);
    const glm::vec4 target(1.0F, 3.0F, 0.5F, 0.5F);
    const auto blended = [&](Blend blend) {
        return paint({.blend = blend}, everything_at(0), {.colors = {{{.clear = target}}}}, source)
            .get(3, 3);
    };
    EXPECT_EQ(blended(Blend::Off), source);
    EXPECT_EQ(blended(Blend::Alpha), glm::vec4(glm::vec3(source) * 0.25F, 0.25F) + target * 0.75F);
    EXPECT_EQ(blended(Blend::Additive), source + target);
    EXPECT_EQ(blended(Blend::Premultiplied), source + target * 0.75F);
}

TEST_F(Pipelines, LinesAndTrianglesAreRasterised) {
    const Places path{{2.25F, 2.5F, 0}, {10.25F, 2.5F, 0}, {10.25F, 10.5F, 0}, {2.25F, 10.5F, 0}};
    EXPECT_NEAR(covered(paint({.topology = Topology::Lines}, path)), 16, 1);
    EXPECT_NEAR(covered(paint({.topology = Topology::LineStrip}, path)), 24, 1);
    const Places square{{2, 2, 0}, {2, 10, 0}, {10, 2, 0}, {10, 10, 0}};
    EXPECT_EQ(covered(paint({.topology = Topology::TriangleStrip, .cull = Cull::Back}, square)),
              64);
}

struct Assembly {
    const char* name;
    Topology topology;
    const char* primitive;
    int vertices;
    /// For each primitive that 12 vertices make, a bit for each vertex in it.
    std::vector<std::uint32_t> primitives;
};

class Topologies : public DeviceTest, public ::testing::WithParamInterface<Assembly> {};

TEST_P(Topologies, GiveTheGeometryShaderTheRightVertices) {
    const Assembly& assembly = GetParam();
    if (assembly.vertices > 3 && !device().info().adjacency) {
        GTEST_SKIP() << "the device has no topologies with adjacency";
    }
    // Each primitive adds its bits to the pixel in the column of its lowest vertex.
    const auto pipeline = graphics_pipeline(
        std::string("#define PRIMITIVE ") + assembly.primitive + "\n#define COUNT " +
            std::to_string(assembly.vertices) + R"(
        struct Corner { uint id : TEXCOORD0; };
        struct Varyings { float4 position : SV_Position; nointerpolation uint bits : TEXCOORD0; };
        Corner vertex(uint id : SV_VertexID) { Corner result = { id }; return result; }
        [maxvertexcount(4)]
        void geometry(PRIMITIVE Corner corners[COUNT], inout TriangleStream<Varyings> stream) {
            Varyings result;
            result.bits = 0;
            for (int index = 0; index < COUNT; ++index) { result.bits |= 1u << corners[index].id; }
            for (uint corner = 0; corner < 4; ++corner) {
                float2 place = float2(firstbitlow(result.bits) + (corner & 1), corner >> 1);
                result.position = float4(place.x / 8 - 1, 1 - place.y / 8, 0, 1);
                stream.Append(result);
            }
        }
        float4 pixel(Varyings from) : SV_Target { return from.bits; })",
        {.topology = assembly.topology, .blend = Blend::Additive}, {Stage::Geometry});
    const Image image = render([&](CommandList& commands) { commands.draw({*pipeline, 12}, {}); });
    std::vector<float> expected(kSize);
    std::vector<float> found(kSize);
    for (const std::uint32_t bits : assembly.primitives) {
        expected[std::countr_zero(bits)] += static_cast<float>(bits);
    }
    for (std::uint32_t x = 0; x < kSize; ++x) {
        found[x] = image.get(x, 0).r;
    }
    EXPECT_EQ(found, expected);
}

/// Runs of `width` vertices, `step` apart.
std::vector<std::uint32_t> runs(std::uint32_t width, std::uint32_t step) {
    std::vector<std::uint32_t> bits;
    for (std::uint32_t first = 0; first + width <= 12; first += step) {
        bits.push_back(((1U << width) - 1) << first);
    }
    return bits;
}

INSTANTIATE_TEST_SUITE_P(
    Pipelines, Topologies,
    ::testing::Values(
        Assembly{"Points", Topology::Points, "point", 1, runs(1, 1)},
        Assembly{"Lines", Topology::Lines, "line", 2, runs(2, 2)},
        Assembly{"LineStrip", Topology::LineStrip, "line", 2, runs(2, 1)},
        Assembly{"Triangles", Topology::Triangles, "triangle", 3, runs(3, 3)},
        Assembly{"TriangleStrip", Topology::TriangleStrip, "triangle", 3, runs(3, 1)},
        Assembly{"LinesAdjacent", Topology::LinesWithAdjacency, "lineadj", 4, runs(4, 4)},
        Assembly{"LineStripAdjacent", Topology::LineStripWithAdjacency, "lineadj", 4, runs(4, 1)},
        Assembly{"TrianglesAdjacent", Topology::TrianglesWithAdjacency, "triangleadj", 6,
                 runs(6, 6)},
        Assembly{"TriangleStripAdjacent",
                 Topology::TriangleStripWithAdjacency,
                 "triangleadj",
                 6,
                 {0b1011111, 0b101110101, 0b10111010100, 0b111101010000}}),
    [](const auto& instance) { return instance.param.name; });

TEST_F(Pipelines, AGeometryShaderReadsPositionsAndMayEmitNothing) {
    const auto pipeline = graphics_pipeline(kPulled + R"(
        [maxvertexcount(4)]
        void geometry(point Varyings centre[1], inout TriangleStream<Varyings> stream) {
            if (centre[0].place.z > 0.5) { return; }
            for (uint corner = 0; corner < 4; ++corner) {
                Varyings result = centre[0];
                result.position.xy += (float2(corner & 1, corner >> 1) - 0.5) / 2;
                stream.Append(result);
            }
        })",
                                            {.topology = Topology::Points}, {Stage::Geometry});
    const Image image = paint(*pipeline, {{4, 3, 0}, {12, 12, 1}});
    EXPECT_EQ(covered(image), 16);
    EXPECT_EQ(image.get(2, 1).r, 1);
    EXPECT_EQ(image.get(5, 4).r, 1);
}

/// Cuts a patch of four corners into 4 x 4 cells. The geometry shader keeps the left column.
const std::string kTessellated = kPulled + R"(
struct Control { float3 place : TEXCOORD0; };
struct Factors { float edges[4] : SV_TessFactor; float inside[2] : SV_InsideTessFactor; };
Factors cut() {
    Factors result = { { 4.0, 4.0, 4.0, 4.0 }, { 4.0, 4.0 } };
    return result;
}
[domain("quad")] [partitioning("integer")] [outputtopology("triangle_ccw")]
[outputcontrolpoints(4)] [patchconstantfunc("cut")]
Control hull(InputPatch<Varyings, 4> corners, uint id : SV_OutputControlPointID) {
    Control result = { corners[id].place + float3(1, 0, 0) };
    return result;
}
[domain("quad")]
Varyings domain(Factors factors, float2 uv : SV_DomainLocation, const OutputPatch<Control, 4> corners) {
    return at(lerp(lerp(corners[0].place, corners[1].place, uv.x),
                   lerp(corners[2].place, corners[3].place, uv.x), uv.y));
}
[maxvertexcount(3)]
void geometry(triangle Varyings corners[3], inout TriangleStream<Varyings> stream) {
    if (corners[0].place.x + corners[1].place.x + corners[2].place.x < 3 * 4) {
        for (int index = 0; index < 3; ++index) { stream.Append(corners[index]); }
    }
}
)";

const Places kPatch{{0, 2, 0}, {12, 2, 0}, {0, 10, 0}, {12, 10, 0}};

TEST_F(Pipelines, PatchesAreTessellatedWithDirect3DsWinding) {
    if (!device().info().tessellation) {
        GTEST_SKIP() << "the device has no tessellation";
    }
    for (const Cull cull : {Cull::Back, Cull::Front}) {
        const auto pipeline = graphics_pipeline(
            kTessellated, {.topology = Topology::Patches, .patch_size = 4, .cull = cull},
            {Stage::Hull, Stage::Domain});
        EXPECT_EQ(covered(paint(*pipeline, kPatch)), cull == Cull::Back ? 12 * 8 : 0);
    }
}

TEST_F(Pipelines, AllFiveGraphicsStagesRunTogether) {
    if (!device().info().tessellation) {
        GTEST_SKIP() << "the device has no tessellation";
    }
    const auto pipeline =
        graphics_pipeline(kTessellated, {.topology = Topology::Patches, .patch_size = 4},
                          {Stage::Geometry, Stage::Hull, Stage::Domain});
    const Image image = paint(*pipeline, kPatch);
    EXPECT_EQ(covered(image), 3 * 8);
    EXPECT_EQ(image.get(1, 2).r, 1);
    EXPECT_EQ(image.get(3, 9).r, 1);
}

TEST_F(Pipelines, ABadDescriptionIsAnError) {
    const auto vertex = must(compile(kPulled, Stage::Vertex));
    const auto pixel = must(compile(kPulled, Stage::Pixel));
    const auto clashing = must(compile(R"(
        Texture2D picture : register(t0);
        float4 pixel() : SV_Target { return picture.Load(int3(0, 0, 0)); })",
                                       Stage::Pixel));
    const auto error = [](const std::vector<ShaderPointer>& stages,
                          GraphicsPipelineDesc desc = {}) {
        desc.name = "sky";
        desc.shaders = stages;
        return error_of(device().create_pipeline(desc));
    };
    const std::array<VertexAttribute, 1> position{};
    EXPECT_THAT(error({pixel}), HasSubstr("pipeline 'sky' has no vertex shader"));
    EXPECT_THAT(error({vertex, nullptr}), HasSubstr("null shader"));
    EXPECT_THAT(error({vertex, vertex}), HasSubstr("two shaders for one stage"));
    EXPECT_THAT(error({vertex}, {.topology = Topology::Patches}), HasSubstr("a hull shader"));
    EXPECT_THAT(error({vertex}, {.attributes = position, .vertex_stride = 8}), HasSubstr("stride"));
    EXPECT_THAT(error({vertex, clashing}), HasSubstr("declare t0 differently"));
    EXPECT_THAT(error({vertex}, {.blend = Blend::Alpha, .targets = {{Format::R32Uint}}}),
                HasSubstr("cannot blend in format R32Uint"));
    EXPECT_THAT(error_of(device().create_pipeline(ComputePipelineDesc{"sort", vertex})),
                HasSubstr("'sort' has no compute shader"));
}

}  // namespace
}  // namespace bulti::gpu
