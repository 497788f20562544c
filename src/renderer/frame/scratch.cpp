#include "renderer/frame/scratch.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace bulti::renderer {

Result<gpu::Texture> ScratchTexture::get(gpu::Device& device, const gpu::TextureDesc& desc) {
    const auto shape = [](const gpu::TextureDesc& of) {
        return std::tuple(of.kind, of.format, of.width, of.height, of.depth, of.layers, of.mips,
                          of.shader_writable);
    };
    if (!texture_ || shape(desc) != shape(desc_)) {
        BULTI_TRY_ASSIGN(texture_, device.create_texture(desc));
        desc_ = desc;
    }
    return *texture_;
}

Result<gpu::Texture> ScratchTexture::target(gpu::Device& device, std::string_view name,
                                            gpu::Format format, glm::uvec2 size) {
    return get(
        device,
        {.name = name, .format = format, .width = size.x, .height = size.y, .render_target = true});
}

Result<gpu::Texture> ScratchTexture::fillable(const Frame& frame, std::string_view name,
                                              gpu::Format format, glm::uvec2 size) {
    return get(frame.device(), {.name = name,
                                .format = format,
                                .width = size.x,
                                .height = size.y,
                                .render_target = true,
                                .shader_writable = frame.routes.pixel_kernels});
}

Result<gpu::BufferView> ScratchBuffer::get(gpu::Device& device, std::string_view name,
                                           std::uint64_t count, std::uint32_t stride) {
    const std::uint64_t size = std::max<std::uint64_t>(count, 1) * stride;
    if (size > device.info().max_binding_size) {
        return fail(Code::OverLimit,
                    fmt::format("there are {} {}, and this device's largest buffer holds {}", count,
                                name, device.info().max_binding_size / stride),
                    "use fewer");
    }
    if (size > size_) {
        // Room to spare, so that a scene that grows by steps does not make a buffer at each.
        const std::uint64_t roomy = size_ == 0 ? size : size + count / 2 * stride;
        BULTI_TRY_ASSIGN(
            buffer_, device.create_buffer(
                         {.name = name, .size = roomy, .stride = stride, .shader_writable = true}));
        size_ = roomy;
    }
    return gpu::BufferView{.buffer = *buffer_, .size = size, .stride = stride};
}

}  // namespace bulti::renderer
