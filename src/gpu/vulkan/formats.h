#pragma once

#include "gpu/resources.h"
#include "gpu/vulkan/functions.h"

namespace bulti::gpu::vulkan {

[[nodiscard]] VkFormat to_vulkan(Format format);
[[nodiscard]] VkCompareOp to_vulkan(Compare compare);

/// All that the format has, as barriers and targets name them.
[[nodiscard]] VkImageAspectFlags all_aspects(Format format);

/// The one that shaders and copies see.
[[nodiscard]] VkImageAspectFlags read_aspect(Format format);

}  // namespace bulti::gpu::vulkan
