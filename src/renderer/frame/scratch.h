// A pass's own textures and buffers. Each is made when first needed, and again if it no longer
// fits.
#pragma once

#include "core/math.h"
#include "renderer/frame/frame.h"

namespace bulti::renderer {

class ScratchTexture {
public:
    [[nodiscard]] Result<gpu::Texture> get(gpu::Device& device, const gpu::TextureDesc& desc);

    /// A plain render target.
    [[nodiscard]] Result<gpu::Texture> target(gpu::Device& device, std::string_view name,
                                              gpu::Format format, glm::uvec2 size);
    /// One that fill_pixels() can fill too.
    [[nodiscard]] Result<gpu::Texture> fillable(const Frame& frame, std::string_view name,
                                                gpu::Format format, glm::uvec2 size);

private:
    gpu::TextureDesc desc_;
    gpu::Owned<gpu::Texture> texture_;
};

class ScratchBuffer {
public:
    /// Shaders can write it. The view has exactly `count` elements, or one if that is 0.
    [[nodiscard]] Result<gpu::BufferView> get(gpu::Device& device, std::string_view name,
                                              std::uint64_t count, std::uint32_t stride);

private:
    std::uint64_t size_ = 0;
    gpu::Owned<gpu::Buffer> buffer_;
};

}  // namespace bulti::renderer
