#include "gpu/d3d12/barrier_writer.h"

namespace bulti::gpu::d3d12 {
namespace {

constexpr bool is_state(State ours, D3D12_RESOURCE_STATES theirs) {
    return ours == static_cast<State>(theirs);
}

static_assert(is_state(kCommon, D3D12_RESOURCE_STATE_COMMON) &&
              is_state(kCommon, D3D12_RESOURCE_STATE_PRESENT) &&
              is_state(kVerticesOrConstants, D3D12_RESOURCE_STATE_VERTEX_AND_CONSTANT_BUFFER) &&
              is_state(kIndices, D3D12_RESOURCE_STATE_INDEX_BUFFER) &&
              is_state(kRenderTarget, D3D12_RESOURCE_STATE_RENDER_TARGET) &&
              is_state(kUnorderedAccess, D3D12_RESOURCE_STATE_UNORDERED_ACCESS) &&
              is_state(kDepthWrite, D3D12_RESOURCE_STATE_DEPTH_WRITE) &&
              is_state(kDepthRead, D3D12_RESOURCE_STATE_DEPTH_READ) &&
              is_state(kNonPixelRead, D3D12_RESOURCE_STATE_NON_PIXEL_SHADER_RESOURCE) &&
              is_state(kPixelRead, D3D12_RESOURCE_STATE_PIXEL_SHADER_RESOURCE) &&
              is_state(kStreamOut, D3D12_RESOURCE_STATE_STREAM_OUT) &&
              is_state(kIndirectArguments, D3D12_RESOURCE_STATE_INDIRECT_ARGUMENT) &&
              is_state(kCopyDestination, D3D12_RESOURCE_STATE_COPY_DEST) &&
              is_state(kCopySource, D3D12_RESOURCE_STATE_COPY_SOURCE) &&
              is_state(kGenericRead, D3D12_RESOURCE_STATE_GENERIC_READ) &&
              kAllSubresources == D3D12_RESOURCE_BARRIER_ALL_SUBRESOURCES);

D3D12_RESOURCE_BARRIER to_barrier(const Transition& transition) {
    D3D12_RESOURCE_BARRIER barrier{};
    if (transition.is_unordered_barrier()) {
        barrier.Type = D3D12_RESOURCE_BARRIER_TYPE_UAV;
        barrier.UAV = {transition.resource->handle};
    } else {
        barrier.Type = D3D12_RESOURCE_BARRIER_TYPE_TRANSITION;
        barrier.Transition = {transition.resource->handle, transition.subresource,
                              static_cast<D3D12_RESOURCE_STATES>(transition.before),
                              static_cast<D3D12_RESOURCE_STATES>(transition.after)};
    }
    return barrier;
}

}  // namespace

BarrierWriter::BarrierWriter(const MessageSink& on_validation_message) {
    if (on_validation_message) {
        validator_.emplace(on_validation_message);
    }
}

void BarrierWriter::need(BufferObject* buffer, State state) {
    if (buffer != nullptr) {
        planner_.require(*buffer, state);
        needs_.push_back({.buffer = buffer, .state = state});
    }
}

void BarrierWriter::need(const TextureRange& range, State state) {
    if (range.texture != nullptr) {
        planner_.require(range, state);
        needs_.push_back({.texture = range, .state = state});
    }
}

void BarrierWriter::record(ID3D12GraphicsCommandList& commands, bool in_pass) {
    const std::span<const Transition> transitions = planner_.flush();
    if (!transitions.empty()) {
        batch_.clear();
        for (const Transition& transition : transitions) {
            batch_.push_back(to_barrier(transition));
        }
        commands.ResourceBarrier(count_of(batch_), batch_.data());
    }
    if (validator_) {
        if (!in_pass) {
            validator_->end_command();
        }
        validator_->barriers(transitions);
        for (const Need& use : needs_) {
            if (use.buffer != nullptr) {
                validator_->use(*use.buffer, use.state);
            } else {
                validator_->use(use.texture, use.state);
            }
        }
    }
    needs_.clear();
}

void BarrierWriter::end_recording(ID3D12GraphicsCommandList& commands, Execution execution) {
    if (validator_) {
        returning_.assign(planner_.touched().begin(), planner_.touched().end());
    }
    planner_.end_recording(execution);
    record(commands);
    if (!validator_) {
        return;
    }
    if (execution == Execution::Alone) {
        validator_->end_execution();
    }
    for (StatefulResource* const resource : returning_) {
        if (resource->home) {
            validator_->expect(*resource, *resource->home);
        }
    }
}

}  // namespace bulti::gpu::d3d12
