#include "gpu/d3d12/wrapped_device.h"

#include "gpu/d3d12/resources.h"
#include "gpu/tracking/desc_checks.h"

namespace bulti::gpu::d3d12 {

Result<std::unique_ptr<WrappedDevice>> WrappedDevice::create(const HostDevice& host) {
    BULTI_TRY_ASSIGN(NativeDevice native, NativeDevice::load(host));
    auto wrapped = std::make_unique<WrappedDevice>(std::move(native));
    BULTI_TRY(wrapped->descriptors_.start());
    BULTI_TRY(wrapped->encoder_.start(*wrapped));
    return wrapped;
}

Result<Owned<Texture>> WrappedDevice::wrap(const HostTexture& texture) {
    BULTI_TRY(check_desc(texture.desc, info()));
    BULTI_TRY(check_lent_texture(texture.resource, texture.desc));
    auto object = std::make_unique<NativeTexture>(texture.desc, static_cast<State>(texture.state));
    object->resource.handle = texture.resource;
    // The encoder follows the real state, and makes the texture readable when it is read.
    return device_.borrow(std::move(object), texture.desc, Access::Readable);
}

Result<std::unique_ptr<BufferObject>> WrappedDevice::create_buffer(const BufferDesc& desc) {
    return make_buffer(native_, memory_, desc);
}

Result<std::unique_ptr<TextureObject>> WrappedDevice::create_texture(const TextureDesc& desc) {
    return make_texture(native_, memory_, desc);
}

Result<std::unique_ptr<SamplerObject>> WrappedDevice::create_sampler(const SamplerDesc& desc) {
    return descriptors_.create_sampler(desc);
}

Result<std::unique_ptr<PipelineObject>> WrappedDevice::create_pipeline(
    const GraphicsPipelineDesc& desc, std::span<const ShaderBinding> bindings) {
    return make_pipeline(native_, desc, bindings);
}

Result<std::unique_ptr<PipelineObject>> WrappedDevice::create_pipeline(
    const ComputePipelineDesc& desc) {
    return make_pipeline(native_, desc);
}

}  // namespace bulti::gpu::d3d12
