// Holds a stream of barriers and commands to Microsoft's rules for resource states. Wine has no
// debug layer, and Windows' own does not follow what descriptor tables hold.
#pragma once

#include "gpu/d3d12/states.h"

#include <functional>

namespace bulti::gpu::d3d12 {

using MessageSink = std::function<void(std::string_view message)>;

/// It keeps its own account of each state, and learns only from the calls below, which must come
/// in the order in which the GPU meets them.
class StateValidator {
public:
    explicit StateValidator(MessageSink report) : report_(std::move(report)) {}

    void barriers(std::span<const Transition> transitions);

    /// The current command uses the resource in this way.
    void use(BufferObject& buffer, State state);
    void use(const TextureRange& range, State state);
    /// The draws of one pass may write a resource in any order, so a pass counts as one command.
    void end_command() { ++command_; }

    /// An ExecuteCommandLists has ended, and states decay.
    void end_execution() { ++execution_; }

    /// The resource is handed to someone who counts on exactly this state.
    void expect(StatefulResource& resource, State state);

private:
    using Part = StatefulResource::Part;

    void transition(const Transition& transition);
    void use(StatefulResource& resource, Part& part, State state);
    void decay(const StatefulResource& resource, Part& part) const;
    void complain(const StatefulResource& resource, std::string_view fault) const;

    MessageSink report_;
    std::uint64_t execution_ = 1;
    std::uint64_t command_ = 1;
};

}  // namespace bulti::gpu::d3d12
