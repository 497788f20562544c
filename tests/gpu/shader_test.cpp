// The compiler: includes, errors, reflection and the cache.
#include "gpu/fixture.h"
#include "gpu/shader_compiler.h"

namespace bulti::gpu {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

using Shaders = DeviceTest;

constexpr std::array<SourceFile, 4> kFiles{{
    {"effects/main.hlsl", R"(#include "gpu/shared.h"
#include "generated.hlsli"
RWStructuredBuffer<uint> output : register(u0);
[numthreads(1, 1, 1)] void first() { output[0] = kShared + generated() + DEFINED; }
[numthreads(1, 1, 1)] void second() { output[0] = 0; }
)"},
    {"gpu/shared.h", "static const uint kShared = 100;"},
    {"broken.hlsli", "// A comment.\n\nfloat broken() { return missing; }\n"},
    {"endless.hlsli", "#include \"endless.hlsli\"\n"},
}};

constexpr ShaderRequest kRequest{.files = kFiles,
                                 .path = "effects/main.hlsl",
                                 .entry = "first",
                                 .defines = "#define DEFINED 3\n",
                                 .generated = "uint generated() { return 20; }"};

template <typename Field, typename Value>
Result<ShaderPointer> compile_with(Field ShaderRequest::* field, const Value& value) {
    ShaderRequest request = kRequest;
    request.*field = value;
    return DeviceTest::shaders().get(request);
}

/// The error of a kernel that stores `value`.
std::string error_storing(const std::string& declarations, const std::string& value) {
    return error_of(DeviceTest::compile(
        declarations + "\nRWStructuredBuffer<float> output : register(u0);\n" +
            "[numthreads(1, 1, 1)] void compute() { output[0] = " + value + "; }",
        Stage::Compute));
}

TEST_F(Shaders, IncludesDefinesAndGeneratedTextAllArrive) {
    const auto pipeline =
        must(device().create_pipeline(ComputePipelineDesc{"sum", must(shaders().get(kRequest))}));
    const auto output = writable_buffer<std::uint32_t>(1);
    run_frame(
        [&](CommandList& commands) { commands.dispatch({*pipeline}, {.writes = {*output}}); });
    EXPECT_THAT(read<std::uint32_t>(*output, 1), ElementsAre(123));
}

TEST_F(Shaders, TheCacheGoesByContent) {
    const std::unique_ptr<ShaderProvider> compiler = must(make_shader_compiler(api()));
    const ShaderPointer original = must(compiler->get(kRequest));
    const std::string same_text(kRequest.generated);
    ShaderRequest same = kRequest;
    same.generated = same_text;
    EXPECT_EQ(must(compiler->get(same)), original);

    auto edited = kFiles;
    edited[1].text = "static const uint kShared = 200;";
    for (const auto& changed :
         {compile_with(&ShaderRequest::files, edited),
          compile_with(&ShaderRequest::entry, "second"),
          compile_with(&ShaderRequest::defines, "#define DEFINED 4"),
          compile_with(&ShaderRequest::generated, "uint generated() { return 30; }")}) {
        EXPECT_NE(must(changed)->bytecode, original->bytecode);
    }
}

TEST_F(Shaders, AnErrorGivesItsFileAndLine) {
    EXPECT_THAT(error_of(compile_with(&ShaderRequest::defines, "\n\n\n")),
                AllOf(StartsWith("effects/main.hlsl:4:"), HasSubstr("[shader-compile]"),
                      HasSubstr("DEFINED")));
    EXPECT_THAT(
        error_of(compile_with(&ShaderRequest::generated, "\nuint generated() { return x; }")),
        StartsWith("generated.hlsli:2:"));
    EXPECT_THAT(error_of(compile_with(&ShaderRequest::generated, "#include \"broken.hlsli\"")),
                AllOf(StartsWith("broken.hlsli:3:"), HasSubstr("missing")));
}

TEST_F(Shaders, WhatIsMissingIsNamed) {
    EXPECT_THAT(error_of(compile_with(&ShaderRequest::entry, "third")), HasSubstr("third"));
    EXPECT_THAT(error_of(compile_with(&ShaderRequest::path, "absent.hlsl")),
                StartsWith("absent.hlsl"));
    EXPECT_THAT(error_of(compile_with(&ShaderRequest::generated, "#include \"endless.hlsli\"")),
                StartsWith("endless.hlsli:1:"));
}

TEST_F(Shaders, IncludesNeverComeFromTheDisk) {
    EXPECT_THAT(error_storing("#include \"" BULTI_SOURCE_DIR "/src/gpu/hlsl_types.h\"", "1"),
                AllOf(StartsWith("test.hlsl:1:"), HasSubstr("hlsl_types.h")));
}

TEST_F(Shaders, OnlyTheRegistersInUseAreReflected) {
    const auto shader = must(compile(R"(
        cbuffer Used : register(b2) { float3 direction; };
        cbuffer Unused : register(b0) { float nothing; };
        StructuredBuffer<float3> places : register(t2);
        TextureCube sky : register(t5);
        Texture2D never : register(t6);
        Texture2D elsewhere : register(t5);
        SamplerState taps : register(s2);
        RWStructuredBuffer<float4> colors : register(u2);
        RWTexture2DArray<float4> layers : register(u3);
        float4 look(TextureCube cube) { return cube.SampleLevel(taps, direction + places[0], 0); }
        float4 uncalled() { return elsewhere.Load(int3(0, 0, 0)) + nothing; }
        [numthreads(1, 1, 1)] void compute() {
            colors[0] = false ? never.Load(int3(0, 0, 0)) : look(sky);
            layers[uint3(0, 0, 0)] = 1;
        })",
                                     Stage::Compute));
    EXPECT_THAT(shader->bindings,
                ElementsAre(ShaderBinding{BindingKind::Constants, 2},
                            ShaderBinding{BindingKind::ReadBuffer, 2, 12},
                            ShaderBinding{BindingKind::ReadTexture, 5, 0, TextureKind::Cube},
                            ShaderBinding{BindingKind::WriteBuffer, 2, 16},
                            ShaderBinding{BindingKind::WriteTexture, 3, 0, TextureKind::Array},
                            ShaderBinding{BindingKind::SamplerState, 2}));
}

