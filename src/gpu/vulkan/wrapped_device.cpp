#include "gpu/vulkan/wrapped_device.h"

#include "gpu/vulkan/resources.h"

#include <fmt/format.h>

namespace bulti::gpu::vulkan {

Result<std::unique_ptr<WrappedDevice>> WrappedDevice::create(const HostDevice& host) {
    BULTI_TRY_ASSIGN(NativeDevice native, NativeDevice::load(host));
    return std::make_unique<WrappedDevice>(std::move(native));
}

Result<Owned<Texture>> WrappedDevice::wrap(const HostTexture& texture) {
    if (texture.image == VK_NULL_HANDLE) {
        return fail(Code::BadValue, fmt::format("texture '{}' has no image", texture.desc.name));
    }
    auto object = std::make_unique<NativeTexture>(passes_);
    object->image = {native_.host.device, texture.image, nullptr};
    object->readable_layout =
        texture.readable_layout.value_or(readable_layout(texture.desc.format));
    return device_.borrow(std::move(object), texture.desc, texture.home);
}

Result<std::unique_ptr<BufferObject>> WrappedDevice::create_buffer(const BufferDesc& desc) {
    return make_buffer(native_, memory_, desc);
}

Result<std::unique_ptr<TextureObject>> WrappedDevice::create_texture(const TextureDesc& desc) {
    return make_texture(native_, memory_, passes_, desc);
}

Result<std::unique_ptr<SamplerObject>> WrappedDevice::create_sampler(const SamplerDesc& desc) {
    return make_sampler(native_, desc);
}

Result<std::unique_ptr<PipelineObject>> WrappedDevice::create_pipeline(
    const GraphicsPipelineDesc& desc, std::span<const ShaderBinding> bindings) {
    return make_pipeline(native_, passes_, desc, bindings);
}

Result<std::unique_ptr<PipelineObject>> WrappedDevice::create_pipeline(
    const ComputePipelineDesc& desc) {
    return make_pipeline(native_, desc);
}

}  // namespace bulti::gpu::vulkan
