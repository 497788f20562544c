// The engine on Direct3D 12. It lends Bulti the far ends of its heaps.
#include "gpu/d3d12/com.h"
#include "host/engine.h"

#include <bulti/bulti_c.h>
#include <bulti/d3d12.h>

#include <gtest/gtest.h>

#include <glm/gtc/packing.hpp>

#include <bit>
#include <map>

namespace bulti::testing {
namespace {

using gpu::d3d12::ComPtr;

const D3D12_RESOURCE_STATES kShaderReads =
    D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE | D3D12_RESOURCE_STATE_NON_PIXEL_SHADER_RESOURCE;
const D3D12_RESOURCE_STATES kDepthReads = kShaderReads | D3D12_RESOURCE_STATE_DEPTH_READ;

void check_call(HRESULT result) {
    if (FAILED(result)) {
        throw std::runtime_error("a Direct3D call of the engine's gave " + std::to_string(result));
    }
}

/// Of its view, and of its resource.
std::pair<DXGI_FORMAT, DXGI_FORMAT> dxgi_formats(gpu::Format format) {
    using enum gpu::Format;
    static const std::map<gpu::Format, std::pair<DXGI_FORMAT, DXGI_FORMAT>> kFormats{
        {None, {}},
        {Rgba8, {DXGI_FORMAT_R8G8B8A8_UNORM, {}}},
        {Bgra8Srgb, {DXGI_FORMAT_B8G8R8A8_UNORM_SRGB, {}}},
        {Rgb10A2, {DXGI_FORMAT_R10G10B10A2_UNORM, {}}},
        {Rg11B10Float, {DXGI_FORMAT_R11G11B10_FLOAT, {}}},
        {Rg16Float, {DXGI_FORMAT_R16G16_FLOAT, {}}},
        {Rgba16Float, {DXGI_FORMAT_R16G16B16A16_FLOAT, {}}},
        {Depth16, {DXGI_FORMAT_D16_UNORM, DXGI_FORMAT_R16_TYPELESS}},
        {Depth32Float, {DXGI_FORMAT_D32_FLOAT, DXGI_FORMAT_R32_TYPELESS}},
        {Depth32FloatStencil8, {DXGI_FORMAT_D32_FLOAT_S8X24_UINT, DXGI_FORMAT_R32G8X24_TYPELESS}}};
    const auto [view, resource] = kFormats.at(format);
    return {view, resource != DXGI_FORMAT_UNKNOWN ? resource : view};
}

/// Its resources last as long as it does.
class D3d12Engine final : public Engine {
public:
    D3d12Engine() {
        const fx::D3d12Requirements needed = fx::d3d12_requirements();
        check_call(D3D12CreateDevice(nullptr, static_cast<D3D_FEATURE_LEVEL>(needed.feature_level),
                                     IID_PPV_ARGS(&device)));
        const D3D12_COMMAND_QUEUE_DESC queue{.Type = D3D12_COMMAND_LIST_TYPE_DIRECT};
        check_call(device->CreateCommandQueue(&queue, IID_PPV_ARGS(&queue_)));
        check_call(device->CreateFence(0, D3D12_FENCE_FLAG_NONE, IID_PPV_ARGS(&fence_)));
        check_call(device->CreateCommandAllocator(queue.Type, IID_PPV_ARGS(&allocator_)));
        check_call(device->CreateCommandList(0, queue.Type, allocator_.Get(), nullptr,
                                             IID_PPV_ARGS(&list)));
        host_ = {.device = device.Get(),
                 .views = {make_heap(D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV, kOwn + kFewViews),
                           kOwn, kFewViews},
                 .samplers = {make_heap(D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER, kOwn + needed.samplers),
                              kOwn, needed.samplers}};
    }

    /// Systems share the ranges, which is sound only because every frame is waited for, and each
    /// makes the same samplers in the same order.
    Result<fx::System> attach(const fx::Options& options) override {
        return fx::attach(host_, options);
    }

    std::int32_t attach_from_c(std::uint32_t version, const BultiOptions* options,
                               BultiSystem** system) override {
        const BultiD3d12Host without_heaps{.device = device.Get()};
        return bulti_attach_d3d12(version, &without_heaps, options, system);
    }

    std::unique_ptr<Canvas> make_canvas(const CanvasDesc& desc) override;

