#include "gpu/tracking/objects.h"
#include "io/scene_file.h"
#include "renderer/render_test.h"

#include <set>

namespace bulti::testing {
namespace {

/// Refuses each buffer and each texture the first time that it is asked for.
class GrudgingDevice final : public gpu::Device {
public:
    [[nodiscard]] const gpu::DeviceInfo& info() const override { return real_.info(); }
    [[nodiscard]] gpu::MemoryUse memory_use() const override { return real_.memory_use(); }
    [[nodiscard]] std::uint64_t current_frame() const override { return real_.current_frame(); }
    [[nodiscard]] std::uint64_t completed_frame() const override { return real_.completed_frame(); }
    Result<gpu::Owned<gpu::Buffer>> create_buffer(const gpu::BufferDesc& desc) override {
        BULTI_TRY(allow(desc.name, desc.size));
        return real_.create_buffer(desc);
    }
    Result<gpu::Owned<gpu::Texture>> create_texture(const gpu::TextureDesc& desc) override {
        BULTI_TRY(allow(desc.name, desc.width));
        return real_.create_texture(desc);
    }
    Result<gpu::Owned<gpu::Pipeline>> create_pipeline(
        const gpu::GraphicsPipelineDesc& desc) override {
        return real_.create_pipeline(desc);
    }
    Result<gpu::Owned<gpu::Pipeline>> create_pipeline(
        const gpu::ComputePipelineDesc& desc) override {
        return real_.create_pipeline(desc);
    }
    Result<std::unique_ptr<gpu::PipelineObject>> build_pipeline(
        const gpu::GraphicsPipelineDesc& desc) override {
        return real_.build_pipeline(desc);
    }
    Result<std::unique_ptr<gpu::PipelineObject>> build_pipeline(
        const gpu::ComputePipelineDesc& desc) override {
        return real_.build_pipeline(desc);
    }
    gpu::Owned<gpu::Pipeline> adopt(std::unique_ptr<gpu::PipelineObject> pipeline) override {
        return real_.adopt(std::move(pipeline));
    }
    [[nodiscard]] gpu::CreationCounts creation_counts() const override {
        return real_.creation_counts();
    }
    Result<gpu::Sampler> sampler(const gpu::SamplerDesc& desc) override {
        return real_.sampler(desc);
    }
    [[nodiscard]] gpu::TextureDesc describe(gpu::Texture texture) const override {
        return real_.describe(texture);
    }
    [[nodiscard]] std::span<const std::byte> contents(gpu::Buffer buffer) const override {
        return real_.contents(buffer);
    }
    void refund(gpu::Buffer buffer) override { real_.refund(buffer); }
    void refund(gpu::Texture texture) override { real_.refund(texture); }
    void destroy(gpu::Buffer buffer) override { real_.destroy(buffer); }
    void destroy(gpu::Texture texture) override { real_.destroy(texture); }
    void destroy(gpu::Pipeline pipeline) override { real_.destroy(pipeline); }

private:
    Result<void> allow(std::string_view name, std::uint64_t size) {
        const bool is_new = asked_.emplace(name, size).second;
        return is_new ? fail(Code::OutOfMemory, std::string(name)) : Result<void>();
    }

    gpu::Device& real_ = GpuTest::device();
    std::set<std::pair<std::string, std::uint64_t>> asked_;
};

using Allocations = RenderTest;

TEST_F(Allocations, EachMayFailAndTheNextTryGivesTheSamePicture) {
    const SceneDesc desc = must(io::parse_scene(R"(
        render = { size = [48, 32], time = 0.1, bloom = 0.1, antialias = true, shadow_size = 64 }
        camera = [{ position = [0, 2, 5] }]
        light = [{ type = "directional", shadows = true }]
        object = [{ terrain = {} }, { outline = {}, capture = {} }]
        [[emitter]]
        lit = true
        lifetime = 0.05
        light = {}
        on_death = { emitter = "trails" }
        [[emitter]]
        name = "trails"
        trail = {}
        blend = "additive")"));
    BuiltScene built = must(build_scene(desc));
    GrudgingDevice grudging;
    renderer::Renderer renderer(grudging, shaders());
    int failures = 0;
    for (Result<gpu::Texture> picture = fail(Code::OutOfMemory, ""); !picture; ++failures) {
        ASSERT_EQ(picture.error().front().code, Code::OutOfMemory) << to_string(picture.error());
        ASSERT_LT(failures, 300);
        must(renderer.rewind());
        run_frame([&](gpu::CommandList& commands) {
            picture = renderer.advance(commands, built.scene, effects::flicks_from_seconds(0.1))
                          .and_then([&] { return renderer.render(commands, built.scene, {}); });
        });
    }
    EXPECT_GT(failures, 30);
    must(renderer.rewind());
    EXPECT_EQ(render(renderer, built.scene).bytes, render(desc).bytes);
}

}  // namespace
}  // namespace bulti::testing
