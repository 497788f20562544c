// Constants, structured buffers, transfers and dispatches.
#include "gpu/fixture.h"
#include "gpu/upload.h"

#include <glm/packing.hpp>

#include <numeric>

namespace bulti::gpu {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;

using Buffers = DeviceTest;

template <typename Number>
std::vector<Number> counting(std::size_t count) {
    std::vector<Number> numbers(count);
    std::iota(numbers.begin(), numbers.end(), Number{0});
    return numbers;
}

TEST_F(Buffers, ConstantsReachEverySlotAndMatricesAreColumnMajor) {
    struct Constants {
        glm::mat4 matrix;
        glm::vec3 point;
        float scale;
    };
    Constants constants{glm::mat4(1.0F), {1, 2, 3}, 0.5F};
    constants.matrix[1] = {4, 5, 6, 7};
    constants.matrix[3] = {10, 20, 30, 1};
    const auto pipeline = compute_pipeline(R"(
        struct Constants { float4x4 transform; float3 place; float scale; };
        ConstantBuffer<Constants> first : register(b0);
        cbuffer Second : register(b3) { float4 shift; };
        StructuredBuffer<Constants> listed : register(t23);
        RWStructuredBuffer<float4> output : register(u7);
        [numthreads(1, 1, 1)] void compute() {
            output[0] = mul(first.transform, float4(first.place, 1)) * first.scale + shift;
            output[1] = mul(listed[0].transform, float4(listed[0].place, 1));
            output[2] = first.transform[0];
        })");
    const auto shift = buffer_of<glm::vec4>({{100, 200, 300, 400}});
    const auto output = writable_buffer<glm::vec4>(3);
    run_frame([&](CommandList& commands) {
        Bindings bindings{.constants = {commands.stage_constants(constants), {}, {}, {*shift}}};
        bindings.reads[23] = commands.stage_array(std::span<const Constants>(&constants, 1));
        bindings.writes[7] = *output;
        commands.dispatch({*pipeline}, bindings);
    });
    const glm::vec4 moved = constants.matrix * glm::vec4(constants.point, 1);
    EXPECT_THAT(
        read<glm::vec4>(*output, 3),
        ElementsAre(moved * 0.5F + glm::vec4(100, 200, 300, 400), moved, glm::vec4(1, 4, 0, 10)));
}

struct OddElement {
    const char* name;
    const char* members;
    const char* last_float;
    std::uint32_t floats;
};

class OddElements : public DeviceTest, public ::testing::WithParamInterface<OddElement> {};

TEST_P(OddElements, AreTightWhenComputeWritesAndGraphicsReads) {
    constexpr std::uint32_t kCount = 37;
    const OddElement& element = GetParam();
    const std::string declarations =
        std::string("struct Inner { float3 a; float2 b; }; struct Element { ") + element.members +
        " };\n#define LAST " + element.last_float +
        "\nStructuredBuffer<Element> input : register(t0);";
    const auto reverse = compute_pipeline(declarations + R"(
        RWStructuredBuffer<Element> output : register(u0);
        [numthreads(8, 1, 1)] void compute(uint3 id : SV_DispatchThreadID) {
            uint count, stride;
            input.GetDimensions(count, stride);
            if (id.x < count) { output[count - 1 - id.x] = input[id.x]; }
        })");
    const auto show = graphics_pipeline(declarations + std::string(kFullScreen) + R"(
        float4 pixel(Varyings from) : SV_Target { return input[uint(from.position.x)].LAST; })");
    const BufferDesc desc{.name = "elements",
                          .size = sizeof(float) * kCount * element.floats,
                          .stride = 4 * element.floats,
                          .shader_writable = true};
    const auto input = must(device().create_buffer(desc));
    const auto output = must(device().create_buffer(desc));
    const auto numbers = counting<float>(std::size_t{kCount} * element.floats);
    run_frame([&](CommandList& commands) {
        commands.upload(BufferView{*input}, bytes_of(numbers));
        commands.dispatch({*reverse, {5, 1, 1}}, {.reads = {*input}, .writes = {*output}});
    });

    const Image image =
        render([&](CommandList& commands) { commands.draw({*show, 3}, {.reads = {*output}}); },
               {.reads = {*output}});
    for (std::uint32_t x = 0; x < kSize; ++x) {
        EXPECT_EQ(image.get(x, 0).r, static_cast<float>((kCount - x) * element.floats - 1));
    }
    const auto reversed = read<float>(*output, numbers.size());
    for (std::uint32_t index = 0; index < numbers.size(); ++index) {
        const std::uint32_t source = kCount - 1 - index / element.floats;
        ASSERT_EQ(reversed[index], numbers[source * element.floats + index % element.floats]);
    }
}

INSTANTIATE_TEST_SUITE_P(
    Buffers, OddElements,
    ::testing::Values(OddElement{"Four", "float a;", "a", 1},
                      OddElement{"Twelve", "float3 a;", "a.z", 3},
                      OddElement{"Twenty", "float3 a; float2 b;", "b.y", 5},
                      OddElement{"AcrossARow", "float2 a; float4 b; float c;", "c", 7},
                      OddElement{"Nested", "float a; Inner b[2]; float3 c[2];", "c[1].z", 17},
                      OddElement{"Matrices", "float3x3 a; float2x3 b;", "b._m12", 15}),
    [](const auto& instance) { return instance.param.name; });

TEST_F(Buffers, OneStructKeepsBothLayoutsInConstantsAndInABuffer) {
    const auto constants = buffer_of(counting<float>(8));
    const auto elements = buffer_of(counting<float>(10));
    const auto result = compute<glm::vec4>(
        R"(
        struct Element { float3 a; float2 b; };
        ConstantBuffer<Element> padded : register(b0);
        StructuredBuffer<Element> tight : register(t0);
        RWStructuredBuffer<float4> output : register(u0);
        [numthreads(1, 1, 1)] void compute() { output[0] = float4(padded.b, tight[1].b); })",
        1,
        {.constants = {{{*constants}}}, .reads = {BufferView{.buffer = *elements, .stride = 20}}});
    EXPECT_THAT(result, ElementsAre(glm::vec4(4, 5, 8, 9)));
}

