#include "gpu/vulkan/resources.h"

#include "gpu/tracking/refusals.h"
#include "gpu/vulkan/formats.h"
#include "gpu/vulkan/render_passes.h"

#include <algorithm>

namespace bulti::gpu::vulkan {
namespace {

VkBufferUsageFlags buffer_usage(Memory memory) {
    if (memory == Memory::Readback) {
        return VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    }
    return VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT |
           VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
           VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
           VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
}

VkImageCreateInfo image_info(const TextureDesc& desc) {
    VkImageCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .imageType = desc.kind == TextureKind::Volume ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
        .format = to_vulkan(desc.format),
        .extent = {desc.width, desc.height, desc.depth},
        .mipLevels = desc.mips,
        .arrayLayers = desc.layers,
        .samples = static_cast<VkSampleCountFlagBits>(desc.samples),
        .tiling = VK_IMAGE_TILING_OPTIMAL,
        .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT |
                 VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    if (desc.kind == TextureKind::Cube) {
        info.flags |= VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    }
    if (desc.shader_writable) {
        info.usage |= VK_IMAGE_USAGE_STORAGE_BIT;
    }
    if (is_depth(desc.format)) {
        info.usage |= VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;  // Its readable layout needs it.
    } else if (desc.render_target) {
        info.usage |= VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    }
    return info;
}

Result<void> check_support(const NativeDevice& device, const TextureDesc& desc,
                           const VkImageCreateInfo& info) {
    VkImageFormatProperties most{};
    const VkResult result = device.vkGetPhysicalDeviceImageFormatProperties(
        device.host.physical_device, info.format, info.imageType, info.tiling, info.usage,
        info.flags, &most);
    if (result == VK_ERROR_FORMAT_NOT_SUPPORTED || (most.sampleCounts & desc.samples) == 0) {
        return unusable_format(desc);
    }
    if (desc.width > most.maxExtent.width || desc.height > most.maxExtent.height ||
        desc.depth > most.maxExtent.depth || desc.layers > most.maxArrayLayers ||
        desc.mips > most.maxMipLevels || first_mip_bytes(desc) > most.maxResourceSize) {
        return too_large(desc);
    }
    return {};
}

VkImageViewType view_type(TextureKind dimension) {
    switch (dimension) {
        case TextureKind::Array:
            return VK_IMAGE_VIEW_TYPE_2D_ARRAY;
        case TextureKind::Cube:
            return VK_IMAGE_VIEW_TYPE_CUBE;
        case TextureKind::Volume:
            return VK_IMAGE_VIEW_TYPE_3D;
        case TextureKind::Flat:
            break;
    }
    return VK_IMAGE_VIEW_TYPE_2D;
}

VkSamplerAddressMode address_mode(Wrap wrap) {
    switch (wrap) {
        case Wrap::Repeat:
            return VK_SAMPLER_ADDRESS_MODE_REPEAT;
        case Wrap::Mirror:
            return VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
        case Wrap::Clamp:
            break;
    }
    return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
}

}  // namespace

NativeTexture::~NativeTexture() {
    for (const View& entry : views) {
        passes.forget(*entry.view);
    }
}

VkImageLayout readable_layout(Format format) {
    return is_depth(format) ? VK_IMAGE_LAYOUT_DEPTH_STENCIL_READ_ONLY_OPTIMAL
                            : VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
}

VkImageLayout layout_of(const TextureObject& texture, Access access) {
    switch (access) {
        case Access::Readable:
            return static_cast<const NativeTexture&>(texture).readable_layout;
        case Access::CopySource:
            return VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
        case Access::ShaderWrite:
            return VK_IMAGE_LAYOUT_GENERAL;
        case Access::CopyDestination:
            return VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
        case Access::ColorTarget:
            return VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
        case Access::DepthTarget:
            return VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        case Access::Present:
            return VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
        case Access::StreamOutput:
        case Access::Undefined:
        case Access::HostRead:
            break;
    }
    return VK_IMAGE_LAYOUT_UNDEFINED;
}

Result<VkImageView> view_of(const NativeDevice& device, const TextureRange& range,
                            TextureKind dimension, VkImageAspectFlags aspects) {
    auto& texture = static_cast<NativeTexture&>(*range.texture);
    for (const NativeTexture::View& known : texture.views) {
        if (known.range == range && known.dimension == dimension && known.aspects == aspects) {
            return *known.view;
        }
    }
    const VkImageViewCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                     .image = *texture.image,
                                     .viewType = view_type(dimension),
                                     .format = to_vulkan(texture.desc.format),
                                     .subresourceRange = {aspects, range.first_mip, range.mips,
                                                          range.first_layer, range.layers}};
    BULTI_TRY_ASSIGN(Unique<VkImageView> view,
                     device.create(device.vkCreateImageView, device.vkDestroyImageView, info,
                                   "make a view of", texture.name));
    device.set_name(VK_OBJECT_TYPE_IMAGE_VIEW, *view, texture.name);
    texture.views.push_back({range, dimension, aspects, std::move(view)});
    return *texture.views.back().view;
}

