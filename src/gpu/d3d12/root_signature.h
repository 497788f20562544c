// A pipeline's root signature has these. The table of views is first, and the rest follow in the
// order of the bindings.
//
//     a table of all its t and u registers, if it has any      1 DWORD
//     a root CBV for each b register                           2 DWORDs each
//     a table of one for each s register                       1 DWORD each
//
// Tables hold only what is used, since binding tiers 1 and 2 allow no unwritten descriptor. A
// sampler's table points at the one descriptor that it has for life.
#pragma once

#include "gpu/d3d12/native_device.h"

namespace bulti::gpu::d3d12 {

struct RootSignature {
    ComPtr<ID3D12RootSignature> signature;
    bool has_views = false;
    std::vector<UINT> parameters;  ///< The root parameter of each binding.
};

constexpr UINT kViewsParameter = 0;

[[nodiscard]] Result<RootSignature> make_root_signature(const NativeDevice& device,
                                                        std::string_view name,
                                                        std::span<const ShaderBinding> bindings,
                                                        D3D12_ROOT_SIGNATURE_FLAGS flags);

}  // namespace bulti::gpu::d3d12
