// Each kind and format of texture: uploaded, sampled, written, drawn to and read back.
#include "gpu/fixture.h"
#include "gpu/upload.h"

#include <numeric>

namespace bulti::gpu {
namespace {

using ::testing::ElementsAre;
using ::testing::FloatNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;

using Textures = DeviceTest;

/// A texture whose texels hold 1000 * layer + 100 * mip + their own index.
Owned<Texture> numbered(TextureDesc desc) {
    desc.name = "numbered";
    desc.format = Format::R32Float;
    auto texture = must(DeviceTest::device().create_texture(desc));
    DeviceTest::run_frame([&](CommandList& commands) {
        for (std::uint32_t layer = 0; layer < desc.layers; ++layer) {
            for (std::uint32_t mip = 0; mip < desc.mips; ++mip) {
                std::vector<float> texels(std::size_t{mip_size(desc.width, mip)} *
                                          mip_size(desc.height, mip) * mip_size(desc.depth, mip));
                std::iota(texels.begin(), texels.end(),
                          static_cast<float>(1000 * layer + 100 * mip));
                commands.upload(Subresource{*texture, mip, layer}, bytes_of(texels));
            }
        }
    });
    return texture;
}

/// The values of four HLSL expressions over `source`, a texture of `type`, and `taps`, a sampler.
std::vector<float> evaluate(const std::string& type, const Resource& source,
                            const std::string& expressions,
                            const SamplerDesc& sampler = {Filter::Nearest, Filter::Nearest}) {
    return DeviceTest::compute<float>(
        type + R"(<float> source : register(t0);
        SamplerState taps : register(s3);
        RWStructuredBuffer<float> output : register(u0);
        [numthreads(4, 1, 1)] void compute(uint id : SV_GroupIndex) {
            float values[4] = {)" +
            expressions + "}; output[id] = values[id]; }",
        4,
        {.reads = {source},
         .samplers = {{{}, {}, {}, must(DeviceTest::device().sampler(sampler))}}});
}

TEST_F(Textures, ARectangleIsUploadedOrCopiedAndTheRestIsKept) {
    const TextureDesc desc{.kind = TextureKind::Array, .width = 4, .height = 4, .layers = 2};
    const auto source = numbered(desc);
    const auto target = numbered(desc);
    run_frame([&](CommandList& commands) {
        commands.upload(Subresource{*target, 0, 1}, {1, 2, 2, 1},
                        bytes_of(std::vector{-1.0F, -2.0F}));
        commands.copy(Subresource{*target, 0, 1}, {3, 0}, Subresource{*source, 0, 0}, {2, 1, 1, 2});
    });
    EXPECT_THAT(evaluate("Texture2DArray", *target,
                         "source[uint3(2, 2, 1)], source[uint3(3, 2, 1)], source[uint3(3, 1, 1)], "
                         "source[uint3(2, 1, 1)]"),
                ElementsAre(-2, 1011, 10, 1006));
}

TEST_F(Textures, FlatWithMipsOfOddSizes) {
    const auto texture = numbered({.width = 7, .height = 5, .mips = 3});
    EXPECT_THAT(evaluate("Texture2D", *texture,
                         "source.Load(int3(6, 4, 0)), source.Load(int3(1, 1, 1)),"
                         "source.SampleLevel(taps, float2(0.99, 0), 0),"
                         "source.SampleLevel(taps, float2(0, 0), 2)"),
                ElementsAre(34, 104, 6, 200));
    EXPECT_EQ(evaluate("Texture2D", TextureView{*texture, 1, 1},
                       "source.Load(int3(2, 0, 0)), 0, 0, 0")[0],
              102);
    const Image mip = read({*texture, 1});
    EXPECT_EQ(glm::uvec2(mip.width, mip.height), glm::uvec2(3, 2));
    EXPECT_EQ(mip.get(2, 1).r, 105);
}

TEST_F(Textures, ArrayWithMips) {
    const auto texture =
        numbered({.kind = TextureKind::Array, .width = 4, .height = 2, .layers = 3, .mips = 2});
    const std::string loads =
        "source.Load(int4(3, 1, 0, 0)), source.Load(int4(1, 0, 1, 1)),"
        "source.SampleLevel(taps, float3(0, 0, 9), 0), source.SampleLevel(taps, float3(0, 0, 0), "
        "1)";
    EXPECT_THAT(evaluate("Texture2DArray", *texture, loads), ElementsAre(7, 1101, 2000, 100));
    EXPECT_THAT(
        evaluate("Texture2DArray", TextureView{.texture = *texture, .first_layer = 1}, loads),
        ElementsAre(1007, 2101, 2000, 1100));
    EXPECT_EQ(read({*texture, 1, 2}).get(1, 0).r, 2101);
}

TEST_F(Textures, CubeWithMips) {
    const auto texture =
        numbered({.kind = TextureKind::Cube, .width = 2, .height = 2, .layers = 6, .mips = 2});
    EXPECT_THAT(evaluate("TextureCube", *texture,
                         "source.SampleLevel(taps, float3(1, 0.5, 0.5), 0),"
                         "source.SampleLevel(taps, float3(0.5, -0.5, 1), 0),"
                         "source.SampleLevel(taps, float3(0, -1, 0), 1),"
                         "source.SampleLevel(taps, float3(0, 0, -1), 1)"),
                ElementsAre(0, 4003, 3100, 5100));
}

TEST_F(Textures, VolumeWithMips) {
    const auto texture =
        numbered({.kind = TextureKind::Volume, .width = 3, .height = 2, .depth = 4, .mips = 3});
    EXPECT_THAT(
        evaluate("Texture3D", *texture,
                 "source.Load(int4(2, 1, 3, 0)), source.Load(int4(0, 0, 1, 1)),"
                 "source.SampleLevel(taps, float3(0, 0, 0.6), 0), source.Load(int4(0, 0, 0, 2))"),
        ElementsAre(23, 101, 12, 200));
    const Image slices = read({*texture});
    EXPECT_EQ(slices.height, 8);
    EXPECT_EQ(slices.get(1, 7).r, 22);
}

TEST_F(Textures, SamplersFilterAndWrap) {
    const auto texture = numbered({.width = 4, .mips = 2});
    const std::string samples =
        "source.SampleLevel(taps, float2(0.3125, 0.5), 0), source.SampleLevel(taps, float2(1.375, "
        "0.5), 0),"
        "source.SampleLevel(taps, float2(-0.125, 0.5), 0), source.SampleLevel(taps, float2(0.25, "
        "0.5), 0.25)";
    const auto near_to = [](const std::vector<float>& values) {
        return Pointwise(FloatNear(0.01F), values);
    };
    EXPECT_THAT(evaluate("Texture2D", *texture, samples, {}), near_to({0.75F, 3, 0, 25.375F}));
    EXPECT_THAT(evaluate("Texture2D", *texture, samples,
                         {.mip_filter = Filter::Nearest, .wrap_u = Wrap::Repeat}),
                near_to({0.75F, 1, 3, 0.5F}));
    EXPECT_THAT(
        evaluate("Texture2D", *texture, samples, {Filter::Nearest, Filter::Nearest, Wrap::Mirror}),
        near_to({1, 2, 0, 1}));
    EXPECT_EQ(must(device().sampler({.anisotropy = 999})),
              must(device().sampler({.anisotropy = 999})));
    EXPECT_NE(must(device().sampler({.anisotropy = 999})), must(device().sampler({})));
}

TEST_F(Textures, ComputeAndGraphicsReadOneMipWhileWritingTheNext) {
    const auto by_compute = compute_pipeline(R"(
        Texture2D<float> larger : register(t0);
        RWTexture2D<float> smaller : register(u0);
        [numthreads(1, 1, 1)] void compute(uint3 id : SV_DispatchThreadID) {
            smaller[id.xy] = larger.Load(int3(id.xy * 2 + 1, 0)) + 0.5;
        })");
    const auto by_drawing = graphics_pipeline(std::string(kFullScreen) + R"(
        Texture2D<float> larger : register(t0);
        float4 pixel(Varyings from) : SV_Target {
            return larger.Load(int3(int2(from.position.xy) * 2 + 1, 0)) + 0.25;
        })",
                                              {.targets = {{Format::R32Float}}});
    const auto chain = numbered(
        {.width = 8, .height = 8, .mips = 4, .render_target = true, .shader_writable = true});
    const auto mip = [&](std::uint32_t level) { return TextureView{*chain, level, 1}; };
    run_frame([&](CommandList& commands) {
        commands.dispatch({*by_compute, {4, 4, 1}}, {.reads = {mip(0)}, .writes = {mip(1)}});
        commands.begin_render_pass({.name = "halve", .colors = {{{mip(2)}}}, .reads = {mip(1)}});
        commands.draw({*by_drawing, 3}, {.reads = {mip(1)}});
        commands.end_render_pass();
        commands.dispatch({*by_compute}, {.reads = {mip(2)}, .writes = {mip(3)}});
    });
    EXPECT_EQ(read({*chain, 3}).get(0, 0).r, 63 + 0.5F + 0.25F + 0.5F);
}

TEST_F(Textures, ComputeWritesAnyFormatAndReadsBackOneChannel) {
    const auto pipeline = compute_pipeline(R"(
        RWTexture2D<float4> wide : register(u0);
        RWTexture2D<float2> pair : register(u1);
        RWTexture2D<uint> counter : register(u2);
        RWTexture3D<float> volume : register(u3);
        [numthreads(4, 1, 1)] void compute(uint id : SV_GroupIndex) {
            wide[uint2(id, 0)] = float4(id, 0.5, -2, 8);
            pair[uint2(id, 0)] = float2(id, 7);
            InterlockedAdd(counter[uint2(0, 0)], id);
            volume[uint3(0, 0, id)] = volume[uint3(0, 0, id)] * 2;
        })");
    const auto make = [](Format format) {
        return must(
            device().create_texture({.format = format, .width = 4, .shader_writable = true}));
    };
    const auto wide = make(Format::Rgba16Float);
    const auto pair = make(Format::Rg16Float);
    const auto counter = make(Format::R32Uint);
    const auto volume =
        numbered({.kind = TextureKind::Volume, .depth = 4, .shader_writable = true});
    run_frame([&](CommandList& commands) {
        commands.upload(Subresource{*counter}, bytes_of<std::uint32_t>({10, 0, 0, 0}));
        commands.dispatch({*pipeline}, {.writes = {*wide, *pair, *counter, *volume}});
    });
    EXPECT_EQ(read({*wide}).get(3, 0), glm::vec4(3, 0.5F, -2, 8));
    EXPECT_EQ(read({*pair}).get(2, 0), glm::vec4(2, 7, 0, 1));
    EXPECT_EQ(read({*counter}).get(0, 0).r, 16);
    EXPECT_EQ(read({*volume}).get(0, 3).r, 6);
}

TEST_F(Textures, APassDrawsToOneLayerOrToAll) {
    const auto pipeline = graphics_pipeline(std::string(kFullScreen) + R"(
        struct Layered { float4 position : SV_Position; uint layer : SV_RenderTargetArrayIndex; };
        [maxvertexcount(3)]
        void geometry(triangle Varyings corners[3], inout TriangleStream<Layered> stream) {
            for (int index = 0; index < 3; ++index) {
                Layered result = { corners[index].position, 4u };
                stream.Append(result);
            }
        }
        float4 pixel() : SV_Target { return 9; })",
                                            {.targets = {{Format::R32Float}}}, {Stage::Geometry});
    const auto cube = numbered(
        {.kind = TextureKind::Cube, .width = 2, .height = 2, .layers = 6, .render_target = true});
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass(
            {.name = "one", .colors = {{{{*cube, 0, 1, 2, 1}, Load::Clear, glm::vec4(5)}}}});
        commands.end_render_pass();
        commands.begin_render_pass({.name = "all", .colors = {{{{*cube}}}}});
        commands.draw({*pipeline, 3}, {});
        commands.end_render_pass();
    });
    std::vector<float> corners(6);
    for (std::uint32_t layer = 0; layer < corners.size(); ++layer) {
        corners[layer] = read({*cube, 0, layer}).get(0, 0).r;
    }
    EXPECT_THAT(corners, ElementsAre(0, 1000, 5, 3000, 9, 5000));
}

