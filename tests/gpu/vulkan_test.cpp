// What only Vulkan has: its validation layer, its loader, and running inside a host's frame.
#include "gpu/fixture.h"
#include "gpu/vulkan/instance.h"
#include "gpu/vulkan/resources.h"
#include "gpu/vulkan/wrapped_device.h"

#include <bit>
#include <cstdlib>

namespace bulti::gpu::vulkan {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::HasSubstr;

class Vulkan : public DeviceTest {
protected:
    void SetUp() override {
        GTEST_FLAG_SET(death_test_style, "threadsafe");
        if (api() != Api::Vulkan) {
            GTEST_SKIP() << "another API is under test";
        }
    }

    /// To get behind the tracker's back, and make it leave out a barrier.
    static TrackedDevice& tracked() { return static_cast<TrackedDevice&>(device()); }
};

TEST_F(Vulkan, ValidationReportsAMissingBufferBarrierByName) {
    const auto pipeline = compute_pipeline(R"(
        RWStructuredBuffer<uint> output : register(u0);
        [numthreads(1, 1, 1)] void compute() { output[0] = 1; })");
    const auto written = writable_buffer<std::uint32_t>(1, "live particles");
    const auto copy = writable_buffer<std::uint32_t>(1);
    run_frame([&](CommandList& commands) {
        commands.dispatch({*pipeline}, {.writes = {*written}});
        tracked().resolve(BufferView{*written}).buffer->state.access = Access::Readable;
        commands.copy({*copy}, BufferView{*written});
    });
    EXPECT_THAT(take_validation_messages(),
                Contains(AllOf(HasSubstr("READ_AFTER_WRITE"), HasSubstr("live particles"))));
}

TEST_F(Vulkan, ValidationFollowsRenderTargets) {
    const auto target = color_target();
    const RenderPass pass{.colors = {{{{*target}, Load::Clear}}}};
    run_frame([&](CommandList& commands) {
        commands.begin_render_pass(pass);
        commands.end_render_pass();
        tracked().resolve(TextureView{*target}).texture->states[0].access = Access::Undefined;
        commands.begin_render_pass(pass);
        commands.end_render_pass();
    });
    EXPECT_THAT(take_validation_messages(),
                Contains(AllOf(HasSubstr("WRITE_AFTER_WRITE"), HasSubstr("[colour]"))));
}

void set_environment(const char* name, const char* value) {
#ifdef _WIN32
    _putenv_s(name, value);
#else
    setenv(name, value, 1);
#endif
}

[[noreturn]] void open_context_and_exit() {
    std::fputs(error_of(open_context({})).c_str(), stderr);
    std::_Exit(0);
}

TEST_F(Vulkan, OpeningADevicePrintsNothing) {
    EXPECT_EXIT(open_context_and_exit(), ::testing::ExitedWithCode(0), "^no error$");
}

TEST_F(Vulkan, NoDriverIsAnErrorWithAHint) {
    const auto without_drivers = [] {
        set_environment("VK_DRIVER_FILES", "absent.json");
        set_environment("VK_ICD_FILENAMES", "absent.json");
        open_context_and_exit();
    };
    EXPECT_EXIT(without_drivers(), ::testing::ExitedWithCode(0),
                "^error.no-device.*\n  hint: install a Vulkan driver");
}

/// An engine with its own device, on which no optional feature is enabled, and its own frame.
class Engine {
public:
    explicit Engine(std::uint32_t api_version, void* more_features = nullptr)
        : instance(must(Instance::create([](std::string_view message) { ADD_FAILURE() << message; },
                                         api_version))) {
        Adapter adapter = must(instance->adapters())[0];
        adapter.host.features = {};
        adapter.host.scalar_block_layout = false;
        bulti = must(WrappedDevice::create(must(instance->open(adapter, more_features))));
        const NativeDevice& vk = bulti->native();
        vk.vkGetDeviceQueue(vk.host.device, adapter.queue_family, 0, &queue_);
        pool_ = must(
            vk.create(vk.vkCreateCommandPool, vk.vkDestroyCommandPool,
                      VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                              .queueFamilyIndex = adapter.queue_family},
                      "create a pool"));
        const VkCommandBufferAllocateInfo allocation{
            .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
            .commandPool = *pool_,
            .commandBufferCount = 1};
        vk.vkAllocateCommandBuffers(vk.host.device, &allocation, &commands);
        const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
        vk.vkBeginCommandBuffer(commands, &begin);
        bulti->device().set_frames(kFrame, kFrame - 3);
    }

