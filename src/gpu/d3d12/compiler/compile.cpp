// HLSL to DXBC of shader model 5.1, by the d3dcompiler_47.dll that is part of Windows.
#include "gpu/compiler/back_ends.h"
#include "gpu/d3d12/compiler/bindings.h"
#include "gpu/d3d12/compiler/front_end.h"

namespace bulti::gpu::d3d12 {

Result<Shader> compile(const ShaderRequest& request) {
    Shader shader{.stage = request.stage};
    BULTI_TRY_ASSIGN(shader.bytecode, translate_hlsl(request));
    BULTI_TRY_ASSIGN(shader.bindings, reflect_bindings(shader.bytecode));
    return shader;
}

}  // namespace bulti::gpu::d3d12
