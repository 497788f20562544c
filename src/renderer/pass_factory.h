// Makes what passes are built from: pipelines from the renderer's embedded HLSL, and targets.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"

namespace bulti::renderer {

/// Linear light with premultiplied alpha.
constexpr gpu::Format kColorFormat = gpu::Format::Rgba16Float;

/// Reversed: nearer is greater, and 0 where nothing has been drawn.
constexpr gpu::Format kDepthFormat = gpu::Format::Depth32Float;

/// Lets a full-screen draw through only where something has been drawn.
constexpr gpu::DepthState kOnSurfacesOnly{.test = true, .compare = gpu::Compare::Less};

/// An entry point in one of the renderer's shader files.
struct ShaderEntry {
    std::string_view path;
    std::string_view name;
    std::string_view defines;
};

class PassFactory {
public:
    /// Both must outlive the factory and its copies.
    PassFactory(gpu::Device& device, gpu::ShaderProvider& shaders)
        : device_(&device), shaders_(&shaders) {}

    [[nodiscard]] gpu::Device& device() const { return *device_; }

    /// `state` gives everything but the shaders.
    [[nodiscard]] Result<gpu::Owned<gpu::Pipeline>> pipeline(const ShaderEntry& vertex,
                                                             const ShaderEntry& pixel,
                                                             gpu::GraphicsPipelineDesc state) const;

    /// For draw_fullscreen().
    [[nodiscard]] Result<gpu::Owned<gpu::Pipeline>> fullscreen_pipeline(
        const ShaderEntry& pixel, const gpu::GraphicsPipelineDesc& state) const;

    [[nodiscard]] Result<gpu::Owned<gpu::Texture>> target(std::string_view name, gpu::Format format,
                                                          glm::uvec2 size) const;

private:
    [[nodiscard]] Result<gpu::ShaderPointer> compile(const ShaderEntry& entry,
                                                     gpu::Stage stage) const;

    gpu::Device* device_;
    gpu::ShaderProvider* shaders_;
};

/// A render pass that ends with its scope, so that an error cannot leave it open.
class OpenPass {
public:
    OpenPass(gpu::CommandList& commands, const gpu::RenderPass& pass) : commands_(commands) {
        commands_.begin_render_pass(pass);
    }
    ~OpenPass() { commands_.end_render_pass(); }
    OpenPass(const OpenPass&) = delete;
    OpenPass& operator=(const OpenPass&) = delete;

private:
    gpu::CommandList& commands_;
};

/// Covers the targets with one triangle, at the far plane.
void draw_fullscreen(gpu::CommandList& commands, gpu::Pipeline pipeline,
                     const gpu::Bindings& bindings);

/// A whole render pass of one full-screen draw. What `bindings` reads is made readable.
void run_fullscreen_pass(gpu::CommandList& commands, gpu::RenderPass pass, gpu::Pipeline pipeline,
                         const gpu::Bindings& bindings);

}  // namespace bulti::renderer