TEST_F(Textures, EveryTargetFormatReadsBackAsItWasCleared) {
    struct Case {
        Format format;
        int channels;
        float tolerance;
    };
    const glm::vec4 color(0.3F, 0.55F, 0.8F, 2.0F / 3);
    for (const auto& [format, channels, tolerance] :
         std::vector<Case>{{Format::R8, 1, 3e-3F},
                           {Format::Rgba8, 4, 3e-3F},
                           {Format::Rgba8Srgb, 4, 6e-3F},
                           {Format::Bgra8, 4, 3e-3F},
                           {Format::Bgra8Srgb, 4, 6e-3F},
                           {Format::Rgb10A2, 4, 1e-3F},
                           {Format::Rg11B10Float, 3, 2e-2F},
                           {Format::R16Float, 1, 5e-4F},
                           {Format::Rg16Float, 2, 5e-4F},
                           {Format::Rgba16, 4, 2e-5F},
                           {Format::Rgba16Float, 4, 5e-4F},
                           {Format::R32Float, 1, 0},
                           {Format::Rg32Float, 2, 0},
                           {Format::Rgba32Float, 4, 0},
                           {Format::Depth16, 1, 2e-5F},
                           {Format::Depth24Stencil8, 1, 1e-6F},
                           {Format::Depth32Float, 1, 0},
                           {Format::Depth32FloatStencil8, 1, 0}}) {
        const auto target = device().create_texture(
            {.format = format, .width = 3, .height = 2, .render_target = true});
        if (!target && has_stencil(format)) {
            continue;  // A Vulkan device need have only one of the two.
        }
        ASSERT_TRUE(target.has_value()) << error_of(target);
        const RenderPass to_color{.colors = {{{{**target}, Load::Clear, color}}}};
        const RenderPass to_depth{.depth = {{**target}, Load::Clear, color.r}};
        const RenderPass& pass = is_depth(format) ? to_depth : to_color;
        run_frame([&](CommandList& commands) {
            commands.begin_render_pass(pass);
            commands.end_render_pass();
        });
        glm::vec4 expected(0, 0, 0, 1);
        std::copy_n(&color[0], channels, &expected[0]);
        EXPECT_THAT(read({**target}).get(2, 1), is_near(expected, tolerance)) << to_string(format);
    }
}

