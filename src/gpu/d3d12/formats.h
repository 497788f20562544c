#pragma once

#include "gpu/d3d12/com.h"
#include "gpu/resources.h"

namespace bulti::gpu::d3d12 {

/// Of a target or a vertex attribute.
[[nodiscard]] DXGI_FORMAT to_dxgi(Format format);

// A depth texture goes by other formats elsewhere. For a colour, these all equal to_dxgi().
[[nodiscard]] DXGI_FORMAT resource_format(Format format);
[[nodiscard]] DXGI_FORMAT shader_format(Format format);
[[nodiscard]] DXGI_FORMAT footprint_format(Format format);

[[nodiscard]] D3D12_COMPARISON_FUNC to_d3d12(Compare compare);

}  // namespace bulti::gpu::d3d12
