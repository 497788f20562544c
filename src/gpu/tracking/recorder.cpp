// Recordings, dispatches, render passes and draws. Transfers are in recorder_transfers.cpp.
#include "gpu/tracking/recorder.h"

#include "core/assert.h"
#include "gpu/tracking/command_checks.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::gpu {

void Recorder::begin(const RecordingOptions& options) {
    BULTI_ASSERT(!recording_, "a recording begins before the last has ended");
    recording_ = true;
    observer_ = options.observer;
    counts_ = {};
    status_ = {};
    staging_.trim();
    device_.forget_destroyed_borrowings();
    if (options.inside) {
        const HostPass& pass = *options.inside;
        pass_ = OpenPass{"host", pass.layout, pass.depth_read_only, true};
        set_viewport(pass.viewport);
    }
}

Result<void> Recorder::end() {
    BULTI_ASSERT(recording_, "a recording ends that has not begun");
    const bool hosted = pass_ && pass_->hosted;
    if (pass_ && !hosted) {
        end_render_pass();
    }
    while (open_scopes_ > 0) {
        end_scope();
    }
    if (!hosted) {
        for (const TrackedDevice::Borrowed& loan : device_.borrowed()) {
            tracker_.settle(whole(*loan.texture), loan.home);
        }
        flush_barriers();
    }
    encoder_.end_recording();
    pass_.reset();
    recording_ = false;
    return status_;
}

void Recorder::dispatch(const Dispatch& dispatch, const Bindings& bindings) {
    if (!may_record_outside_pass("a dispatch")) {
        return;
    }
    const PipelineObject& pipeline = device_.resolve(dispatch.pipeline);
    BULTI_ASSERT(pipeline.compute, fmt::format("'{}' is not a compute pipeline", pipeline.name));
    const glm::uvec3& groups = dispatch.groups;
    const BufferRange indirect =
        resolve_arguments(device_, dispatch.indirect, glm::uvec3::length());
    if (indirect.buffer == nullptr &&
        std::max({groups.x, groups.y, groups.z}) > kMaxGroupsPerAxis) {
        status_ = fail(Code::OverLimit,
                       fmt::format("a dispatch of '{}' has {} x {} x {} groups, and an axis takes "
                                   "at most {}",
                                   pipeline.name, groups.x, groups.y, groups.z, kMaxGroupsPerAxis));
        return;
    }
    use({.buffer = indirect}, Access::Readable);
    const bool bound = bind(pipeline, bindings);
    flush_barriers();
    if (bound) {
        encoder_.dispatch(groups, indirect);
        ++counts_.dispatches;
    }
}

void Recorder::make_readable(const Resource& resource) {
    BULTI_ASSERT(recording_, "a command comes outside a recording");
    if (!status_) {
        return;
    }
    const BoundResource resolved = resolve_resource(device_, resource, false);
    if (pass_) {
        use(resolved, Access::Readable);
    } else if (resolved.buffer.buffer != nullptr) {
        tracker_.settle(*resolved.buffer.buffer, Access::Readable);
    } else if (resolved.texture.texture != nullptr) {
        tracker_.settle(resolved.texture, Access::Readable);
    }
}

void Recorder::begin_render_pass(const RenderPass& pass) {
    begin_scope(pass.name);
    if (!may_record_outside_pass("another render pass")) {
        pass_ = OpenPass{pass.name};
        return;
    }
    const PassTargets targets = resolve_targets(device_, pass);
    for (const TextureRange& color : targets.colors) {
        use({.texture = color}, Access::ColorTarget);
    }
    use({.texture = targets.depth}, pass.depth.read_only ? Access::Readable : Access::DepthTarget);
    for (const Resource& resource : pass.reads) {
        use(resolve_resource(device_, resource, false), Access::Readable);
    }
    for (const Resource& resource : pass.writes) {
        use(resolve_resource(device_, resource, true), Access::ShaderWrite);
    }
    flush_barriers();
    const bool encoded = succeeded(encoder_.begin_render_pass(pass, targets));
    pass_ = OpenPass{pass.name, targets.layout, pass.depth.read_only, false, encoded};
    set_viewport({0, 0, targets.size.x, targets.size.y});
}

void Recorder::end_render_pass() {
    BULTI_ASSERT(pass_ && !pass_->hosted, "a render pass ends that this list has not begun");
    if (pass_->encoded) {
        encoder_.end_render_pass();
    }
    pass_.reset();
    end_scope();
}

void Recorder::set_viewports(std::span<const Rectangle> viewports) {
    BULTI_ASSERT(pass_, "a viewport is set outside a render pass");
    BULTI_ASSERT(!viewports.empty() && viewports.size() <= device_.info().max_viewports,
                 fmt::format("pass '{}' sets {} viewports, and the device takes from 1 to {}",
                             pass_->name, viewports.size(), device_.info().max_viewports));
    for (const Rectangle& viewport : viewports) {
        BULTI_ASSERT(viewport.width > 0 && viewport.height > 0,
                     fmt::format("a viewport of pass '{}' is empty", pass_->name));
    }
    pass_->viewports = viewports.size();
    if (status_) {
        encoder_.set_viewports(viewports);
    }
}

