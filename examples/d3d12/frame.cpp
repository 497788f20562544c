// The engine's frames and passes.
#include "engine.h"

namespace {

constexpr UINT kRowPitch = 4 * PICTURE_WIDTH;
static_assert(kRowPitch % D3D12_TEXTURE_DATA_PITCH_ALIGNMENT == 0);

}  // namespace

void Engine::transition(ID3D12Resource* resource, D3D12_RESOURCE_STATES from,
                        D3D12_RESOURCE_STATES to) const {
    const D3D12_RESOURCE_BARRIER barrier{
        .Type = D3D12_RESOURCE_BARRIER_TYPE_TRANSITION,
        .Transition = {resource, D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES, from, to}};
    commands->ResourceBarrier(1, &barrier);
}

void Engine::wait_for(std::uint64_t number) const {
    HANDLE event = CreateEventW(nullptr, FALSE, FALSE, nullptr);
    CHECK(fence_->SetEventOnCompletion(number, event));
    WaitForSingleObject(event, INFINITE);
    CloseHandle(event);
}

bool Engine::begin_frame() {
    for (MSG message{}; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE);) {
        if (message.message == WM_QUIT) {
            return false;
        }
        DispatchMessageW(&message);
    }
    ++frame;
    completed = frame > kFramesInFlight ? frame - kFramesInFlight : 0;
    wait_for(completed);
    ID3D12CommandAllocator* const allocator = allocators_[frame % kFramesInFlight].Get();
    CHECK(allocator->Reset());
    CHECK(commands->Reset(allocator, nullptr));
    back_buffer_ = swap_chain_->GetCurrentBackBufferIndex();
    return true;
}

void Engine::begin_opaque_pass() {
    transition(back_buffers_[back_buffer_].Get(), D3D12_RESOURCE_STATE_PRESENT,
               D3D12_RESOURCE_STATE_RENDER_TARGET);
    transition(depth.Get(), kDepthReadable, D3D12_RESOURCE_STATE_DEPTH_WRITE);
    const D3D12_CPU_DESCRIPTOR_HANDLE color_view = descriptor(*color_views_.Get(), back_buffer_);
    const D3D12_CPU_DESCRIPTOR_HANDLE depth_view = descriptor(*depth_views_.Get(), 0);
    const std::array<float, 4> black{0, 0, 0, 1};
    commands->ClearRenderTargetView(color_view, black.data(), 0, nullptr);
    commands->ClearDepthStencilView(depth_view, D3D12_CLEAR_FLAG_DEPTH, 1, 0, 0, nullptr);
    commands->OMSetRenderTargets(1, &color_view, FALSE, &depth_view);

    const D3D12_VIEWPORT viewport{0, 0, PICTURE_WIDTH, PICTURE_HEIGHT, 0, 1};
    const D3D12_RECT scissor{0, 0, PICTURE_WIDTH, PICTURE_HEIGHT};
    commands->RSSetViewports(1, &viewport);
    commands->RSSetScissorRects(1, &scissor);
    commands->SetPipelineState(pipeline_.Get());
    commands->SetGraphicsRootSignature(root_signature_.Get());
    commands->SetGraphicsRoot32BitConstants(0, sizeof(Camera) / sizeof(float), &camera, 0);
    commands->IASetPrimitiveTopology(D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
    commands->DrawInstanced(BOX_VERTICES, BOX_COUNT, 0, 0);
}

void Engine::end_opaque_pass() const {
    transition(depth.Get(), D3D12_RESOURCE_STATE_DEPTH_WRITE, kDepthReadable);
}

void Engine::begin_blending_pass() const {
    const D3D12_CPU_DESCRIPTOR_HANDLE color_view = descriptor(*color_views_.Get(), back_buffer_);
    const D3D12_CPU_DESCRIPTOR_HANDLE depth_view = descriptor(*depth_views_.Get(), 1);
    commands->OMSetRenderTargets(1, &color_view, FALSE, &depth_view);
}

ComPtr<ID3D12Resource> Engine::copy_back_buffer() const {
    const D3D12_HEAP_PROPERTIES heap{.Type = D3D12_HEAP_TYPE_READBACK};
    const D3D12_RESOURCE_DESC desc{.Dimension = D3D12_RESOURCE_DIMENSION_BUFFER,
                                   .Width = UINT64{kRowPitch} * PICTURE_HEIGHT,
                                   .Height = 1,
                                   .DepthOrArraySize = 1,
                                   .MipLevels = 1,
                                   .SampleDesc = {1, 0},
                                   .Layout = D3D12_TEXTURE_LAYOUT_ROW_MAJOR};
    ComPtr<ID3D12Resource> buffer;
    CHECK(device->CreateCommittedResource(&heap, D3D12_HEAP_FLAG_NONE, &desc,
                                          D3D12_RESOURCE_STATE_COPY_DEST, nullptr,
                                          IID_PPV_ARGS(&buffer)));
    const D3D12_TEXTURE_COPY_LOCATION source{.pResource = back_buffers_[back_buffer_].Get()};
    const D3D12_TEXTURE_COPY_LOCATION destination{
        .pResource = buffer.Get(),
        .Type = D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT,
        .PlacedFootprint = {
            0, {DXGI_FORMAT_R8G8B8A8_UNORM, PICTURE_WIDTH, PICTURE_HEIGHT, 1, kRowPitch}}};
    transition(source.pResource, D3D12_RESOURCE_STATE_RENDER_TARGET,
               D3D12_RESOURCE_STATE_COPY_SOURCE);
    commands->CopyTextureRegion(&destination, 0, 0, 0, &source, nullptr);
    transition(source.pResource, D3D12_RESOURCE_STATE_COPY_SOURCE,
               D3D12_RESOURCE_STATE_RENDER_TARGET);
    return buffer;
}

void Engine::end_frame(const char* picture) {
    const ComPtr<ID3D12Resource> copy = picture != nullptr ? copy_back_buffer() : nullptr;
    transition(back_buffers_[back_buffer_].Get(), D3D12_RESOURCE_STATE_RENDER_TARGET,
               D3D12_RESOURCE_STATE_PRESENT);
    CHECK(commands->Close());
    ID3D12CommandList* const list = commands.Get();
    queue_->ExecuteCommandLists(1, &list);
    CHECK(swap_chain_->Present(1, 0));
    CHECK(queue_->Signal(fence_.Get(), frame));
    if (copy) {
        wait_for(frame);
        void* pixels = nullptr;
        const D3D12_RANGE read{0, SIZE_T{kRowPitch} * PICTURE_HEIGHT};
        const D3D12_RANGE nothing_written{};
        CHECK(copy->Map(0, &read, &pixels));
        write_ppm(picture, static_cast<const std::uint8_t*>(pixels), kRowPitch);
        copy->Unmap(0, &nothing_written);
    }
}
