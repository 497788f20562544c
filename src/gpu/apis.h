// Which APIs this build has: CMake defines BULTI_HAS_VULKAN, BULTI_HAS_D3D12 or both.
#pragma once

#include "gpu/shader.h"

namespace bulti::gpu {

/// The error of asking for an API that the build lacks.
[[nodiscard]] inline Failure missing_api(Api api) {
    return api == Api::Vulkan
               ? fail(Code::NoDevice, "this build of Bulti has no Vulkan back end",
                      "use Direct3D 12")
               : fail(Code::NoDevice, "this build of Bulti has no Direct3D 12 back end",
                      "use Vulkan, or a build for Windows");
}

}  // namespace bulti::gpu
