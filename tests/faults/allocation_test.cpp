#include "io/scene_file.h"
#include "renderer/render_test.h"
#include "support/forwarding_device.h"

#include <set>

namespace bulti::testing {
namespace {

/// Refuses each buffer and each texture the first time that it is asked for.
class GrudgingDevice final : public ForwardingDevice {
public:
    Result<gpu::Owned<gpu::Buffer>> create_buffer(const gpu::BufferDesc& desc) override {
        BULTI_TRY(allow(desc.name, desc.size));
        return ForwardingDevice::create_buffer(desc);
    }
    Result<gpu::Owned<gpu::Texture>> create_texture(const gpu::TextureDesc& desc) override {
        BULTI_TRY(allow(desc.name, desc.width));
        return ForwardingDevice::create_texture(desc);
    }

private:
    Result<void> allow(std::string_view name, std::uint64_t size) {
        const bool is_new = asked_.emplace(name, size).second;
        return is_new ? fail(Code::OutOfMemory, std::string(name)) : Result<void>();
    }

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