Result<std::unique_ptr<BufferObject>> make_buffer(const NativeDevice& device,
                                                  MemoryAllocator& allocator,
                                                  const BufferDesc& desc) {
    if (desc.size > device.properties.max_allocation_size) {
        return too_large(desc, device.properties.max_allocation_size);
    }
    VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                            .size = desc.size,
                            .usage = buffer_usage(desc.memory)};
    if (desc.shader_writable && device.host.transform_feedback) {
        info.usage |= VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT |
                      VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_COUNTER_BUFFER_BIT_EXT;
    }
    auto object = std::make_unique<NativeBuffer>();
    BULTI_TRY_ASSIGN(object->buffer, device.create(device.vkCreateBuffer, device.vkDestroyBuffer,
                                                   info, "create buffer", desc.name));
    device.set_name(VK_OBJECT_TYPE_BUFFER, *object->buffer, desc.name);
    MemoryRequest request{.name = desc.name, .memory = desc.memory, .buffer = *object->buffer};
    device.vkGetBufferMemoryRequirements(device.host.device, request.buffer, &request.requirements);
    BULTI_TRY_ASSIGN(object->memory, allocator.bind(request));
    object->mapped = object->memory.mapped;
    return object;
}

Result<std::unique_ptr<TextureObject>> make_texture(const NativeDevice& device,
                                                    MemoryAllocator& allocator,
                                                    RenderPassCache& passes,
                                                    const TextureDesc& desc) {
    const VkImageCreateInfo info = image_info(desc);
    BULTI_TRY(check_support(device, desc, info));
    auto object = std::make_unique<NativeTexture>(passes);
    BULTI_TRY_ASSIGN(object->image, device.create(device.vkCreateImage, device.vkDestroyImage, info,
                                                  "create texture", desc.name));
    device.set_name(VK_OBJECT_TYPE_IMAGE, *object->image, desc.name);
    MemoryRequest request{.name = desc.name, .image = *object->image};
    device.vkGetImageMemoryRequirements(device.host.device, request.image, &request.requirements);
    BULTI_TRY_ASSIGN(object->memory, allocator.bind(request));
    object->readable_layout = readable_layout(desc.format);
    return object;
}

Result<std::unique_ptr<SamplerObject>> make_sampler(const NativeDevice& device,
                                                    const SamplerDesc& desc) {
    const VkFilter filter = desc.filter == Filter::Linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
    const bool anisotropic = desc.anisotropy > 1 && desc.filter == Filter::Linear &&
                             desc.mip_filter == Filter::Linear &&
                             device.host.features.samplerAnisotropy == VK_TRUE;
    const VkSamplerCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = filter,
        .minFilter = filter,
        .mipmapMode = desc.mip_filter == Filter::Linear ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                        : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = address_mode(desc.wrap_u),
        .addressModeV = address_mode(desc.wrap_v),
        .addressModeW = address_mode(desc.wrap_w),
        .anisotropyEnable = anisotropic ? VK_TRUE : VK_FALSE,
        .maxAnisotropy = anisotropic ? std::min(static_cast<float>(desc.anisotropy),
                                                device.properties.limits.maxSamplerAnisotropy)
                                     : 1.0F,
        .compareEnable = desc.compare ? VK_TRUE : VK_FALSE,
        .compareOp = to_vulkan(desc.compare.value_or(Compare::Never)),
        .maxLod = VK_LOD_CLAMP_NONE};
    auto object = std::make_unique<NativeSampler>();
    BULTI_TRY_ASSIGN(object->sampler, device.create(device.vkCreateSampler, device.vkDestroySampler,
                                                    info, "create a sampler"));
    return object;
}

}  // namespace bulti::gpu::vulkan
