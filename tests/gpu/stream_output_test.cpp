#include "gpu/fixture.h"

namespace bulti::gpu {
namespace {

/// As the shaders below declare it, without SV_Position.
struct Streamed {
    glm::vec3 place{0.0F};
    std::uint32_t id = 0;
    glm::vec2 pair{0.0F};

    bool operator==(const Streamed&) const = default;
};

/// The geometry shader drops even points, and makes two of each odd one.
constexpr std::string_view kSplitsOddPoints = R"(
struct Point {
    float3 place : PLACE;
    float4 position : SV_Position;
    uint id : ID;
    float2 pair : PAIR;
};
Point vertex(uint id : SV_VertexID) {
    Point result = { float3(id, 2, 3), float4(0, 0, 0, 1), id, float2(0, -1.0 * id) };
    return result;
}
[maxvertexcount(2)] void geometry(point Point from[1], inout PointStream<Point> stream) {
    Point copy = from[0];
    if (copy.id % 2 == 1) {
        stream.Append(copy);
        copy.pair.x = 1;
        stream.Append(copy);
    }
}
float4 pixel() : SV_Target { return 1; }
StructuredBuffer<uint> counter : register(t0);
RWStructuredBuffer<uint> arguments : register(u0);
[numthreads(1, 1, 1)] void compute() {
    arguments[0] = counter[0] / 24;
    arguments[1] = 1;
    arguments[2] = 0;
    arguments[3] = 0;
})";

Streamed streamed(std::uint32_t id, float copy = 0.0F) {
    return {{id, 2, 3}, id, {copy, -static_cast<float>(id)}};
}

class StreamOutput : public DeviceTest {
protected:
    void SetUp() override {
        if (!device().info().stream_output) {
            GTEST_SKIP() << "the device has no stream output";
        }
    }

    static Result<Owned<Pipeline>> capture(std::initializer_list<Stage> stages) {
        std::vector<ShaderPointer> compiled;
        for (const Stage stage : stages) {
            compiled.push_back(must(compile(kSplitsOddPoints, stage)));
        }
        return device().create_pipeline(GraphicsPipelineDesc{.name = "capture",
                                                             .shaders = compiled,
                                                             .topology = Topology::Points,
                                                             .stream_output = true});
    }

    /// What draws of so many points each leave in a buffer with room for `room` vertices.
    static std::vector<Streamed> run(Pipeline pipeline, std::initializer_list<std::uint32_t> draws,
                                     std::size_t room) {
        const auto vertices = writable_buffer<Streamed>(room);
        const auto counter = writable_buffer<std::uint32_t>(2, "counter");
        run_frame([&](CommandList& commands) {
            commands.clear({*counter});
            for (const std::uint32_t count : draws) {
                commands.draw(
                    {.pipeline = pipeline, .count = count, .stream = {{*vertices}, {*counter}}},
                    {});
            }
        });
        const std::uint32_t bytes = read<std::uint32_t>(*counter, 1)[0];
        EXPECT_EQ(bytes % sizeof(Streamed), 0);
        return read<Streamed>(*vertices, bytes / sizeof(Streamed));
    }
};

TEST_F(StreamOutput, AGeometryShadersVerticesArePackedInOrder) {
    EXPECT_EQ(run(*must(capture({Stage::Vertex, Stage::Geometry})), {5}, 16),
              (std::vector{streamed(1), streamed(1, 1), streamed(3), streamed(3, 1)}));
}

TEST_F(StreamOutput, DrawsAppendUntilTheBufferIsFull) {
    EXPECT_EQ(run(*must(capture({Stage::Vertex})), {2, 9}, 5),
              (std::vector{streamed(0), streamed(1), streamed(0), streamed(1), streamed(2)}));
}

TEST_F(StreamOutput, TheCountDrivesTheNextDrawWithinOneFrame) {
    const auto split = must(capture({Stage::Vertex, Stage::Geometry}));
    const auto plain = must(capture({Stage::Vertex}));
    const auto count_vertices = compute_pipeline(kSplitsOddPoints);
    const auto vertices = writable_buffer<Streamed>(64);
    const auto counter = writable_buffer<std::uint32_t>(2, "counter");
    const auto arguments = writable_buffer<std::uint32_t>(4, "arguments");
    const StreamTarget target{{*vertices}, {*counter}};
    run_frame([&](CommandList& commands) {
        commands.clear({*counter});
        commands.draw({.pipeline = *split, .count = 7, .stream = target}, {});
        commands.dispatch({*count_vertices}, {.reads = {*counter}, .writes = {*arguments}});
        commands.clear({*counter});
        commands.draw({.pipeline = *plain, .indirect = {*arguments}, .stream = target}, {});
    });
    EXPECT_EQ(read<std::uint32_t>(*counter, 1)[0], 6 * sizeof(Streamed));
    EXPECT_EQ(read<Streamed>(*vertices, 6).back(), streamed(5));
}

TEST_F(StreamOutput, APixelShaderIsRefused) {
    EXPECT_THAT(error_of(capture({Stage::Vertex, Stage::Pixel})),
                ::testing::HasSubstr("can have no pixel shader"));
}

}  // namespace
}  // namespace bulti::gpu
