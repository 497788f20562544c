#include "gpu/d3d12/barriers.h"

#include <algorithm>

namespace bulti::gpu::d3d12 {
namespace {

State state_for(const StatefulResource& resource, Access access) {
    switch (access) {
        case Access::Readable:
            return resource.readable;
        case Access::CopySource:
            return kCopySource;
        case Access::ShaderWrite:
            return kUnorderedAccess;
        case Access::HostRead:
        case Access::CopyDestination:
            return kCopyDestination;
        case Access::ColorTarget:
            return kRenderTarget;
        case Access::DepthTarget:
            return kDepthWrite;
        case Access::StreamOutput:
            return kStreamOut;
        case Access::Undefined:
        case Access::Present:
            break;
    }
    return kCommon;
}

/// Whether a read of the buffer would promote it.
bool is_promotable(const StatefulResource& buffer) {
    const StatefulResource::Part& part = buffer.parts[0];
    return part.wanted == part.recorded && (part.recorded == kCommon || buffer.promoted);
}

}  // namespace

void BarrierPlanner::add(std::span<const Barrier> barriers) {
    for (const Barrier& barrier : barriers) {
        if (barrier.buffer == nullptr) {
            StatefulResource& texture = resource_of(barrier.texture.texture);
            for_each_part(barrier.texture, [&](StatefulResource::Part& part) {
                change(texture, part, state_for(texture, barrier.after));
            });
            continue;
        }
        // Buffers in upload and readback heaps keep one state for life.
        StatefulResource& buffer = resource_of(barrier.buffer);
        if (buffer.memory == Memory::Device &&
            (barrier.after != Access::Readable || !is_promotable(buffer))) {
            change(buffer, buffer.parts[0], state_for(buffer, barrier.after));
        }
    }
}

void BarrierPlanner::require(BufferObject& buffer, State state) {
    StatefulResource& resource = resource_of(&buffer);
    StatefulResource::Part& part = resource.parts[0];
    if (resource.memory != Memory::Device || includes(part.wanted, state)) {
        return;
    }
    if (only_reads(state) && is_promotable(resource)) {
        touch(resource);
        resource.promoted = true;
        part.recorded |= state;
        part.wanted = part.recorded;
    } else {
        change(resource, part, only_reads(state) ? kGenericRead : state);
    }
}

void BarrierPlanner::require(const TextureRange& range, State state) {
    StatefulResource& resource = resource_of(range.texture);
    for_each_part(range, [&](StatefulResource::Part& part) {
        if (!includes(part.wanted, state)) {
            const bool both_read = only_reads(state) && only_reads(part.wanted);
            change(resource, part, both_read ? part.wanted | state : state);
        }
    });
}

void BarrierPlanner::end_recording(Execution execution) {
    for (StatefulResource* const resource : touched_) {
        if (!resource->home) {
            continue;
        }
        const auto home = *resource->home;
        for (StatefulResource::Part& part : resource->parts) {
            if (resource->is_buffer && execution == Execution::Alone) {
                part.recorded = kCommon;
            }
            change(*resource, part, home);
        }
    }
    for (StatefulResource* const resource : touched_) {
        resource->touched = false;
    }
    touched_.clear();
}

std::span<const Transition> BarrierPlanner::flush() {
    transitions_.clear();
    for (StatefulResource* const resource : changing_) {
        emit(*resource);
        resource->changing = false;
    }
    changing_.clear();
    return transitions_;
}

void BarrierPlanner::touch(StatefulResource& resource) {
    if (!std::exchange(resource.touched, true)) {
        touched_.push_back(&resource);
    }
}

void BarrierPlanner::change(StatefulResource& resource, StatefulResource::Part& part, State state) {
    touch(resource);
    if (!std::exchange(resource.changing, true)) {
        changing_.push_back(&resource);
    }
    part.wanted = state;
    resource.promoted = false;
    // Direct3D orders copies, and draws to a target, by itself. It does not order these.
    resource.needs_unordered_barrier |= state == kUnorderedAccess && part.recorded == state;
}

void BarrierPlanner::emit(StatefulResource& resource) {
    using Part = StatefulResource::Part;
    const Part first = resource.parts[0];
    const bool alike = std::ranges::all_of(resource.parts, [&](const Part& part) {
        return part.recorded == first.recorded && part.wanted == first.wanted;
    });
    if (alike && first.recorded != first.wanted) {
        transitions_.push_back({&resource, kAllSubresources, first.recorded, first.wanted});
    }
    const auto count = static_cast<std::uint32_t>(resource.parts.size());
    bool stays_unordered = false;
    for (std::uint32_t index = 0; index < count; ++index) {
        Part& part = resource.parts[index];
        if (!alike && part.recorded != part.wanted) {
            for (std::uint32_t plane = 0; plane < resource.planes; ++plane) {
                transitions_.push_back(
                    {&resource, plane * count + index, part.recorded, part.wanted});
            }
        }
        stays_unordered |= part.recorded == kUnorderedAccess && part.wanted == kUnorderedAccess;
        part.recorded = part.wanted;
    }
    if (std::exchange(resource.needs_unordered_barrier, false) && stays_unordered) {
        transitions_.push_back({&resource, kAllSubresources, kUnorderedAccess, kUnorderedAccess});
    }
}

}  // namespace bulti::gpu::d3d12