TEST_F(Textures, AnUploadedImageKeepsItsColoursAndGainsMips) {
    for (const Encoding encoding : {Encoding::Srgb8, Encoding::Linear8, Encoding::Float32}) {
        Image image = Image::blank(5, 3, encoding);
        image.set(4, 0, {0.25F, 0.5F, 1, 0.75F});
        image.set(1, 2, {1, 0, 0.125F, 1});
        Owned<Texture> texture;
        run_frame([&](CommandList& commands) {
            texture = must(upload_image(device(), commands, "picture", image));
        });
        EXPECT_EQ(device().describe(*texture).mips, 3);
        EXPECT_TRUE(testing::images_match(read({*texture}), image, 0));
        EXPECT_THAT(read({*texture, 2}).get(0, 0), is_near(mean_color(image), 4e-3F));
        EXPECT_NEAR(evaluate("Texture2D", *texture, "source.Load(int3(4, 0, 0)), 0, 0, 0")[0],
                    0.25F, 4e-3F);
    }
}

TEST_F(Textures, ABadOrExcessiveDescriptionIsAnError) {
    const auto error = [](TextureDesc desc) {
        desc.name = "sky";
        return error_of(device().create_texture(desc));
    };
    EXPECT_THAT(error({.width = device().info().max_texture_size + 1}),
                HasSubstr("[over-limit]: texture 'sky' is"));
    EXPECT_THAT(error({.kind = TextureKind::Array, .layers = 5000}), HasSubstr("[over-limit]"));
    EXPECT_THAT(error({.kind = TextureKind::Volume,
                       .format = Format::Rgba32Float,
                       .width = 2048,
                       .height = 2048,
                       .depth = 2048}),
                ::testing::AnyOf(HasSubstr("[over-limit]"), HasSubstr("[out-of-memory]")));
    EXPECT_THAT(error({.width = 0}), HasSubstr("[bad-value]"));
    EXPECT_THAT(error({.width = 7, .mips = 4}), HasSubstr("more mips"));
    EXPECT_THAT(error({.kind = TextureKind::Cube}), HasSubstr("6 square layers"));
    EXPECT_THAT(error({.layers = 2}), HasSubstr("neither an array nor a cube"));
    EXPECT_THAT(error({.samples = 4}), HasSubstr("multisampled"));
    EXPECT_THAT(error({.samples = 64, .render_target = true}), HasSubstr("[unsupported]"));
}

}  // namespace
}  // namespace bulti::gpu