TEST_F(Buffers, AViewBindsPartOfABuffer) {
    const auto input = buffer_of(counting<float>(600));
    const auto result = compute<glm::vec3>(R"(
        StructuredBuffer<float3> input : register(t0);
        RWStructuredBuffer<float3> output : register(u0);
        [numthreads(1, 1, 1)] void compute() {
            uint count, stride;
            input.GetDimensions(count, stride);
            output[0] = input[1];
            output[1] = count;
        })",
                                           2, {.reads = {BufferView{*input, 768, 60, 12}}});
    EXPECT_THAT(result, ElementsAre(glm::vec3(195, 196, 197), glm::vec3(5)));
}

TEST_F(Buffers, AtomicsGroupMemoryAndHalvesWork) {
    const auto result = compute<std::uint32_t>(R"(
        RWStructuredBuffer<uint> output : register(u0);
        groupshared uint numbers[64];
        [numthreads(64, 1, 1)] void compute(uint id : SV_GroupIndex) {
            numbers[id] = id;
            GroupMemoryBarrierWithGroupSync();
            uint ticket;
            InterlockedAdd(output[0], 1, ticket);
            InterlockedAdd(output[1], ticket);
            InterlockedMax(output[2], numbers[63 - id] * id);
            if (id == 3) {
                output[3] = f32tof16(id * 0.5) | (f32tof16(-2.0 * id) << 16);
                output[4] = uint(f16tof32(0x4500 + id - 3));
            }
        })",
                                               5);
    EXPECT_THAT(result, ElementsAre(64, 63 * 32, 31 * 32, glm::packHalf2x16({1.5F, -6.0F}), 5));
}

