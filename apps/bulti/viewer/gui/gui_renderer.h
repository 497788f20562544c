// Draws Dear ImGui through the device layer, and so on either API.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"

#include <imgui.h>

namespace bulti::viewer {

/// Stands for the scene's picture, which is drawn only after the interface has been laid out.
[[nodiscard]] ImTextureID picture_id();

class GuiRenderer {
public:
    [[nodiscard]] static Result<GuiRenderer> create(gpu::Device& device,
                                                    gpu::ShaderProvider& shaders,
                                                    gpu::Format target);

    /// Builds the font atlas, which the next draw() uploads.
    [[nodiscard]] Result<void> load_fonts();

    /// Fills `target` with what ImGui::Render() last made. `picture` may be null.
    void draw(gpu::CommandList& commands, gpu::Texture target, gpu::Texture picture);

private:
    gpu::Device* device_ = nullptr;
    gpu::Owned<gpu::Pipeline> shapes_;
    gpu::Owned<gpu::Pipeline> picture_;
    gpu::Owned<gpu::Texture> fonts_;
    std::span<const std::byte> fonts_to_upload_;
    gpu::Sampler sampler_;
};

}  // namespace bulti::viewer
