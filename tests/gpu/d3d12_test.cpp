// What only Direct3D 12 has: a host's device, heaps and textures, a Win32 window, and its errors.
#include "gpu/d3d12/instance.h"
#include "gpu/d3d12/timeline.h"
#include "gpu/d3d12/wrapped_device.h"
#include "gpu/fixture.h"

#include <fmt/format.h>

namespace bulti::gpu::d3d12 {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

constexpr std::string_view kAddRed = R"(
Texture2D picture : register(t0);
SamplerState taps : register(s0);
RWStructuredBuffer<float> total : register(u0);
[numthreads(1, 1, 1)] void compute() { total[0] += picture.SampleLevel(taps, 0.5, 0).r; }
)";

class Direct3D : public DeviceTest {
protected:
    void SetUp() override {
        if (api() != Api::D3d12) {
            GTEST_SKIP() << "another API is under test";
        }
    }
};

/// An engine with a device, heaps, a queue and a command list of its own.
class Direct3DHost : public Direct3D {
protected:
    static constexpr std::uint32_t kHeapSize = 64;

    void SetUp() override {
        Direct3D::SetUp();
        context();  // The first Instance starts the debug layer.
        native = must(NativeDevice::load(
            {.device = must(must(Instance::create({}))->adapters())[0].device.Get()}));
        must(timeline.start());
        views = heap(D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV);
        samplers = heap(D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER);
        native->CreateCommandAllocator(D3D12_COMMAND_LIST_TYPE_DIRECT,
                                       IID_PPV_ARGS(allocator.GetAddressOf()));
        native->CreateCommandList(0, D3D12_COMMAND_LIST_TYPE_DIRECT, allocator.Get(), nullptr,
                                  IID_PPV_ARGS(list.GetAddressOf()));
    }

    DescriptorSpan heap(D3D12_DESCRIPTOR_HEAP_TYPE type) {
        return must(DescriptorSpan::create(native, type, {.count = kHeapSize}));
    }

    Result<std::unique_ptr<WrappedDevice>> attach(DescriptorRange lent_views,
                                                  DescriptorRange lent_samplers = {}) const {
        return WrappedDevice::create(
            {.device = native.device.Get(),
             .views = lent_views,
             .samplers = lent_samplers,
             .on_validation_message = [](std::string_view text) { ADD_FAILURE() << text; }});
    }

    /// A target of one pixel, cleared by the host and left in RENDER_TARGET.
    ComPtr<ID3D12Resource> cleared_target(float red) {
        const D3D12_RESOURCE_DESC desc{.Dimension = D3D12_RESOURCE_DIMENSION_TEXTURE2D,
                                       .Width = 1,
                                       .Height = 1,
                                       .DepthOrArraySize = 1,
                                       .MipLevels = 1,
                                       .Format = DXGI_FORMAT_R16G16B16A16_FLOAT,
                                       .SampleDesc = {1, 0},
                                       .Flags = D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET};
        ComPtr<ID3D12Resource> target =
            must(MemoryAllocator(native).create("host's", desc, Memory::Device, kRenderTarget))
                .resource;
        target_view = heap(D3D12_DESCRIPTOR_HEAP_TYPE_RTV);
        native->CreateRenderTargetView(target.Get(), nullptr, target_view.cpu(0));
        const std::array<float, 4> color{red, 0, 0, 1};
        list->ClearRenderTargetView(target_view.cpu(0), color.data(), 0, nullptr);
        return target;
    }

    Result<void> record(WrappedDevice& bulti, const std::function<void(CommandList&)>& commands,
                        const RecordingOptions& options = {}) {
        bulti.attach(list.Get());
        bulti.recorder().begin(options);
        commands(bulti.recorder());
        return bulti.recorder().end();
    }

    void finish_frame(WrappedDevice& bulti) {
        must(check(list->Close(), "close"));
        ID3D12CommandList* const lists = list.Get();
        timeline.queue().ExecuteCommandLists(1, &lists);
        must(timeline.drain());
        list->Reset(allocator.Get(), nullptr);
        const std::uint64_t frame = bulti.device().current_frame();
        bulti.device().set_frames(frame + 1, frame);
    }

