// What every pass of one frame is given.
#pragma once

#include "renderer/frame/gpu_assets.h"
#include "renderer/frame/pass_factory.h"

#include <bulti/renderer.h>

namespace bulti::renderer {

/// Which of two ways to the same picture the frame takes.
struct Routes {
    bool geometry_shaders = false;  ///< For billboards, subdivision and outlines.
    bool layers_in_one_pass = false;
    bool viewports_in_one_pass = false;
    bool tessellation = false;
    bool stream_output = false;
    bool pixel_kernels = false;  ///< See fill_pixels.h.

    [[nodiscard]] static Routes choose(const gpu::DeviceInfo& device, Stages stages);
};

struct Frame {
    gpu::CommandList& commands;
    PassFactory& factory;
    GpuAssets& assets;
    const RenderSettings& settings;
    glm::uvec2 size{0};
    Routes routes;
    float time = 0.0F;

    [[nodiscard]] gpu::Device& device() const { return factory.device(); }

    /// Linear light with premultiplied alpha. Blending rounds after every layer, and a half float
    /// ignores one with under 1/2048 of the light so far.
    [[nodiscard]] gpu::Format color_format() const {
        return device().info().rgba32_float_blending ? gpu::Format::Rgba32Float : kHalfColorFormat;
    }
};

}  // namespace bulti::renderer
