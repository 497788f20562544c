// Turns the device layer's barriers, and what each command needs, into Direct3D 12's transitions.
#pragma once

#include "gpu/d3d12/states.h"
#include "gpu/tracking/backend.h"

namespace bulti::gpu::d3d12 {

/// What may share an ExecuteCommandLists with a recording.
enum class Execution : std::uint8_t {
    Shared,  ///< Anything: a host's commands, or more of Bulti's recordings.
    Alone,   ///< Nothing that follows it, so its buffers decay to COMMON when it ends.
};

/// Buffers decay to COMMON after each ExecuteCommandLists, and a host does not say where those
/// fall. So every recording finds each buffer in COMMON and leaves it there. A buffer that is only
/// read is promoted, with no barrier. Textures are never promoted, and so never decay.
class BarrierPlanner {
public:
    void add(std::span<const Barrier> barriers);

    /// Declares that the next command needs the resource in at least this state.
    void require(BufferObject& buffer, State state);
    void require(const TextureRange& range, State state);

    /// What this recording has used or changed so far.
    [[nodiscard]] std::span<StatefulResource* const> touched() const { return touched_; }

    /// Sends home all that the recording has touched. A flush must follow.
    void end_recording(Execution execution);

    /// The barriers that must precede the next command. They last until the next flush.
    [[nodiscard]] std::span<const Transition> flush();

private:
    void touch(StatefulResource& resource);
    void change(StatefulResource& resource, StatefulResource::Part& part, State state);
    void emit(StatefulResource& resource);

    std::vector<StatefulResource*> touched_;
    std::vector<StatefulResource*> changing_;
    std::vector<Transition> transitions_;
};

}  // namespace bulti::gpu::d3d12