    void record(const std::function<void(CommandList&)>& run,
                const RecordingOptions& options = {}) const {
        bulti->attach(commands);
        bulti->recorder().begin(options);
        run(bulti->recorder());
        must(bulti->recorder().end());
    }

    void finish_frame() {
        const NativeDevice& vk = bulti->native();
        vk.vkEndCommandBuffer(commands);
        const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                  .commandBufferCount = 1,
                                  .pCommandBuffers = &commands};
        vk.vkQueueSubmit(queue_, 1, &submit, VK_NULL_HANDLE);
        vk.vkDeviceWaitIdle(vk.host.device);
        bulti->device().set_frames(kFrame + 1, kFrame);
    }

    template <typename Function>
    Function find(const char* name) const {
        const NativeDevice& vk = bulti->native();
        return reinterpret_cast<Function>(vk.vkGetDeviceProcAddr(vk.host.device, name));
    }

    std::unique_ptr<Instance> instance;
    std::unique_ptr<WrappedDevice> bulti;
    VkCommandBuffer commands = VK_NULL_HANDLE;

private:
    static constexpr std::uint64_t kFrame = 5000;

    Unique<VkCommandPool> pool_;
    VkQueue queue_ = VK_NULL_HANDLE;
};

constexpr VkRect2D kArea{.extent = {kSize, kSize}};

/// The engine clears its own image. Bulti computes a colour, adds it inside the engine's pass, and
/// then reads the image, which it has on loan. Returns the first pixel.
glm::vec4 draw_in_host_pass(Engine& engine, const TargetLayout& layout,
                            const std::function<void(VkImageView)>& begin_pass,
                            const std::function<void()>& end_pass) {
    Device& device = engine.bulti->device();
    const std::string source = std::string(kFullScreen) + R"(
        RWStructuredBuffer<float4> output : register(u0);
        StructuredBuffer<float4> input : register(t0);
        [numthreads(1, 1, 1)] void compute() { output[0] = float4(1, 2, 3, 4); }
        float4 pixel() : SV_Target { return input[0]; })";
    const auto kernel = DeviceTest::compute_pipeline(source, device);
    const auto painter = DeviceTest::graphics_pipeline(
        source, {.blend = Blend::Additive, .targets = layout}, {}, device);
    const auto color = must(device.create_buffer({.stride = 16, .shader_writable = true}));
    const auto readback = must(device.create_buffer({.size = 4096, .memory = Memory::Readback}));

    // The engine's image. Only its handles are used once it has been cleared.
    const TextureDesc desc{
        .format = layout.colors[0], .width = kSize, .height = kSize, .render_target = true};
    const auto owner = must(device.create_texture(desc));
    const TextureRange image = engine.bulti->device().resolve(TextureView{*owner});
    engine.record([&](CommandList& commands) {
        commands.begin_render_pass({.colors = {{{{*owner}, Load::Clear, glm::vec4(0.5F)}}}});
        commands.end_render_pass();
    });
    const HostTexture loan{handle_of(image.texture), desc, Access::ColorTarget};

    // Twice, since the second pass is valid only if the image came back as it was lent.
    for (int round = 0; round < 2; ++round) {
        engine.record([&](CommandList& commands) {
            commands.dispatch({*kernel}, {.writes = {*color}});
            commands.make_readable(*color);
        });
        begin_pass(must(
            view_of(engine.bulti->native(), image, TextureKind::Flat, VK_IMAGE_ASPECT_COLOR_BIT)));
        engine.record(
            [&](CommandList& commands) { commands.draw({*painter, 3}, {.reads = {*color}}); },
            {.inside = HostPass{layout, {0, 0, kSize, kSize}}});
        end_pass();
        engine.record([&](CommandList& commands) {
            const auto lent = must(engine.bulti->wrap(loan));
            commands.copy(*readback, Subresource{*lent});
        });
    }
    engine.finish_frame();
    glm::vec4 pixel;
    std::memcpy(&pixel[0], device.contents(*readback).data(), sizeof(pixel));
    return pixel;
}