    NativeDevice native;
    Timeline timeline{native};
    DescriptorSpan views;
    DescriptorSpan samplers;
    DescriptorSpan target_view;
    ComPtr<ID3D12CommandAllocator> allocator;
    ComPtr<ID3D12GraphicsCommandList> list;
};

TEST_F(Direct3DHost, LendsDescriptorsAPassAndATextureInAnyState) {
    const TextureDesc target_desc{.format = Format::Rgba16Float, .render_target = true};
    const auto bulti = must(attach({views.heap.Get(), 40, 7}, {samplers.heap.Get(), 9, 1}));
    Device& on = bulti->device();
    const ComPtr<ID3D12Resource> target = cleared_target(2);
    const auto picture =
        must(bulti->wrap({target.Get(), target_desc, D3D12_RESOURCE_STATE_RENDER_TARGET}));
    const auto kernel = compute_pipeline(kAddRed, on);
    const auto painter =
        graphics_pipeline(std::string(kFullScreen) + "float4 pixel() : SV_Target { return 1; }",
                          {.blend = Blend::Additive, .targets = {{target_desc.format}}}, {}, on);
    const auto total = must(on.create_buffer({.shader_writable = true}));
    const auto result = must(on.create_buffer({.memory = Memory::Readback}));
    const auto add = [&](CommandList& commands) {
        commands.dispatch(
            {*kernel},
            {.reads = {*picture}, .writes = {*total}, .samplers = {must(on.sampler({}))}});
    };
    must(record(*bulti, [&](CommandList& commands) { commands.clear({*total}); }));
    // Each frame takes 4 of the 7 descriptors, and the host's pass adds 1 to its target.
    for (int frame = 0; frame < 3; ++frame) {
        must(record(*bulti, add));
        const D3D12_CPU_DESCRIPTOR_HANDLE view = target_view.cpu(0);
        list->OMSetRenderTargets(1, &view, FALSE, nullptr);
        must(record(*bulti, [&](CommandList& commands) { commands.draw({*painter, 3}, {}); },
                    {.inside = HostPass{{{target_desc.format}}, {0, 0, 1, 1}}}));
        must(record(*bulti, add));
        must(record(*bulti, [&](CommandList& commands) { commands.copy({*result}, {*total}); }));
        finish_frame(*bulti);
    }
    float sum = 0;
    std::memcpy(&sum, on.contents(*result).data(), sizeof(sum));
    EXPECT_EQ(sum, (2 + 3) + (3 + 4) + (4 + 5));

    const auto too_many = record(*bulti, [&](CommandList& commands) {
        for (int count = 0; count < 4; ++count) {
            add(commands);
        }
    });
    EXPECT_THAT(error_of(too_many),
                AllOf(HasSubstr("[over-limit]"), HasSubstr("7 descriptors lent")));
    EXPECT_THAT(error_of(on.sampler({.filter = Filter::Nearest})), HasSubstr("lend Bulti more"));
    finish_frame(*bulti);
}

TEST_F(Direct3DHost, WhatIsLentWronglyIsRefused) {
    EXPECT_THAT(error_of(WrappedDevice::create({})), HasSubstr("device is null"));
    EXPECT_THAT(error_of(attach({samplers.heap.Get(), 0, 8})),
                HasSubstr("not a shader-visible heap"));
    EXPECT_THAT(error_of(attach({views.heap.Get(), 60, 5})), HasSubstr("in a heap of 64"));
    EXPECT_THAT(error_of(attach({views.heap.Get(), 0, 0})), HasSubstr("not empty"));
    const auto bulti = must(attach({views.heap.Get(), 0, kHeapSize}));
    const ComPtr<ID3D12Resource> target = cleared_target(0);
    EXPECT_THAT(error_of(bulti->wrap({})), HasSubstr("has no resource"));
    EXPECT_THAT(error_of(bulti->wrap({target.Get(), {.width = 2}})), HasSubstr("is 1 x 1 x 1"));
    EXPECT_THAT(error_of(bulti->wrap({target.Get(), {.shader_writable = true}})),
                HasSubstr("does not allow the writes"));
    finish_frame(*bulti);
}

