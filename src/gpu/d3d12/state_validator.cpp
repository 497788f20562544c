#include "gpu/d3d12/state_validator.h"

#include <fmt/format.h>

#include <bit>

namespace bulti::gpu::d3d12 {
namespace {

constexpr State kForBuffersOnly = kVerticesOrConstants | kIndices | kStreamOut | kIndirectArguments;
constexpr State kForTexturesOnly = kRenderTarget | kDepthWrite | kDepthRead;

/// What a first use can promote to, from COMMON.
State promotions_of(const StatefulResource& resource) {
    return resource.is_buffer ? ~kForTexturesOnly : kShaderRead | kCopySource | kCopyDestination;
}

/// Why no barrier may give the resource this state; empty if one may.
std::string_view fault_of_state(const StatefulResource& resource, State state) {
    if (!only_reads(state) && !std::has_single_bit(state)) {
        return "joins a write state to another";
    }
    if (resource.is_buffer) {
        const bool writable =
            static_cast<const BufferObject*>(resource.owner)->desc.shader_writable;
        if ((state & kForTexturesOnly) != 0) {
            return "is for textures";
        }
        return state == kUnorderedAccess && !writable ? "needs a flag that it lacks" : "";
    }
    if ((state & kForBuffersOnly) != 0) {
        return "is for buffers";
    }
    const TextureDesc& desc = static_cast<const TextureObject*>(resource.owner)->desc;
    const State target = is_depth(desc.format) ? kDepthWrite | kDepthRead : kRenderTarget;
    const State flagged =
        (desc.render_target ? target : 0) | (desc.shader_writable ? kUnorderedAccess : 0);
    return (state & (kForTexturesOnly | kUnorderedAccess) & ~flagged) != 0
               ? "needs a flag that it lacks"
               : "";
}

}  // namespace

void StateValidator::barriers(std::span<const Transition> transitions) {
    for (const Transition& barrier : transitions) {
        if (barrier.is_unordered_barrier()) {
            for (Part& part : barrier.resource->parts) {
                part.unordered_write = 0;
            }
        } else {
            transition(barrier);
        }
    }
}

void StateValidator::use(BufferObject& buffer, State state) {
    StatefulResource& resource = resource_of(&buffer);
    use(resource, resource.parts[0], state);
}

void StateValidator::use(const TextureRange& range, State state) {
    for_each_part(range, [&](Part& part) { use(resource_of(range.texture), part, state); });
}

void StateValidator::expect(StatefulResource& resource, State state) {
    for (Part& part : resource.parts) {
        decay(resource, part);
        if (part.actual != state) {
            complain(resource, fmt::format("is left in {}, and its owner expects {}",
                                           state_name(part.actual), state_name(state)));
        }
    }
}

void StateValidator::transition(const Transition& transition) {
    StatefulResource& resource = *transition.resource;
    const auto blame = [&](std::string_view fault) {
        complain(resource,
                 fmt::format("has a barrier from {} to {}, {}", state_name(transition.before),
                             state_name(transition.after), fault));
    };
    if (resource.memory != Memory::Device) {
        blame("but upload and readback heaps allow none");
    }
    if (transition.before == transition.after) {
        blame("which changes nothing");
    }
    if (const std::string_view fault = fault_of_state(resource, transition.after); !fault.empty()) {
        blame(fmt::format("which {}", fault));
    }
    std::span<Part> parts = resource.parts;
    if (transition.subresource != kAllSubresources) {
        if (transition.subresource >= parts.size() * resource.planes) {
            blame("on a subresource that it does not have");
        }
        // Stencil planes are not followed.
        parts = transition.subresource < parts.size() ? parts.subspan(transition.subresource, 1)
                                                      : std::span<Part>();
    }
    for (Part& part : parts) {
        decay(resource, part);
        if (part.actual != transition.before) {
            blame(fmt::format("but is in {}", state_name(part.actual)));
        }
        part.actual = transition.after;
        part.promoted = false;
        part.unordered_write = 0;
    }
}

void StateValidator::use(StatefulResource& resource, Part& part, State state) {
    decay(resource, part);
    const bool adds_a_read = part.promoted && only_reads(part.actual) && only_reads(state);
    if ((part.actual == kCommon || adds_a_read) && includes(promotions_of(resource), state)) {
        part.actual |= state;
        part.promoted = true;
    }
    if (!includes(part.actual, state)) {
        complain(resource, fmt::format("is used as {}, but is in {}", state_name(state),
                                       state_name(part.actual)));
    } else if (state == kUnorderedAccess) {
        if (part.unordered_write != 0 && part.unordered_write != command_) {
            complain(resource, "is written by two commands with no UAV barrier between them");
        }
        part.unordered_write = command_;
    }
}

void StateValidator::decay(const StatefulResource& resource, Part& part) const {
    if (std::exchange(part.execution, execution_) == execution_) {
        return;
    }
    const bool decays = resource.is_buffer ? resource.memory == Memory::Device
                                           : part.promoted && only_reads(part.actual);
    if (decays) {
        part.actual = kCommon;
    }
    part.promoted = false;
    part.unordered_write = 0;
}

void StateValidator::complain(const StatefulResource& resource, std::string_view fault) const {
    report_(fmt::format("Direct3D 12 resource states: '{}' {}", resource.owner->name, fault));
}

}  // namespace bulti::gpu::d3d12