TEST_F(Buffers, ChainedDispatchesSeeEachOthersWrites) {
    const auto pipeline = compute_pipeline(R"(
        cbuffer Step : register(b0) { uint step; };
        RWStructuredBuffer<uint> total : register(u0);
        [numthreads(1, 1, 1)] void compute() { total[0] = total[0] * 3 + step; })");
    const auto total = buffer_of<std::uint32_t>({0});
    std::uint32_t expected = 0;
    // Enough to fill several descriptor pools, in frames that overlap.
    for (int frame = 0; frame < 3; ++frame) {
        CommandList& commands = *must(context().begin_frame());
        for (std::uint32_t step = 0; step < 600; ++step) {
            commands.dispatch({*pipeline},
                              {.constants = {commands.stage_constants(step)}, .writes = {*total}});
            expected = expected * 3 + step;
        }
        EXPECT_EQ(commands.counts().dispatches, 600);
        must(context().submit());
    }
    EXPECT_THAT(read<std::uint32_t>(*total, 1), ElementsAre(expected));
}

TEST_F(Buffers, AnIndirectDispatchTakesItsGroupsFromTheGpu) {
    const auto plan = compute_pipeline(R"(
        RWStructuredBuffer<uint> arguments : register(u0);
        [numthreads(4, 1, 1)] void compute(uint id : SV_GroupIndex) { arguments[id] = id + 2; })");
    const auto count = compute_pipeline(R"(
        RWStructuredBuffer<uint> total : register(u0);
        [numthreads(1, 1, 1)] void compute() { InterlockedAdd(total[0], 1); })");
    const auto arguments = writable_buffer<std::uint32_t>(4);
    const auto total = buffer_of<std::uint32_t>({0});
    run_frame([&](CommandList& commands) {
        commands.dispatch({*plan}, {.writes = {*arguments}});
        commands.dispatch({.pipeline = *count, .indirect = {*arguments, 4}}, {.writes = {*total}});
        commands.dispatch({*count, {2, 1, 500}}, {.writes = {*total}});
        commands.dispatch({*count, {0, 1, 1}}, {.writes = {*total}});
    });
    EXPECT_THAT(read<std::uint32_t>(*total, 1), ElementsAre(3 * 4 * 5 + 1000));
}

TEST_F(Buffers, TransfersTouchOnlyTheirRanges) {
    const auto source = buffer_of<std::uint32_t>({10, 11, 12, 13});
    const auto target = buffer_of(std::vector<std::uint32_t>(8, 7));
    run_frame([&](CommandList& commands) {
        commands.clear({*target, 4, 8});
        commands.copy({*target, 16}, {*source, 4, 8});
        commands.upload(BufferView{*target, 28}, bytes_of<std::uint32_t>({99}));
    });
    EXPECT_THAT(read<std::uint32_t>(*target, 8), ElementsAre(7, 0, 0, 7, 11, 12, 7, 99));
}

TEST_F(Buffers, AnUploadLargerThanAPageAndABlockArrivesWhole) {
    const auto numbers = counting<std::uint32_t>(9'000'001);
    const auto buffer = buffer_of(numbers);
    EXPECT_TRUE(read<std::uint32_t>(*buffer, numbers.size()) == numbers);
}

TEST_F(Buffers, EmptyArraysCanBeBound) {
    const auto pipeline = compute_pipeline(R"(
        StructuredBuffer<float3> uploaded : register(t0);
        StructuredBuffer<float3> staged : register(t1);
        RWStructuredBuffer<float3> output : register(u0);
        [numthreads(1, 1, 1)] void compute() {
            uint count, stride;
            uploaded.GetDimensions(count, stride);
            output[0] = staged[0] + count;
        })");
    const auto output = writable_buffer<glm::vec3>(1);
    run_frame([&](CommandList& commands) {
        const std::span<const glm::vec3> none;
        const auto uploaded = must(upload_array(device(), commands, "empty", none));
        commands.dispatch({*pipeline},
                          {.reads = {*uploaded, commands.stage_array(none)}, .writes = {*output}});
    });
    EXPECT_THAT(read<float>(*output, 3), Each(1.0F));
}

}  // namespace
}  // namespace bulti::gpu