    fx::TextureInfo make_volume(const Float4& value) override {
        constexpr DXGI_FORMAT kFormat = DXGI_FORMAT_R16G16B16A16_FLOAT;
        ID3D12Resource* const staging =
            make_buffer(D3D12_HEAP_TYPE_UPLOAD, D3D12_TEXTURE_DATA_PITCH_ALIGNMENT);
        void* mapped = nullptr;
        const D3D12_RANGE nothing_read{};
        check_call(staging->Map(0, &nothing_read, &mapped));
        *static_cast<std::uint64_t*>(mapped) = glm::packHalf4x16(std::bit_cast<glm::vec4>(value));
        staging->Unmap(0, nullptr);
        const D3D12_TEXTURE_COPY_LOCATION volume{
            make({D3D12_RESOURCE_DIMENSION_TEXTURE3D, 0, 1, 1, 1, 1, kFormat, {1, 0}},
                 D3D12_RESOURCE_STATE_COPY_DEST)};
        const D3D12_TEXTURE_COPY_LOCATION source{
            .pResource = staging,
            .Type = D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
            .PlacedFootprint = {0, {kFormat, 1, 1, 1, D3D12_TEXTURE_DATA_PITCH_ALIGNMENT}}};
        list->CopyTextureRegion(&volume, 0, 0, 0, &source, nullptr);
        transition(volume.pResource, D3D12_RESOURCE_STATE_COPY_DEST, kShaderReads);
        return {std::bit_cast<std::uintptr_t>(volume.pResource), kFormat, 1, 1, 1};
    }

    fx::Commands commands() override { return list.Get(); }

    void finish() override {
        check_call(list->Close());
        ID3D12CommandList* const closed = list.Get();
        queue_->ExecuteCommandLists(1, &closed);
        check_call(queue_->Signal(fence_.Get(), ++submissions_));
        check_call(fence_->SetEventOnCompletion(submissions_, event_));
        WaitForSingleObject(event_, INFINITE);
        check_call(allocator_->Reset());
        check_call(list->Reset(allocator_.Get(), nullptr));
    }

    std::vector<std::byte> read(std::uint64_t buffer, std::size_t size) override {
        ID3D12Resource* const copy = make_buffer(D3D12_HEAP_TYPE_READBACK, size);
        list->CopyBufferRegion(copy, 0, std::bit_cast<ID3D12Resource*>(buffer), 0, size);
        return finish_and_map(*copy, size);
    }

    std::vector<std::byte> finish_and_map(ID3D12Resource& buffer, std::size_t size) {
        finish();
        void* mapped = nullptr;
        const D3D12_RANGE read{0, size};
        check_call(buffer.Map(0, &read, &mapped));
        const std::byte* bytes = static_cast<const std::byte*>(mapped);
        return {bytes, bytes + size};
    }

    ID3D12DescriptorHeap* make_heap(D3D12_DESCRIPTOR_HEAP_TYPE type, UINT count) {
        const D3D12_DESCRIPTOR_HEAP_DESC desc{type, count,
                                              type <= D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER
                                                  ? D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE
                                                  : D3D12_DESCRIPTOR_HEAP_FLAG_NONE};
        check_call(device->CreateDescriptorHeap(&desc, IID_PPV_ARGS(&heaps_.emplace_back())));
        return heaps_.back().Get();
    }

    ID3D12Resource* make(const D3D12_RESOURCE_DESC& desc, D3D12_RESOURCE_STATES state,
                         D3D12_HEAP_TYPE type = D3D12_HEAP_TYPE_DEFAULT) {
        const D3D12_HEAP_PROPERTIES heap{.Type = type};
        check_call(device->CreateCommittedResource(&heap, D3D12_HEAP_FLAG_NONE, &desc, state,
                                                   nullptr,
                                                   IID_PPV_ARGS(&resources_.emplace_back())));
        return resources_.back().Get();
    }

    ID3D12Resource* make_buffer(D3D12_HEAP_TYPE type, std::size_t size) {
        return make({D3D12_RESOURCE_DIMENSION_BUFFER,
                     0,
                     size,
                     1,
                     1,
                     1,
                     DXGI_FORMAT_UNKNOWN,
                     {1, 0},
                     D3D12_TEXTURE_LAYOUT_ROW_MAJOR},
                    type == D3D12_HEAP_TYPE_UPLOAD ? D3D12_RESOURCE_STATE_GENERIC_READ
                                                   : D3D12_RESOURCE_STATE_COPY_DEST,
                    type);
    }