TEST_F(Shaders, WhatCannotBeBoundIsRefused) {
    EXPECT_THAT(
        error_storing("StructuredBuffer<float> high : register(t32);", "high[0]"),
        AllOf(StartsWith("test.hlsl"), HasSubstr("'high' must be in a register from t0 to t31")));
    EXPECT_THAT(error_storing("StructuredBuffer<float> apart : register(t0, space1);", "apart[0]"),
                HasSubstr("space 0"));
    EXPECT_THAT(error_storing("RWStructuredBuffer<float> twin : register(u0);", "twin[1]"),
                HasSubstr(api() == Api::Vulkan ? "u0" : "U[0:0]"));
    EXPECT_THAT(error_storing("float loose;", "loose"), HasSubstr("outside any constant buffer"));
    EXPECT_THAT(error_storing("Buffer<float> typed : register(t0);", "typed[0]"),
                HasSubstr("'typed' is a kind of resource"));
    EXPECT_THAT(error_storing("Texture2D many[2] : register(t0);", "many[1].Load(int3(0, 0, 0)).r"),
                HasSubstr("'many' is an array"));
    EXPECT_THAT(error_storing("RWStructuredBuffer<float> counted : register(u1);",
                              "counted.IncrementCounter()"),
                HasSubstr("hidden counter"));
    EXPECT_THAT(error_storing("RWTexture2D<float4> wide : register(u1);", "wide[uint2(0, 0)].r"),
                HasSubstr("'wide' is read as well as written"));
}

TEST_F(Shaders, WholeRowsAndScalarsNeedNoScalarLayout) {
    const auto needs_it = [](const std::string& members) {
        return must(compile("struct Element { " + members + R"( };
            RWStructuredBuffer<Element> elements : register(u0);
            StructuredBuffer<float3> unused : register(t0);
            [numthreads(1, 1, 1)] void compute() { elements[0] = elements[1]; })",
                            Stage::Compute))
            ->needs_scalar_layout;
    };
    EXPECT_FALSE(needs_it("float4x4 a; float3 b; uint c; float d; float3 e; float2 f; uint2 g;"));
    EXPECT_FALSE(needs_it("float a; uint b; float c;"));
    EXPECT_FALSE(needs_it("uint2 a;"));
    EXPECT_EQ(needs_it("float3 a; float2 b;"), api() == Api::Vulkan);
}

}  // namespace
}  // namespace bulti::gpu