TEST_F(Direct3D, AFrameMayFillSeveralHeapsOfOurOwn) {
    constexpr std::uint32_t kDispatches = 1200;
    std::string source = "RWStructuredBuffer<uint> total : register(u0);\n";
    std::string sum;
    for (std::uint32_t slot = 0; slot < kMaxReadSlots; ++slot) {
        const std::string name = "t" + std::to_string(slot);
        source += fmt::format("StructuredBuffer<uint> in_{0} : register({0});\n", name);
        sum += " + in_" + name + "[0]";
    }
    const auto kernel = compute_pipeline(
        source + "[numthreads(1, 1, 1)] void compute() { total[0] = total[0]" + sum + "; }");
    const auto total = buffer_of<std::uint32_t>({0});
    run_frame([&](CommandList& commands) {
        Bindings bindings{.writes = {*total}};
        for (std::uint32_t step = 1; step <= kDispatches; ++step) {
            bindings.reads.fill(commands.stage_array<std::uint32_t>({&step, 1}));
            commands.dispatch({*kernel}, bindings);
        }
    });
    EXPECT_EQ(read<std::uint32_t>(*total, 1)[0],
              kMaxReadSlots * kDispatches * (kDispatches + 1) / 2);
}

TEST_F(Direct3D, ARemovedDeviceIsLostAndSaysWhy) {
    EXPECT_THAT(error_of(check(DXGI_ERROR_DEVICE_HUNG, "finish a frame")),
                AllOf(HasSubstr("[device-lost]: cannot finish a frame"), HasSubstr("took too long"),
                      HasSubstr("0x887A0006")));
    EXPECT_THAT(error_of(check(DXGI_ERROR_DEVICE_REMOVED, "map", "pool")),
                HasSubstr("[device-lost]"));
    EXPECT_THAT(error_of(check(E_OUTOFMEMORY, "create", "pool")),
                HasSubstr("[out-of-memory]: cannot create 'pool'"));
    EXPECT_THAT(error_of(check(E_INVALIDARG, "create", "pool")), HasSubstr("[device-error]"));
}

TEST_F(Direct3D, ASwapChainShowsFramesAndFollowsItsWindow) {
    const HWND window = CreateWindowExW(0, L"STATIC", L"", WS_POPUP | WS_VISIBLE, 0, 0, 64, 48,
                                        nullptr, nullptr, nullptr, nullptr);
    EXPECT_THAT(error_of(context().create_swap_chain({WindowSystem::Win32})),
                HasSubstr("open Win32"));
    {
        const auto chain = must(context().create_swap_chain(
            {WindowSystem::Win32, nullptr, reinterpret_cast<std::uintptr_t>(window)}));
        const auto show = [&](const glm::ivec2& size, const glm::vec4& color) {
            SetWindowPos(window, HWND_TOPMOST, 0, 0, size.x, size.y, 0);
            for (int frame = 0; frame < 5; ++frame) {
                run_frame([&](CommandList& commands) {
                    const Texture target = must(chain->acquire(size));
                    EXPECT_EQ(device().describe(target).width, size.x);
                    commands.begin_render_pass({.colors = {{{{target}, Load::Clear, color}}}});
                    commands.end_render_pass();
                });
            }
        };
        // Presenting is asynchronous, so the screen is watched for a while.
        const auto appears = [](const glm::ivec2& place, COLORREF wanted) {
            bool found = false;
            const HDC screen = GetDC(nullptr);
            for (int tries = 0; tries < 200 && !found; ++tries) {
                Sleep(10);
                found = GetPixel(screen, place.x, place.y) == wanted;
            }
            ReleaseDC(nullptr, screen);
            return found;
        };
        show({64, 48}, {1, 0.2F, 0, 1});
        EXPECT_TRUE(appears({60, 40}, RGB(255, 51, 0)));
        run_frame([&](CommandList&) { EXPECT_FALSE(must(chain->acquire({0, 0}))); });
        chain->set_vsync(false);
        show({100, 80}, {0, 0.4F, 1, 1});
        EXPECT_TRUE(appears({95, 75}, RGB(0, 102, 255)));
    }
    DestroyWindow(window);
}

}  // namespace
}  // namespace bulti::gpu::d3d12