    void transition(ID3D12Resource* resource, D3D12_RESOURCE_STATES from,
                    D3D12_RESOURCE_STATES to) const {
        const D3D12_RESOURCE_BARRIER barrier{
            .Transition = {resource, D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES, from, to}};
        list->ResourceBarrier(1, &barrier);
    }

    ComPtr<ID3D12Device> device;
    ComPtr<ID3D12GraphicsCommandList> list;  ///< Always open.

private:
    static constexpr UINT kOwn = 100;
    /// Enough for a frame of a few ticks, so that the longer ones overflow.
    static constexpr UINT kFewViews = 1000;

    fx::D3d12Host host_;
    ComPtr<ID3D12CommandQueue> queue_;
    ComPtr<ID3D12CommandAllocator> allocator_;
    ComPtr<ID3D12Fence> fence_;
    HANDLE event_ = CreateEventW(nullptr, FALSE, FALSE, nullptr);
    std::uint64_t submissions_ = 0;
    std::vector<ComPtr<ID3D12DescriptorHeap>> heaps_;
    std::vector<ComPtr<ID3D12Resource>> resources_;
};

class D3d12Canvas final : public Canvas {
public:
    D3d12Canvas(D3d12Engine& owner, const CanvasDesc& desc) : engine_(owner), desc_(desc) {
        for (const gpu::Format format : desc.colors) {
            colors_.push_back(make_texture(format, desc.samples,
                                           D3D12_RESOURCE_FLAG_ALLOW_RENDER_TARGET,
                                           D3D12_RESOURCE_STATE_RENDER_TARGET));
            color_views_.push_back(make_view(D3D12_DESCRIPTOR_HEAP_TYPE_RTV));
            owner.device->CreateRenderTargetView(colors_.back(), nullptr, color_views_.back());
        }
        if (desc.depth == gpu::Format::None) {
            return;
        }
        depth_ = make_texture(desc.depth, desc.samples, D3D12_RESOURCE_FLAG_ALLOW_DEPTH_STENCIL,
                              kDepthReads);
        D3D12_DEPTH_STENCIL_VIEW_DESC view{
            dxgi_formats(desc.depth).first,
            desc.samples > 1 ? D3D12_DSV_DIMENSION_TEXTURE2DMS : D3D12_DSV_DIMENSION_TEXTURE2D};
        for (D3D12_CPU_DESCRIPTOR_HANDLE& handle : depth_views_) {
            handle = make_view(D3D12_DESCRIPTOR_HEAP_TYPE_DSV);
            owner.device->CreateDepthStencilView(depth_, &view, handle);
            view.Flags = gpu::has_stencil(desc.depth)
                             ? D3D12_DSV_FLAG_READ_ONLY_DEPTH | D3D12_DSV_FLAG_READ_ONLY_STENCIL
                             : D3D12_DSV_FLAG_READ_ONLY_DEPTH;
        }
    }

    [[nodiscard]] fx::Targets targets() const override {
        fx::Targets targets{.depth = static_cast<std::uint32_t>(dxgi_formats(desc_.depth).first),
                            .samples = desc_.samples};
        for (std::size_t index = 0; index < colors_.size(); ++index) {
            targets.colors[index] = dxgi_formats(desc_.colors[index]).first;
        }
        return targets;
    }

    [[nodiscard]] fx::TextureInfo depth() const override {
        return {std::bit_cast<std::uintptr_t>(depth_), targets().depth, kSide, kSide};
    }

    void begin(Pass pass) override {
        writes_depth_ = pass == Pass::Opaque && depth_ != nullptr;
        if (writes_depth_) {
            engine_.transition(depth_, kDepthReads, D3D12_RESOURCE_STATE_DEPTH_WRITE);
            draw_wall(kWhole, desc_.reversed_depth ? 0.0F : 1.0F);
        }
        for (const D3D12_CPU_DESCRIPTOR_HANDLE view : color_views_) {
            if (pass == Pass::Opaque) {
                engine_.list->ClearRenderTargetView(view, Float4{}.data(), 0, nullptr);
            }
        }
        engine_.list->OMSetRenderTargets(
            static_cast<UINT>(colors_.size()), color_views_.data(), FALSE,
            depth_ != nullptr ? &depth_views_.at(writes_depth_ ? 0 : 1) : nullptr);
    }

