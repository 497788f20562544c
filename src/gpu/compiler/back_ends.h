// What each back end gives the shader compiler: HLSL to its own bytecode. It defines this in its
// compiler/compile.cpp.
#pragma once

#include "gpu/apis.h"

#define BULTI_DECLARE_COMPILE(enumerator, name, ...)                    \
    namespace bulti::gpu::name {                                        \
    [[nodiscard]] Result<Shader> compile(const ShaderRequest& request); \
    }
BULTI_FOR_EACH_API(BULTI_DECLARE_COMPILE)
#undef BULTI_DECLARE_COMPILE
