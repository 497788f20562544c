// Moves a scene on through frames of a Context, none of them too long for a driver's patience.
#pragma once

#include "gpu/context.h"
#include "renderer/renderer.h"

#include <functional>

namespace bulti::renderer {

using Recording = std::function<Result<void>(gpu::CommandList&)>;

/// Submits one frame or more, which take the scene and `now` to `time`. If that is in the past,
/// they start again from 0. The last frame also holds what `record` adds.
[[nodiscard]] Result<void> step_to(gpu::Context& context, Renderer& renderer, Scene& scene,
                                   effects::Flicks& now, effects::Flicks time,
                                   const Recording& record = {});

/// Renders the scene's samples in a frame each. `commands` are those of a frame that has begun, and
/// become those of the last, which is left for the caller to submit.
[[nodiscard]] Result<gpu::Texture> render_by_samples(gpu::Context& context, Renderer& renderer,
                                                     const Scene& scene, RenderOptions options,
                                                     gpu::CommandList*& commands);

/// Of what Renderer::render() has given. It waits for the device.
[[nodiscard]] Result<Image> read_picture(gpu::Context& context, gpu::Texture picture);

}  // namespace bulti::renderer