    void draw_wall(const fx::Viewport& area, float depth) override {
        const D3D12_RECT rectangle{static_cast<LONG>(area.x), static_cast<LONG>(area.y),
                                   static_cast<LONG>(area.x + area.width),
                                   static_cast<LONG>(area.y + area.height)};
        engine_.list->ClearDepthStencilView(depth_views_[0], D3D12_CLEAR_FLAG_DEPTH, depth, 0, 1,
                                            &rectangle);
    }

    void end() override {
        if (writes_depth_) {
            engine_.transition(depth_, D3D12_RESOURCE_STATE_DEPTH_WRITE, kDepthReads);
        }
    }

    std::vector<std::byte> read(std::size_t color) override {
        const gpu::Format format = desc_.colors[color];
        const UINT pitch = kSide * gpu::bytes_per_texel(format);
        const D3D12_RESOURCE_STATES reading = desc_.samples > 1
                                                  ? D3D12_RESOURCE_STATE_RESOLVE_SOURCE
                                                  : D3D12_RESOURCE_STATE_COPY_SOURCE;
        engine_.transition(colors_[color], D3D12_RESOURCE_STATE_RENDER_TARGET, reading);
        D3D12_TEXTURE_COPY_LOCATION source{colors_[color]};
        if (desc_.samples > 1) {
            source.pResource = make_texture(format, 1, D3D12_RESOURCE_FLAG_NONE,
                                            D3D12_RESOURCE_STATE_RESOLVE_DEST);
            engine_.list->ResolveSubresource(source.pResource, 0, colors_[color], 0,
                                             dxgi_formats(format).first);
            engine_.transition(source.pResource, D3D12_RESOURCE_STATE_RESOLVE_DEST,
                               D3D12_RESOURCE_STATE_COPY_SOURCE);
        }
        const D3D12_TEXTURE_COPY_LOCATION copy{
            .pResource = engine_.make_buffer(D3D12_HEAP_TYPE_READBACK, std::size_t{pitch} * kSide),
            .Type = D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
            .PlacedFootprint = {0, {dxgi_formats(format).first, kSide, kSide, 1, pitch}}};
        engine_.list->CopyTextureRegion(&copy, 0, 0, 0, &source, nullptr);
        engine_.transition(colors_[color], reading, D3D12_RESOURCE_STATE_RENDER_TARGET);
        return engine_.finish_and_map(*copy.pResource, std::size_t{pitch} * kSide);
    }

private:
    ID3D12Resource* make_texture(gpu::Format format, UINT samples, D3D12_RESOURCE_FLAGS flags,
                                 D3D12_RESOURCE_STATES state) {
        return engine_.make({D3D12_RESOURCE_DIMENSION_TEXTURE2D,
                             0,
                             kSide,
                             kSide,
                             1,
                             1,
                             dxgi_formats(format).second,
                             {samples, 0},
                             D3D12_TEXTURE_LAYOUT_UNKNOWN,
                             flags},
                            state);
    }

    D3D12_CPU_DESCRIPTOR_HANDLE make_view(D3D12_DESCRIPTOR_HEAP_TYPE type) {
        return engine_.make_heap(type, 1)->GetCPUDescriptorHandleForHeapStart();
    }

    D3d12Engine& engine_;
    CanvasDesc desc_;
    std::vector<ID3D12Resource*> colors_;
    std::vector<D3D12_CPU_DESCRIPTOR_HANDLE> color_views_;
    ID3D12Resource* depth_ = nullptr;
    std::array<D3D12_CPU_DESCRIPTOR_HANDLE, 2> depth_views_{};  ///< Writable, and read-only.
    bool writes_depth_ = false;
};

std::unique_ptr<Canvas> D3d12Engine::make_canvas(const CanvasDesc& desc) {
    return std::make_unique<D3d12Canvas>(*this, desc);
}

}  // namespace

Engine& engine() {
    // Never destroyed: a driver unloads at exit in no set order.
    static D3d12Engine& shared = *new D3d12Engine;
    return shared;
}

}  // namespace bulti::testing
