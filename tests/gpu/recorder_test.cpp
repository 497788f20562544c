// What every back end shares: checks on use, lifetimes, and failures that no real device will fake.
#include "gpu/fixture.h"
#include "gpu/null_backend.h"

namespace bulti::gpu {
namespace {

using ::testing::HasSubstr;

ShaderPointer shader_with(Stage stage, std::vector<ShaderBinding> bindings = {}) {
    return std::make_shared<Shader>(Shader{.stage = stage, .bindings = std::move(bindings)});
}

class Recording : public ::testing::Test {
public:
    Recording() {
        // Other tests leave a driver's threads running, so a death test must not just fork.
        GTEST_FLAG_SET(death_test_style, "threadsafe");
    }

    Owned<Pipeline> kernel(std::vector<ShaderBinding> bindings) {
        return must(device.create_pipeline(
            ComputePipelineDesc{"kernel", shader_with(Stage::Compute, std::move(bindings))}));
    }

    Owned<Pipeline> painter(std::vector<ShaderBinding> bindings, Format format = Format::Rgba8) {
        const std::array stages{shader_with(Stage::Vertex, std::move(bindings))};
        return must(
            device.create_pipeline({.name = "painter", .shaders = stages, .targets = {{format}}}));
    }

    NullQueue* queue = new NullQueue;
    std::unique_ptr<Context> context = make_context(std::unique_ptr<Queue>(queue), true);
    Device& device = context->device();
    CommandList& commands = *must(context->begin_frame());
    Owned<Buffer> particles =
        must(device.create_buffer({.name = "particles", .size = 4096, .shader_writable = true}));
    Owned<Texture> scene = must(device.create_texture(
        {.name = "scene", .width = 8, .mips = 4, .render_target = true, .shader_writable = true}));
    RenderPass pass{.name = "forward", .colors = {{{{*scene}}}}};
};

constexpr ShaderBinding kReadBuffer{BindingKind::ReadBuffer, 0, 4};
constexpr ShaderBinding kWriteBuffer{BindingKind::WriteBuffer, 0, 4};
constexpr ShaderBinding kReadTexture{BindingKind::ReadTexture, 1};

TEST_F(Recording, ADestroyedPipelineServesAgainOnlyIfItIsTheSameAndThereWasRoom) {
    const auto builds = [this](auto make) {
        const int before = queue->pipelines_built;
        make();
        return queue->pipelines_built - before;
    };
    const auto plain = [this] { return painter({}); };
    EXPECT_EQ(builds(plain) + builds(plain), 2);
    queue->device().keep_spare_pipelines(2);
    EXPECT_EQ(builds(plain) + builds(plain), 1);
    EXPECT_EQ(builds([&] { return std::array{plain(), plain()}; }), 1);
    EXPECT_EQ(builds([&] { return painter({}, Format::Rgba16Float); }), 1);
    EXPECT_EQ(builds([&] { return painter({kReadBuffer}); }), 1);
    EXPECT_EQ(builds(plain), 1);
}

TEST_F(Recording, ADrawCannotReadWhatIsNotReadable) {
    commands.dispatch({*kernel({kWriteBuffer})}, {.writes = {*particles}});
    commands.begin_render_pass(pass);
    EXPECT_DEATH(commands.draw({*painter({kReadBuffer})}, {.reads = {*particles}}),
                 "'particles' is read in pass 'forward', but is still written by a shader");
    EXPECT_DEATH(commands.draw({.pipeline = *painter({}), .indirect = {*particles}}, {}),
                 "'particles' is read in pass 'forward'");
}

TEST_F(Recording, ATargetCannotBeReadWhileItIsBound) {
    pass.reads[0] = *scene;
    EXPECT_DEATH(commands.begin_render_pass(pass), "'scene' is both a colour target and read");
    pass.reads[0] = TextureView{*scene, 1};
    commands.begin_render_pass(pass);
    EXPECT_DEATH(commands.draw({*painter({kReadTexture})}, {.reads = {{{}, *scene}}}),
                 "'scene' is read in pass 'forward', but is still a colour target");
}

TEST_F(Recording, ABindingMustSuitItsRegister) {
    const auto dispatch = [&](const ShaderBinding& binding, const Resource& resource) {
        commands.dispatch({*kernel({binding})},
                          {.reads = {resource, resource}, .writes = {resource}});
    };
    const auto fixed = must(device.create_buffer({.name = "fixed"}));
    EXPECT_DEATH(dispatch(kReadBuffer, {}), "pipeline 'kernel' needs a buffer at t0");
    EXPECT_DEATH(dispatch(kReadTexture, *particles), "needs a texture at t1");
    EXPECT_DEATH(dispatch({BindingKind::SamplerState, 2}, {}), "needs a sampler at s2");
    EXPECT_DEATH(dispatch(kReadBuffer, BufferView{*particles, 16}),
                 "'particles'.*misaligned offset 16");
    EXPECT_DEATH(dispatch({BindingKind::ReadBuffer, 0, 12}, BufferView{*particles, 256, 0, 12}),
                 "misaligned");
    EXPECT_DEATH(dispatch({BindingKind::ReadBuffer, 0, 12}, *particles),
                 "stride of 4 where the shader's is 12");
    EXPECT_DEATH(dispatch(kReadBuffer, BufferView{*particles, 256, 4096}),
                 "past the 4096 bytes of 'particles'");
    EXPECT_DEATH(dispatch(kWriteBuffer, *fixed), "'fixed'.*is not shader_writable");
    EXPECT_DEATH(dispatch({BindingKind::ReadTexture, 0, 0, TextureKind::Cube}, *scene),
                 "'scene'.*not the kind");
}

TEST_F(Recording, OtherMisuseIsCaught) {
    EXPECT_DEATH(commands.dispatch({.pipeline = *kernel({kWriteBuffer}), .indirect = {*particles}},
                                   {.writes = {*particles}}),
                 "'particles' is both read and written by a shader");
    const Buffer stale = *must(device.create_buffer({}));
    EXPECT_DEATH(commands.clear({stale}), "a buffer handle is stale");
    commands.begin_render_pass(pass);
    EXPECT_DEATH(commands.clear({*particles}), "a clear comes inside render pass 'forward'");
    EXPECT_DEATH(commands.draw({*painter({}, Format::Bgra8)}, {}), "not made for the targets");
}

TEST_F(Recording, ACommandsBarriersComeInOneCallAndReadsNeedNone) {
    const auto both = kernel({kWriteBuffer, kReadTexture});
    const auto reader = kernel({kReadTexture});
    const Bindings bindings{.reads = {{{}, *scene}}, .writes = {*particles}};
    commands.dispatch({*both}, bindings);
    EXPECT_EQ(queue->barrier_calls, 1);
    EXPECT_EQ(queue->barrier_count, 2);  // One of them covers all four mips.
    commands.dispatch({*reader}, bindings);
    EXPECT_EQ(queue->barrier_calls, 1);
    commands.dispatch({*both}, bindings);
    EXPECT_EQ(queue->barrier_count, 3);
}

TEST_F(Recording, NothingIsFreedOrReusedBeforeItsFrameCompletes) {
    queue->slow = true;
    const BufferView first = commands.stage_constants(1);
    commands.clear({*particles});
    particles = {};
    must(context->submit());
    must(context->begin_frame());
    EXPECT_NE(commands.stage_constants(2).buffer, first.buffer);
    EXPECT_EQ(queue->live_buffers, 3);
    EXPECT_EQ(queue->waits, 0);

    must(context->submit());
    must(context->begin_frame());
    EXPECT_EQ(queue->waits, 1);
    EXPECT_EQ(commands.stage_constants(3).buffer, first.buffer);
    EXPECT_EQ(queue->live_buffers, 2);
}

TEST_F(Recording, RunningOutOfMemoryLeavesOutTheRestOfTheFrame) {
    const auto pipeline = painter({{BindingKind::Constants}});
    commands.clear({*particles});
    commands.begin_render_pass(pass);
    queue->out_of_memory = true;
    commands.draw({*pipeline}, {.constants = {commands.stage_constants(1)}});
    queue->out_of_memory = false;
    commands.end_render_pass();
    commands.clear({*particles});
    EXPECT_EQ(queue->commands, 1);
    EXPECT_THAT(error_of(context->submit()), HasSubstr("[out-of-memory]"));

    must(context->begin_frame())->clear({*particles});
    EXPECT_EQ(queue->commands, 2);
    EXPECT_TRUE(context->submit().has_value());
}

TEST_F(Recording, ALostDeviceFailsEveryLaterCall) {
    must(context->submit());
    queue->lost = true;
    EXPECT_THAT(error_of(context->wait_idle()), HasSubstr("[device-lost]"));
    queue->lost = false;
    EXPECT_THAT(error_of(context->begin_frame()), HasSubstr("[device-lost]"));
    EXPECT_THAT(error_of(context->submit()), HasSubstr("[device-lost]"));
    EXPECT_THAT(error_of(read_buffer(*context, {*particles, 0, 4})), HasSubstr("[device-lost]"));
}

TEST_F(Recording, AStageOrStateThatTheDeviceLacksIsAnError) {
    const std::array stages{shader_with(Stage::Vertex), shader_with(Stage::Geometry)};
    const auto vertex = std::span(stages).first(1);
    EXPECT_THAT(error_of(device.create_pipeline({.name = "quads", .shaders = stages})),
                HasSubstr("[unsupported]: pipeline 'quads' needs geometry shaders"));
    EXPECT_THAT(error_of(device.create_pipeline({.shaders = vertex, .wireframe = true})),
                HasSubstr("needs wireframe"));
    EXPECT_THAT(error_of(device.create_pipeline({.shaders = vertex, .depth_clamp = true})),
                HasSubstr("needs depth clamp"));
}

}  // namespace
}  // namespace bulti::gpu
