#include "gpu/vulkan/formats.h"

#include <array>

namespace bulti::gpu::vulkan {

VkFormat to_vulkan(Format format) {
    switch (format) {
        case Format::R8:
            return VK_FORMAT_R8_UNORM;
        case Format::Rgba8:
            return VK_FORMAT_R8G8B8A8_UNORM;
        case Format::Rgba8Srgb:
            return VK_FORMAT_R8G8B8A8_SRGB;
        case Format::Bgra8:
            return VK_FORMAT_B8G8R8A8_UNORM;
        case Format::Bgra8Srgb:
            return VK_FORMAT_B8G8R8A8_SRGB;
        case Format::Rgb10A2:
            return VK_FORMAT_A2B10G10R10_UNORM_PACK32;
        case Format::Rg11B10Float:
            return VK_FORMAT_B10G11R11_UFLOAT_PACK32;
        case Format::R16Float:
            return VK_FORMAT_R16_SFLOAT;
        case Format::Rg16Float:
            return VK_FORMAT_R16G16_SFLOAT;
        case Format::Rgba16:
            return VK_FORMAT_R16G16B16A16_UNORM;
        case Format::Rgba16Float:
            return VK_FORMAT_R16G16B16A16_SFLOAT;
        case Format::R32Uint:
            return VK_FORMAT_R32_UINT;
        case Format::R32Float:
            return VK_FORMAT_R32_SFLOAT;
        case Format::Rg32Float:
            return VK_FORMAT_R32G32_SFLOAT;
        case Format::Rgb32Float:
            return VK_FORMAT_R32G32B32_SFLOAT;
        case Format::Rgba32Uint:
            return VK_FORMAT_R32G32B32A32_UINT;
        case Format::Rgba32Float:
            return VK_FORMAT_R32G32B32A32_SFLOAT;
        case Format::Depth16:
            return VK_FORMAT_D16_UNORM;
        case Format::Depth24Stencil8:
            return VK_FORMAT_D24_UNORM_S8_UINT;
        case Format::Depth32Float:
            return VK_FORMAT_D32_SFLOAT;
        case Format::Depth32FloatStencil8:
            return VK_FORMAT_D32_SFLOAT_S8_UINT;
        case Format::None:
            break;
    }
    return VK_FORMAT_UNDEFINED;
}

VkCompareOp to_vulkan(Compare compare) {
    constexpr std::array kCompares{VK_COMPARE_OP_NEVER,
                                   VK_COMPARE_OP_LESS,
                                   VK_COMPARE_OP_EQUAL,
                                   VK_COMPARE_OP_LESS_OR_EQUAL,
                                   VK_COMPARE_OP_GREATER,
                                   VK_COMPARE_OP_NOT_EQUAL,
                                   VK_COMPARE_OP_GREATER_OR_EQUAL,
                                   VK_COMPARE_OP_ALWAYS};
    return kCompares.at(static_cast<std::size_t>(compare));
}

VkImageAspectFlags all_aspects(Format format) {
    return has_stencil(format) ? VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT
                               : read_aspect(format);
}

VkImageAspectFlags read_aspect(Format format) {
    return is_depth(format) ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

}  // namespace bulti::gpu::vulkan
