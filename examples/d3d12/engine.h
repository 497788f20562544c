// A small Direct3D 12 renderer that knows nothing of Bulti: it stands for yours. It draws a
// courtyard into a window's swap chain, with two frames in flight.
#pragma once

#include "courtyard.h"

#include <d3d12.h>
#include <dxgi1_4.h>
#include <wrl/client.h>

#include <array>
#include <cstdint>

template <typename Interface>
using ComPtr = Microsoft::WRL::ComPtr<Interface>;

#define CHECK(call) require(SUCCEEDED(call), #call)

constexpr DXGI_FORMAT kColorFormat = DXGI_FORMAT_R8G8B8A8_UNORM_SRGB;
constexpr DXGI_FORMAT kDepthFormat = DXGI_FORMAT_D32_FLOAT;
constexpr UINT kFramesInFlight = 2;

class Engine {
public:
    /// Its shader-visible heaps have this many descriptors to lend, from the first.
    Engine(UINT spare_views, UINT spare_samplers);

    /// False once the window has been closed.
    [[nodiscard]] bool begin_frame();
    /// Clears, and draws the courtyard.
    void begin_opaque_pass();
    /// Leaves the depth buffer read-only, for shaders and for the next pass.
    void end_opaque_pass() const;
    void begin_blending_pass() const;
    /// Executes and presents. If there is a `picture`, it is written with what the window shows.
    void end_frame(const char* picture);
    void wait_for(std::uint64_t number) const;

    ComPtr<ID3D12Device> device;
    ComPtr<ID3D12DescriptorHeap> views;
    ComPtr<ID3D12DescriptorHeap> samplers;
    ComPtr<ID3D12Resource> depth;
    ComPtr<ID3D12GraphicsCommandList> commands;
    Camera camera = courtyard_camera(false);
    std::uint64_t frame = 0;      ///< The one being recorded, from 1.
    std::uint64_t completed = 0;  ///< The last that is known to have finished.

private:
    void create_swap_chain();
    void create_depth();
    void create_pipeline();
    [[nodiscard]] ComPtr<ID3D12DescriptorHeap> create_heap(D3D12_DESCRIPTOR_HEAP_TYPE type,
                                                           UINT count) const;
    [[nodiscard]] D3D12_CPU_DESCRIPTOR_HANDLE descriptor(ID3D12DescriptorHeap& heap,
                                                         UINT index) const;
    void transition(ID3D12Resource* resource, D3D12_RESOURCE_STATES from,
                    D3D12_RESOURCE_STATES to) const;
    [[nodiscard]] ComPtr<ID3D12Resource> copy_back_buffer() const;

    ComPtr<ID3D12CommandQueue> queue_;
    ComPtr<ID3D12Fence> fence_;
    std::array<ComPtr<ID3D12CommandAllocator>, kFramesInFlight> allocators_;
    ComPtr<IDXGISwapChain3> swap_chain_;
    std::array<ComPtr<ID3D12Resource>, kFramesInFlight> back_buffers_;
    UINT back_buffer_ = 0;
    ComPtr<ID3D12DescriptorHeap> color_views_;
    ComPtr<ID3D12DescriptorHeap> depth_views_;  ///< Writable, and then read-only.
    ComPtr<ID3D12RootSignature> root_signature_;
    ComPtr<ID3D12PipelineState> pipeline_;
};

inline const D3D12_RESOURCE_STATES kDepthReadable = D3D12_RESOURCE_STATE_DEPTH_READ |
                                                    D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE |
                                                    D3D12_RESOURCE_STATE_NON_PIXEL_SHADER_RESOURCE;
