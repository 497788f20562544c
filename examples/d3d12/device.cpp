// The engine's window, device, targets and pipeline.
#include "courtyard_source.h"
#include "engine.h"

#include <d3dcompiler.h>

namespace {

LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM first, LPARAM second) {
    if (message == WM_CLOSE) {
        PostQuitMessage(0);
        return 0;
    }
    return DefWindowProcW(window, message, first, second);
}

HWND open_window() {
    const WNDCLASSW type{.lpfnWndProc = handle_message,
                         .hInstance = GetModuleHandleW(nullptr),
                         .hCursor = LoadCursor(nullptr, IDC_ARROW),
                         .lpszClassName = L"Example"};
    RegisterClassW(&type);
    constexpr DWORD kStyle = WS_CAPTION | WS_SYSMENU | WS_VISIBLE;
    RECT outer{0, 0, PICTURE_WIDTH, PICTURE_HEIGHT};
    AdjustWindowRect(&outer, kStyle, FALSE);
    HWND window = CreateWindowW(type.lpszClassName, L"Bulti in Direct3D 12", kStyle, CW_USEDEFAULT,
                                CW_USEDEFAULT, outer.right - outer.left, outer.bottom - outer.top,
                                nullptr, nullptr, type.hInstance, nullptr);
    require(window != nullptr, "cannot open a window");
    return window;
}

ComPtr<ID3DBlob> compile(const char* entry, const char* profile) {
    ComPtr<ID3DBlob> code;
    ComPtr<ID3DBlob> errors;
    const HRESULT result =
        D3DCompile(kCourtyardSource, sizeof(kCourtyardSource) - 1, "courtyard.hlsl", nullptr,
                   nullptr, entry, profile, 0, 0, &code, &errors);
    require(SUCCEEDED(result),
            errors ? static_cast<const char*>(errors->GetBufferPointer()) : "D3DCompile");
    return code;
}

}  // namespace

Engine::Engine(UINT spare_views, UINT spare_samplers) {
    CHECK(D3D12CreateDevice(nullptr, D3D_FEATURE_LEVEL_11_0, IID_PPV_ARGS(&device)));
    const D3D12_COMMAND_QUEUE_DESC queue{.Type = D3D12_COMMAND_LIST_TYPE_DIRECT};
    CHECK(device->CreateCommandQueue(&queue, IID_PPV_ARGS(&queue_)));
    CHECK(device->CreateFence(0, D3D12_FENCE_FLAG_NONE, IID_PPV_ARGS(&fence_)));
    for (ComPtr<ID3D12CommandAllocator>& allocator : allocators_) {
        CHECK(device->CreateCommandAllocator(queue.Type, IID_PPV_ARGS(&allocator)));
    }
    CHECK(device->CreateCommandList(0, queue.Type, allocators_[0].Get(), nullptr,
                                    IID_PPV_ARGS(&commands)));
    CHECK(commands->Close());
    views = create_heap(D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV, spare_views);
    samplers = create_heap(D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER, spare_samplers);
    create_swap_chain();
    create_depth();
    create_pipeline();
}

ComPtr<ID3D12DescriptorHeap> Engine::create_heap(D3D12_DESCRIPTOR_HEAP_TYPE type,
                                                 UINT count) const {
    const bool for_targets =
        type == D3D12_DESCRIPTOR_HEAP_TYPE_RTV || type == D3D12_DESCRIPTOR_HEAP_TYPE_DSV;
    const D3D12_DESCRIPTOR_HEAP_DESC desc{
        type, count,
        for_targets ? D3D12_DESCRIPTOR_HEAP_FLAG_NONE : D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE};
    ComPtr<ID3D12DescriptorHeap> heap;
    CHECK(device->CreateDescriptorHeap(&desc, IID_PPV_ARGS(&heap)));
    return heap;
}

D3D12_CPU_DESCRIPTOR_HANDLE Engine::descriptor(ID3D12DescriptorHeap& heap, UINT index) const {
    const SIZE_T stride = device->GetDescriptorHandleIncrementSize(heap.GetDesc().Type);
    return {heap.GetCPUDescriptorHandleForHeapStart().ptr + index * stride};
}