void Recorder::set_scissor(const Rectangle& scissor) {
    BULTI_ASSERT(pass_, "a scissor is set outside a render pass");
    if (status_) {
        encoder_.set_scissor(scissor);
    }
}

void Recorder::draw(const Draw& draw, const Bindings& bindings) {
    const bool captures = static_cast<bool>(draw.stream.vertices.buffer);
    BULTI_ASSERT(pass_ || captures, "a draw comes outside a render pass");
    if (captures ? !may_record_outside_pass("a draw with stream output") : !status_) {
        return;
    }
    const PipelineObject& pipeline = device_.resolve(draw.pipeline);
    const DrawBuffers buffers = resolve_draw_buffers(device_, pipeline, draw);
    if (!captures) {
        check_fits_pass(pipeline);
    }
    for (const BufferRange& input : {buffers.vertices, buffers.indices, buffers.indirect}) {
        use({.buffer = input}, Access::Readable);
    }
    use({.buffer = buffers.stream}, Access::StreamOutput);
    use({.buffer = buffers.stream_counter}, Access::StreamOutput);
    const bool bound = bind(pipeline, bindings);
    if (captures) {
        flush_barriers();
    }
    if (bound) {
        encoder_.draw(draw, buffers);
        ++counts_.draws;
    }
}

void Recorder::check_fits_pass(const PipelineObject& pipeline) const {
    BULTI_ASSERT(pass_.has_value(), "a draw needs a pass");
    const OpenPass& pass = *pass_;
    BULTI_ASSERT(!pipeline.compute && pipeline.targets == pass.layout,
                 fmt::format("pipeline '{}' was not made for the targets of pass '{}'",
                             pipeline.name, pass.name));
    BULTI_ASSERT(!pipeline.writes_depth || !pass.depth_read_only,
                 fmt::format("pipeline '{}' writes depth, which is read-only in pass '{}'",
                             pipeline.name, pass.name));
    BULTI_ASSERT(pipeline.viewports <= pass.viewports,
                 fmt::format("pipeline '{}' has {} viewports, and pass '{}' has set {}",
                             pipeline.name, pipeline.viewports, pass.name, pass.viewports));
}

void Recorder::begin_scope(std::string_view name) {
    BULTI_ASSERT(recording_, "a command comes outside a recording");
    ++open_scopes_;
    encoder_.begin_label(name);
    if (observer_ != nullptr) {
        observer_->scope_began(name);
    }
}

void Recorder::end_scope() {
    BULTI_ASSERT(open_scopes_ > 0, "a scope ends that has not begun");
    --open_scopes_;
    if (observer_ != nullptr) {
        observer_->scope_ended();
    }
    encoder_.end_label();
}

bool Recorder::may_record_outside_pass(std::string_view command) const {
    BULTI_ASSERT(recording_, "a command comes outside a recording");
    BULTI_ASSERT(!pass_, fmt::format("{} comes inside render pass '{}'", command, pass_->name));
    return status_.has_value();
}

bool Recorder::succeeded(Result<void> result) {
    if (status_) {
        status_ = std::move(result);
    }
    return status_.has_value();
}

void Recorder::use(const BoundResource& resource, Access access) {
    BufferObject* const buffer = resource.buffer.buffer;
    const TextureObject* const texture = resource.texture.texture;
    if (buffer == nullptr && texture == nullptr) {
        return;
    }
    if (pass_) {
        const Access actual =
            buffer != nullptr ? buffer->state.access : first_other_access(resource.texture, access);
        BULTI_ASSERT(
            actual == access,
            fmt::format("'{}' is {} in pass '{}', but is still {}: name it in the pass's {}",
                        buffer != nullptr ? buffer->name : texture->name, to_string(access),
                        pass_->name, to_string(actual), is_write(access) ? "writes" : "reads"));
    } else if (buffer != nullptr) {
        tracker_.use(*buffer, access);
    } else {
        tracker_.use(resource.texture, access);
    }
}

void Recorder::flush_barriers() {
    if (const std::span<const Barrier> barriers = tracker_.flush(); !barriers.empty()) {
        encoder_.barriers(barriers);
        ++counts_.barriers;
    }
}

bool Recorder::bind(const PipelineObject& pipeline, const Bindings& bindings) {
    const std::uint64_t limit = device_.info().max_binding_size;
    std::size_t count = 0;
    for (const ShaderBinding& binding : pipeline.bindings) {
        const BoundResource resource = resolve_binding(device_, pipeline, binding, bindings);
        if (binding.kind != BindingKind::Constants && resource.buffer.size > limit) {
            return succeeded(fail(
                Code::OverLimit,
                fmt::format("{} bytes of '{}' are bound at once, and the device takes at most {}",
                            resource.buffer.size, resource.buffer.buffer->name, limit)));
        }
        use(resource, is_written(binding.kind) ? Access::ShaderWrite : Access::Readable);
        bound_.at(count++) = resource;
    }
    return succeeded(encoder_.bind(pipeline, std::span(bound_).first(count)));
}

}  // namespace bulti::gpu
