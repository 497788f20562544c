// Recordings, dispatches, render passes and draws. Transfers are in encoder_transfers.cpp.
#include "gpu/d3d12/encoder.h"

#include "gpu/d3d12/pix_events.h"
#include "gpu/d3d12/resources.h"
#include "gpu/d3d12/views.h"

#include <algorithm>

namespace bulti::gpu::d3d12 {
namespace {

Result<ComPtr<ID3D12CommandSignature>> make_signature(const NativeDevice& device,
                                                      D3D12_INDIRECT_ARGUMENT_TYPE type,
                                                      UINT size) {
    const D3D12_INDIRECT_ARGUMENT_DESC argument{.Type = type};
    const D3D12_COMMAND_SIGNATURE_DESC desc{size, 1, &argument};
    ComPtr<ID3D12CommandSignature> signature;
    BULTI_TRY(device.check(
        device->CreateCommandSignature(&desc, nullptr, IID_PPV_ARGS(signature.GetAddressOf())),
        "create a command signature"));
    return signature;
}

D3D12_RECT to_rect(const Rectangle& rectangle) {
    return {static_cast<LONG>(rectangle.x), static_cast<LONG>(rectangle.y),
            static_cast<LONG>(rectangle.x + rectangle.width),
            static_cast<LONG>(rectangle.y + rectangle.height)};
}

}  // namespace

Result<void> NativeEncoder::start(Backend& backend) {
    constexpr std::uint64_t kZeroBytes = std::uint64_t{1} << 20;
    BULTI_TRY_ASSIGN(dispatch_signature_,
                     make_signature(device_, D3D12_INDIRECT_ARGUMENT_TYPE_DISPATCH,
                                    sizeof(D3D12_DISPATCH_ARGUMENTS)));
    BULTI_TRY_ASSIGN(draw_signature_, make_signature(device_, D3D12_INDIRECT_ARGUMENT_TYPE_DRAW,
                                                     sizeof(D3D12_DRAW_ARGUMENTS)));
    BULTI_TRY_ASSIGN(indexed_signature_,
                     make_signature(device_, D3D12_INDIRECT_ARGUMENT_TYPE_DRAW_INDEXED,
                                    sizeof(D3D12_DRAW_INDEXED_ARGUMENTS)));
    BULTI_TRY_ASSIGN(color_views_, DescriptorSpan::create(device_, D3D12_DESCRIPTOR_HEAP_TYPE_RTV,
                                                          {.count = kMaxColorTargets}));
    BULTI_TRY_ASSIGN(depth_view_,
                     DescriptorSpan::create(device_, D3D12_DESCRIPTOR_HEAP_TYPE_DSV, {.count = 1}));
    BufferDesc zeros{.name = "zeros", .size = kZeroBytes};
    BULTI_TRY_ASSIGN(zeros_, backend.create_buffer(zeros));
    zeros_->desc = zeros;
    zeros_->name = zeros.name;
    zeros.memory = Memory::Staging;
    BULTI_TRY_ASSIGN(first_zeros_, backend.create_buffer(zeros));
    std::fill_n(first_zeros_->mapped, kZeroBytes, std::byte{0});
    return {};
}

void NativeEncoder::attach(ID3D12GraphicsCommandList* commands, Execution execution) {
    commands_ = commands;
    execution_ = execution;
}

void NativeEncoder::end_recording() {
    barriers_.end_recording(*commands_, execution_);
    pipeline_ = nullptr;
    heaps_ = {};
}

void NativeEncoder::barriers(std::span<const Barrier> barriers) {
    barriers_.add(barriers);
}

Result<void> NativeEncoder::bind(const PipelineObject& pipeline,
                                 std::span<const BoundResource> resources) {
    const auto& native = static_cast<const NativePipeline&>(pipeline);
    D3D12_GPU_DESCRIPTOR_HANDLE views{};
    if (native.root.has_views) {
        BULTI_TRY_ASSIGN(views, descriptors_.write(pipeline, resources));
    }
    if (heaps_ != descriptors_.heaps()) {
        heaps_ = descriptors_.heaps();
        commands_->SetDescriptorHeaps(count_of(heaps_), heaps_.data());
    }
    set_pipeline(native);
    if (native.root.has_views) {
        set_table(kViewsParameter, views);
    }
    for (std::size_t index = 0; index < resources.size(); ++index) {
        const UINT parameter = native.root.parameters[index];
        const BoundResource& resource = resources[index];
        const bool constants = pipeline.bindings[index].kind == BindingKind::Constants;
        if (resource.sampler != nullptr) {
            set_table(parameter, static_cast<const NativeSampler*>(resource.sampler)->descriptor);
        } else if (constants && pipeline.compute) {
            commands_->SetComputeRootConstantBufferView(parameter, address_of(resource.buffer));
        } else if (constants) {
            commands_->SetGraphicsRootConstantBufferView(parameter, address_of(resource.buffer));
        }
    }
    bound_ = resources;
    return {};
}

void NativeEncoder::dispatch(const glm::uvec3& groups, const BufferRange& indirect) {
    need_bound_resources();
    barriers_.need(indirect.buffer, kIndirectArguments);
    barriers_.record(*commands_);
    if (indirect.buffer != nullptr) {
        execute(dispatch_signature_.Get(), indirect);
    } else {
        commands_->Dispatch(groups.x, groups.y, groups.z);
    }
}

void NativeEncoder::draw(const Draw& draw, const DrawBuffers& buffers) {
    const bool captures = buffers.stream.buffer != nullptr;
    need_bound_resources();
    barriers_.need(buffers.vertices.buffer, kVerticesOrConstants);
    barriers_.need(buffers.indices.buffer, kIndices);
    barriers_.need(buffers.indirect.buffer, kIndirectArguments);
    barriers_.need(buffers.stream.buffer, kStreamOut);
    barriers_.need(buffers.stream_counter.buffer, kStreamOut);
    barriers_.record(*commands_, !captures);
    set_inputs(draw, buffers);
    if (captures) {
        const D3D12_STREAM_OUTPUT_BUFFER_VIEW view{address_of(buffers.stream), buffers.stream.size,
                                                   address_of(buffers.stream_counter)};
        commands_->OMSetRenderTargets(0, nullptr, FALSE, nullptr);
        commands_->SOSetTargets(0, 1, &view);
    }
    const bool indexed = buffers.indices.buffer != nullptr;
    if (buffers.indirect.buffer != nullptr) {
        execute((indexed ? indexed_signature_ : draw_signature_).Get(), buffers.indirect);
    } else if (indexed) {
        commands_->DrawIndexedInstanced(draw.count, draw.instances, 0, 0, 0);
    } else {
        commands_->DrawInstanced(draw.count, draw.instances, 0, 0);
    }
    if (captures) {
        constexpr D3D12_STREAM_OUTPUT_BUFFER_VIEW kNoStream{};
        commands_->SOSetTargets(0, 1, &kNoStream);
    }
}

Result<void> NativeEncoder::begin_render_pass(const RenderPass& pass, const PassTargets& targets) {
    for (const TextureRange& color : targets.colors) {
        barriers_.need(color, kRenderTarget);
    }
    barriers_.need(targets.depth, pass.depth.read_only ? kDepthRead : kDepthWrite);
    barriers_.record(*commands_);

    const UINT colors = color_count(targets.layout);
    std::array<D3D12_CPU_DESCRIPTOR_HANDLE, kMaxColorTargets> color_views{};
    for (UINT index = 0; index < colors; ++index) {
        color_views[index] = color_views_.cpu(index);
        write_color_view(device_, targets.colors[index], color_views[index]);
        if (pass.colors[index].load == Load::Clear) {
            commands_->ClearRenderTargetView(color_views[index], &pass.colors[index].clear[0], 0,
                                             nullptr);
        }
    }
    const bool has_depth = targets.depth.texture != nullptr;
    const D3D12_CPU_DESCRIPTOR_HANDLE depth_view = depth_view_.cpu(0);
    if (has_depth) {
        write_depth_view(device_, targets.depth, pass.depth.read_only, depth_view);
        if (pass.depth.load == Load::Clear) {
            commands_->ClearDepthStencilView(depth_view, D3D12_CLEAR_FLAG_DEPTH, pass.depth.clear,
                                             0, 0, nullptr);
        }
    }
    commands_->OMSetRenderTargets(colors, color_views.data(), FALSE,
                                  has_depth ? &depth_view : nullptr);
    return {};
}

void NativeEncoder::set_viewports(std::span<const Rectangle> viewports) {
    std::array<D3D12_VIEWPORT, kMaxViewports> native{};
    scissor_count_ = count_of(viewports);
    for (UINT index = 0; index < scissor_count_; ++index) {
        const Rectangle& area = viewports[index];
        native.at(index) = {.TopLeftX = static_cast<float>(area.x),
                            .TopLeftY = static_cast<float>(area.y),
                            .Width = static_cast<float>(area.width),
                            .Height = static_cast<float>(area.height),
                            .MaxDepth = 1.0F};
        scissors_.at(index) = to_rect(area);
    }
    commands_->RSSetViewports(scissor_count_, native.data());
    commands_->RSSetScissorRects(scissor_count_, scissors_.data());
}

void NativeEncoder::set_scissor(const Rectangle& scissor) {
    scissors_[0] = to_rect(scissor);
    commands_->RSSetScissorRects(scissor_count_, scissors_.data());
}

void NativeEncoder::begin_label(std::string_view name) {
    begin_pix_event(commands_, name);
}

void NativeEncoder::end_label() {
    end_pix_event(commands_);
}

void NativeEncoder::set_pipeline(const NativePipeline& pipeline) {
    if (std::exchange(pipeline_, &pipeline) == &pipeline) {
        return;
    }
    if (pipeline.compute) {
        commands_->SetComputeRootSignature(pipeline.root.signature.Get());
    } else {
        commands_->SetGraphicsRootSignature(pipeline.root.signature.Get());
        commands_->IASetPrimitiveTopology(pipeline.topology);
    }
    commands_->SetPipelineState(pipeline.state.Get());
}

void NativeEncoder::set_table(UINT parameter, D3D12_GPU_DESCRIPTOR_HANDLE table) {
    if (pipeline_->compute) {
        commands_->SetComputeRootDescriptorTable(parameter, table);
    } else {
        commands_->SetGraphicsRootDescriptorTable(parameter, table);
    }
}

void NativeEncoder::need_bound_resources() {
    for (std::size_t index = 0; index < bound_.size(); ++index) {
        barriers_.need(bound_[index].buffer.buffer, pipeline_->states[index]);
        barriers_.need(bound_[index].texture, pipeline_->states[index]);
    }
}

void NativeEncoder::set_inputs(const Draw& draw, const DrawBuffers& buffers) {
    if (const BufferRange& vertices = buffers.vertices; vertices.buffer != nullptr) {
        const D3D12_VERTEX_BUFFER_VIEW view{address_of(vertices), static_cast<UINT>(vertices.size),
                                            pipeline_->vertex_stride};
        commands_->IASetVertexBuffers(0, 1, &view);
    }
    if (const BufferRange& indices = buffers.indices; indices.buffer != nullptr) {
        const D3D12_INDEX_BUFFER_VIEW view{
            address_of(indices), static_cast<UINT>(indices.size),
            draw.index_type == IndexType::Uint16 ? DXGI_FORMAT_R16_UINT : DXGI_FORMAT_R32_UINT};
        commands_->IASetIndexBuffer(&view);
    }
}

void NativeEncoder::execute(ID3D12CommandSignature* signature, const BufferRange& arguments) {
    commands_->ExecuteIndirect(signature, 1, handle_of(arguments.buffer), arguments.offset, nullptr,
                               0);
}

}  // namespace bulti::gpu::d3d12
