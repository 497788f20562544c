#pragma once

#include "gpu/d3d12/barriers.h"
#include "gpu/d3d12/native_device.h"

namespace bulti::gpu::d3d12 {

/// Records what a BarrierPlanner works out, in one call before each command, and shows it to a
/// StateValidator if validation is on.
class BarrierWriter {
public:
    explicit BarrierWriter(const MessageSink& on_validation_message);

    void add(std::span<const Barrier> barriers) { planner_.add(barriers); }

    /// Declares a use by the next command. A null buffer or texture is passed over.
    void need(BufferObject* buffer, State state);
    void need(const TextureRange& range, State state);

    /// Records the barriers of the next command. A draw in a render pass is part of one command
    /// with the pass's other draws.
    void record(ID3D12GraphicsCommandList& commands, bool in_pass = false);

    void end_recording(ID3D12GraphicsCommandList& commands, Execution execution);

private:
    struct Need {
        BufferObject* buffer = nullptr;
        TextureRange texture;
        State state = kCommon;
    };

    BarrierPlanner planner_;
    std::optional<StateValidator> validator_;
    std::vector<Need> needs_;
    std::vector<StatefulResource*> returning_;
    std::vector<D3D12_RESOURCE_BARRIER> batch_;
};

}  // namespace bulti::gpu::d3d12
