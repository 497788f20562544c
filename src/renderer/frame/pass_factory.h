// Makes pipelines from the renderer's embedded HLSL when they are first asked for, and keeps them.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"
#include "renderer/frame/user_code.h"

#include <unordered_map>

namespace bulti::renderer {

/// For light that is only filtered. What many draws blend into has Frame::color_format().
constexpr gpu::Format kHalfColorFormat = gpu::Format::Rgba16Float;

/// Reversed: nearer is greater, and 0 where nothing has been drawn.
constexpr gpu::Format kDepthFormat = gpu::Format::Depth32Float;

/// These let a full-screen draw through only where something has been drawn, or nothing has.
constexpr gpu::DepthState kOnSurfacesOnly{.test = true, .compare = gpu::Compare::Less};
constexpr gpu::DepthState kOnBackdropOnly{.test = true, .compare = gpu::Compare::GreaterOrEqual};

/// An entry point in one of the renderer's shader files.
struct ShaderEntry {
    gpu::Stage stage = gpu::Stage::Pixel;
    std::string_view path;
    std::string_view name;
    std::string defines;
    const UserCode* user = nullptr;  ///< What the file includes as "user.hlsl".
};

struct BuiltPipeline {
    gpu::Owned<gpu::Pipeline> pipeline;
    std::vector<gpu::ShaderBinding> bindings;  ///< Of all its stages.
};

class PassFactory {
public:
    /// Both must outlive the factory.
    PassFactory(gpu::Device& device, gpu::ShaderProvider& shaders)
        : device_(device), shaders_(shaders) {}

    [[nodiscard]] gpu::Device& device() const { return device_; }

    /// `state` gives everything but the shaders. One compute shader makes a compute pipeline.
    [[nodiscard]] Result<const BuiltPipeline*> build(std::span<const ShaderEntry> stages,
                                                     gpu::GraphicsPipelineDesc state);

    /// For draw_fullscreen().
    [[nodiscard]] Result<gpu::Pipeline> fullscreen(std::string_view path, std::string_view entry,
                                                   std::string defines,
                                                   gpu::GraphicsPipelineDesc state);

    [[nodiscard]] Result<gpu::Pipeline> compute(std::string_view path, std::string_view entry,
                                                std::string defines = {});

private:
    [[nodiscard]] Result<gpu::ShaderPointer> compile(const ShaderEntry& entry) const;

    gpu::Device& device_;
    gpu::ShaderProvider& shaders_;
    std::unordered_map<std::string, BuiltPipeline> pipelines_;
};

/// The line that defines `name`, if `wanted`.
[[nodiscard]] std::string define_if(bool wanted, std::string_view name,
                                    std::string_view value = {});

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

/// Covers the viewport with one triangle, at the far plane.
void draw_fullscreen(gpu::CommandList& commands, gpu::Pipeline pipeline,
                     const gpu::Bindings& bindings);

/// A whole render pass of one full-screen draw. What `bindings` reads is made readable.
void run_fullscreen_pass(gpu::CommandList& commands, gpu::RenderPass pass, gpu::Pipeline pipeline,
                         const gpu::Bindings& bindings,
                         const std::optional<gpu::Rectangle>& viewport = {});

}  // namespace bulti::renderer