void Engine::create_swap_chain() {
    ComPtr<IDXGIFactory4> factory;
    CHECK(CreateDXGIFactory1(IID_PPV_ARGS(&factory)));
    // A flip-model swap chain cannot be sRGB itself, but its views can.
    const DXGI_SWAP_CHAIN_DESC1 desc{.Width = PICTURE_WIDTH,
                                     .Height = PICTURE_HEIGHT,
                                     .Format = DXGI_FORMAT_R8G8B8A8_UNORM,
                                     .SampleDesc = {1, 0},
                                     .BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT,
                                     .BufferCount = kFramesInFlight,
                                     .SwapEffect = DXGI_SWAP_EFFECT_FLIP_DISCARD};
    ComPtr<IDXGISwapChain1> created;
    CHECK(factory->CreateSwapChainForHwnd(queue_.Get(), open_window(), &desc, nullptr, nullptr,
                                          &created));
    CHECK(created.As(&swap_chain_));
    color_views_ = create_heap(D3D12_DESCRIPTOR_HEAP_TYPE_RTV, kFramesInFlight);
    const D3D12_RENDER_TARGET_VIEW_DESC view{kColorFormat, D3D12_RTV_DIMENSION_TEXTURE2D};
    for (UINT index = 0; index < kFramesInFlight; ++index) {
        CHECK(swap_chain_->GetBuffer(index, IID_PPV_ARGS(&back_buffers_[index])));
        device->CreateRenderTargetView(back_buffers_[index].Get(), &view,
                                       descriptor(*color_views_.Get(), index));
    }
}

void Engine::create_depth() {
    const D3D12_HEAP_PROPERTIES heap{.Type = D3D12_HEAP_TYPE_DEFAULT};
    // Typeless, so that shaders can read it too.
    const D3D12_RESOURCE_DESC desc{.Dimension = D3D12_RESOURCE_DIMENSION_TEXTURE2D,
                                   .Width = PICTURE_WIDTH,
                                   .Height = PICTURE_HEIGHT,
                                   .DepthOrArraySize = 1,
                                   .MipLevels = 1,
                                   .Format = DXGI_FORMAT_R32_TYPELESS,
                                   .SampleDesc = {1, 0},
                                   .Flags = D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL};
    const D3D12_CLEAR_VALUE clear{.Format = kDepthFormat, .DepthStencil = {1, 0}};
    CHECK(device->CreateCommittedResource(&heap, D3D12_HEAP_FLAG_NONE, &desc, kDepthReadable,
                                          &clear, IID_PPV_ARGS(&depth)));
    depth_views_ = create_heap(D3D12_DESCRIPTOR_HEAP_TYPE_DSV, 2);
    D3D12_DEPTH_STENCIL_VIEW_DESC view{kDepthFormat, D3D12_DSV_DIMENSION_TEXTURE2D};
    device->CreateDepthStencilView(depth.Get(), &view, descriptor(*depth_views_.Get(), 0));
    view.Flags = D3D12_DSV_FLAG_READ_ONLY_DEPTH;
    device->CreateDepthStencilView(depth.Get(), &view, descriptor(*depth_views_.Get(), 1));
}

void Engine::create_pipeline() {
    const D3D12_ROOT_PARAMETER constants{.ParameterType = D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS,
                                         .Constants = {0, 0, sizeof(Camera) / sizeof(float)}};
    const D3D12_ROOT_SIGNATURE_DESC root{1, &constants};
    ComPtr<ID3DBlob> blob;
    CHECK(D3D12SerializeRootSignature(&root, D3D_ROOT_SIGNATURE_VERSION_1, &blob, nullptr));
    CHECK(device->CreateRootSignature(0, blob->GetBufferPointer(), blob->GetBufferSize(),
                                      IID_PPV_ARGS(&root_signature_)));
    const ComPtr<ID3DBlob> vertex = compile("vertex", "vs_5_1");
    const ComPtr<ID3DBlob> pixel = compile("pixel", "ps_5_1");
    D3D12_GRAPHICS_PIPELINE_STATE_DESC desc{
        .pRootSignature = root_signature_.Get(),
        .VS = {vertex->GetBufferPointer(), vertex->GetBufferSize()},
        .PS = {pixel->GetBufferPointer(), pixel->GetBufferSize()},
        .SampleMask = UINT32_MAX,
        .RasterizerState = {.FillMode = D3D12_FILL_MODE_SOLID,
                            .CullMode = D3D12_CULL_MODE_NONE,
                            .DepthClipEnable = TRUE},
        .DepthStencilState = {TRUE, D3D12_DEPTH_WRITE_MASK_ALL, D3D12_COMPARISON_FUNC_LESS},
        .PrimitiveTopologyType = D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE,
        .NumRenderTargets = 1,
        .RTVFormats = {kColorFormat},
        .DSVFormat = kDepthFormat,
        .SampleDesc = {1, 0}};
    desc.BlendState.RenderTarget[0].RenderTargetWriteMask = D3D12_COLOR_WRITE_ENABLE_ALL;
    CHECK(device->CreateGraphicsPipelineState(&desc, IID_PPV_ARGS(&pipeline_)));
}
