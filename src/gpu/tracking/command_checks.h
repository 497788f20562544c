// Looks up what a command names, and asserts that it is fit for that use on every API.
#pragma once

#include "gpu/tracking/tracked_device.h"

namespace bulti::gpu {

/// Neither member is set if `resource` is empty or holds a null handle. A view that is `written`
/// has one mip.
[[nodiscard]] BoundResource resolve_resource(const TrackedDevice& device, const Resource& resource,
                                             bool written);

/// What `bindings` holds for one register of the pipeline.
[[nodiscard]] BoundResource resolve_binding(const TrackedDevice& device,
                                            const PipelineObject& pipeline,
                                            const ShaderBinding& binding, const Bindings& bindings);

[[nodiscard]] PassTargets resolve_targets(const TrackedDevice& device, const RenderPass& pass);

[[nodiscard]] DrawBuffers resolve_draw_buffers(const TrackedDevice& device,
                                               const PipelineObject& pipeline, const Draw& draw);

/// Indirect arguments of so many 32-bit words, or no buffer if `view` is null.
[[nodiscard]] BufferRange resolve_arguments(const TrackedDevice& device, const BufferView& view,
                                            std::uint32_t words);

}  // namespace bulti::gpu
