#include "gpu/tracking/state_tracker.h"

#include "core/assert.h"

#include <fmt/format.h>

namespace bulti::gpu {
namespace {

/// Calls `visit(state, subresource)` for each mip of each layer.
template <typename Visitor>
void for_each_state(const TextureRange& range, const Visitor& visit) {
    TextureObject& texture = *range.texture;
    for (std::uint32_t layer = range.first_layer; layer < range.first_layer + range.layers;
         ++layer) {
        for (std::uint32_t mip = range.first_mip; mip < range.first_mip + range.mips; ++mip) {
            visit(texture.states[layer * texture.desc.mips + mip],
                  TextureRange{&texture, mip, 1, layer, 1});
        }
    }
}

/// Grows `first` to cover `second` too, if together they make one range with one transition.
bool absorb(Barrier& first, const Barrier& second) {
    TextureRange& range = first.texture;
    const TextureRange& next = second.texture;
    if (range.texture == nullptr || range.texture != next.texture ||
        first.before != second.before || first.after != second.after) {
        return false;
    }
    const bool same_layers = range.first_layer == next.first_layer && range.layers == next.layers;
    if (same_layers && range.first_mip + range.mips == next.first_mip) {
        range.mips += next.mips;
        return true;
    }
    const bool same_mips = range.first_mip == next.first_mip && range.mips == next.mips;
    if (same_mips && range.first_layer + range.layers == next.first_layer) {
        range.layers += next.layers;
        return true;
    }
    return false;
}

}  // namespace

bool is_write(Access access) {
    return access == Access::ShaderWrite || access == Access::CopyDestination ||
           access == Access::ColorTarget || access == Access::DepthTarget ||
           access == Access::StreamOutput;
}

std::string_view to_string(Access access) {
    switch (access) {
        case Access::Undefined:
            return "never written";
        case Access::Readable:
            return "read";
        case Access::CopySource:
            return "the source of a copy";
        case Access::HostRead:
            return "read by the CPU";
        case Access::ShaderWrite:
            return "written by a shader";
        case Access::CopyDestination:
            return "the destination of a copy";
        case Access::ColorTarget:
            return "a colour target";
        case Access::StreamOutput:
            return "written by stream output";
        case Access::Present:
            return "shown in a window";
        case Access::DepthTarget:
            break;
    }
    return "a depth target";
}

Access first_other_access(const TextureRange& range, Access wanted) {
    Access found = wanted;
    for_each_state(range, [&](const TrackedState& state, const TextureRange&) {
        found = found == wanted ? state.access : found;
    });
    return found;
}

void StateTracker::use(BufferObject& buffer, Access access) {
    claim(buffer.state, buffer, access);
    settle(buffer, access);
}

void StateTracker::use(const TextureRange& range, Access access) {
    for_each_state(range, [&](TrackedState& state, const TextureRange&) {
        claim(state, *range.texture, access);
    });
    settle(range, access);
}

void StateTracker::settle(BufferObject& buffer, Access access) {
    queue(buffer.state, {.buffer = &buffer, .before = buffer.state.access, .after = access});
}

void StateTracker::settle(const TextureRange& range, Access access) {
    for_each_state(range, [&](TrackedState& state, const TextureRange& subresource) {
        queue(state, {.texture = subresource, .before = state.access, .after = access});
    });
}

std::span<const Barrier> StateTracker::flush() {
    barriers_.clear();
    for (auto& [state, barrier] : queued_) {
        state->queued = false;
        barrier.after = state->access;
        if (barrier.before == barrier.after && !is_write(barrier.after)) {
            continue;
        }
        barriers_.push_back(barrier);
        while (barriers_.size() > 1 && absorb(barriers_[barriers_.size() - 2], barriers_.back())) {
            barriers_.pop_back();
        }
    }
    queued_.clear();
    ++command_;
    return barriers_;
}

void StateTracker::claim(TrackedState& state, const Object& object, Access access) const {
    BULTI_ASSERT(state.command != command_ || state.access == access,
                 fmt::format("in one command, '{}' is both {} and {}", object.name,
                             to_string(state.access), to_string(access)));
    state.command = command_;
}

void StateTracker::queue(TrackedState& state, const Barrier& barrier) {
    if (!state.queued && (barrier.before != barrier.after || is_write(barrier.after))) {
        state.queued = true;
        queued_.push_back({&state, barrier});
    }
    state.access = barrier.after;
}

}  // namespace bulti::gpu