TEST_F(Vulkan, DrawsInAHostsClassicPassWithVersionOnePointOne) {
    Engine engine(VK_API_VERSION_1_1);
    const NativeDevice& vk = engine.bulti->native();
    constexpr VkImageLayout kLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    const VkAttachmentDescription attachment{.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                                             .samples = VK_SAMPLE_COUNT_1_BIT,
                                             .initialLayout = kLayout,
                                             .finalLayout = kLayout};
    const VkAttachmentReference reference{0, kLayout};
    // The dependency makes it incompatible with any pass of Bulti's own.
    const VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &reference};
    const VkSubpassDependency dependency{VK_SUBPASS_EXTERNAL, 0, VK_PIPELINE_STAGE_TRANSFER_BIT,
                                         VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT};
    const VkRenderPassCreateInfo pass_info{VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                           nullptr,
                                           0,
                                           1,
                                           &attachment,
                                           1,
                                           &subpass,
                                           1,
                                           &dependency};
    const auto pass =
        must(vk.create(vk.vkCreateRenderPass, vk.vkDestroyRenderPass, pass_info, "create a pass"));
    std::vector<Unique<VkFramebuffer>> framebuffers;
    const auto begin_pass = [&](VkImageView view) {
        const VkFramebufferCreateInfo info{VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                           nullptr,
                                           0,
                                           *pass,
                                           1,
                                           &view,
                                           kSize,
                                           kSize,
                                           1};
        framebuffers.push_back(must(vk.create(vk.vkCreateFramebuffer, vk.vkDestroyFramebuffer, info,
                                              "create a framebuffer")));
        const VkRenderPassBeginInfo begin{VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO, nullptr, *pass,
                                          *framebuffers.back(), kArea};
        vk.vkCmdBeginRenderPass(engine.commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    };
    const TargetLayout layout{.colors = {Format::Rgba32Float},
                              .host_render_pass = std::bit_cast<std::uint64_t>(*pass)};
    EXPECT_EQ(draw_in_host_pass(engine, layout, begin_pass,
                                [&] { vk.vkCmdEndRenderPass(engine.commands); }),
              glm::vec4(2.5F, 4.5F, 6.5F, 8.5F));
}

TEST_F(Vulkan, DrawsInAHostsDynamicRendering) {
    VkPhysicalDeviceDynamicRenderingFeatures feature{
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
        .dynamicRendering = VK_TRUE};
    Engine engine(VK_API_VERSION_1_3, &feature);
    const auto begin_pass = [&](VkImageView view) {
        const VkRenderingAttachmentInfo attachment{
            .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
            .imageView = view,
            .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
        const VkRenderingInfo info{.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                   .renderArea = kArea,
                                   .layerCount = 1,
                                   .colorAttachmentCount = 1,
                                   .pColorAttachments = &attachment};
        engine.find<PFN_vkCmdBeginRendering>("vkCmdBeginRendering")(engine.commands, &info);
    };
    const auto end_pass = [&] {
        engine.find<PFN_vkCmdEndRendering>("vkCmdEndRendering")(engine.commands);
    };
    const TargetLayout layout{.colors = {Format::Rgba32Float}, .host_dynamic_rendering = true};
    EXPECT_EQ(draw_in_host_pass(engine, layout, begin_pass, end_pass),
              glm::vec4(2.5F, 4.5F, 6.5F, 8.5F));
}

TEST_F(Vulkan, AFeatureThatTheHostLeftOffIsNamed) {
    const Engine engine(VK_API_VERSION_1_1);
    const auto error = [&](const std::string& output, const std::string& index) {
        const auto shader =
            must(compile(output + " output : register(u0);\n" +
                             "[numthreads(1, 1, 1)] void compute() { output[" + index + "] = 1; }",
                         Stage::Compute));
        return error_of(
            engine.bulti->device().create_pipeline(ComputePipelineDesc{"fill", shader}));
    };
    EXPECT_THAT(error("RWStructuredBuffer<float3>", "1"),
                HasSubstr("'fill' needs the Vulkan feature scalarBlockLayout"));
    EXPECT_THAT(error("RWTexture2D<float4>", "uint2(0, 0)"),
                HasSubstr("shaderStorageImageWriteWithoutFormat"));
    EXPECT_THAT(error_of(WrappedDevice::create({})), HasSubstr("not fully described"));
}

}  // namespace
}  // namespace bulti::gpu::vulkan
