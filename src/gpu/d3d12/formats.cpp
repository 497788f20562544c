#include "gpu/d3d12/formats.h"

#include <algorithm>
#include <array>

namespace bulti::gpu::d3d12 {
namespace {

// In the order of Format.
constexpr std::array kDxgiFormats{DXGI_FORMAT_UNKNOWN,
                                  DXGI_FORMAT_R8_UNORM,
                                  DXGI_FORMAT_R8G8B8A8_UNORM,
                                  DXGI_FORMAT_R8G8B8A8_UNORM_SRGB,
                                  DXGI_FORMAT_B8G8R8A8_UNORM,
                                  DXGI_FORMAT_B8G8R8A8_UNORM_SRGB,
                                  DXGI_FORMAT_R10G10B10A2_UNORM,
                                  DXGI_FORMAT_R11G11B10_FLOAT,
                                  DXGI_FORMAT_R16_FLOAT,
                                  DXGI_FORMAT_R16G16_FLOAT,
                                  DXGI_FORMAT_R16G16B16A16_UNORM,
                                  DXGI_FORMAT_R16G16B16A16_FLOAT,
                                  DXGI_FORMAT_R32_UINT,
                                  DXGI_FORMAT_R32_FLOAT,
                                  DXGI_FORMAT_R32G32_FLOAT,
                                  DXGI_FORMAT_R32G32B32_FLOAT,
                                  DXGI_FORMAT_R32G32B32A32_FLOAT,
                                  DXGI_FORMAT_R32G32B32A32_UINT,
                                  DXGI_FORMAT_D16_UNORM,
                                  DXGI_FORMAT_D24_UNORM_S8_UINT,
                                  DXGI_FORMAT_D32_FLOAT,
                                  DXGI_FORMAT_D32_FLOAT_S8X24_UINT};
static_assert(kDxgiFormats.size() == static_cast<std::size_t>(Format::Depth32FloatStencil8) + 1);

struct DepthFormats {
    Format format;
    DXGI_FORMAT resource;
    DXGI_FORMAT shader;
    DXGI_FORMAT footprint;  ///< Of the depth plane.
};

constexpr std::array<DepthFormats, 4> kDepthFormats{{
    {Format::Depth16, DXGI_FORMAT_R16_TYPELESS, DXGI_FORMAT_R16_UNORM, DXGI_FORMAT_R16_TYPELESS},
    {Format::Depth24Stencil8, DXGI_FORMAT_R24G8_TYPELESS, DXGI_FORMAT_R24_UNORM_X8_TYPELESS,
     DXGI_FORMAT_R32_TYPELESS},
    {Format::Depth32Float, DXGI_FORMAT_R32_TYPELESS, DXGI_FORMAT_R32_FLOAT,
     DXGI_FORMAT_R32_TYPELESS},
    {Format::Depth32FloatStencil8, DXGI_FORMAT_R32G8X24_TYPELESS,
     DXGI_FORMAT_R32_FLOAT_X8X24_TYPELESS, DXGI_FORMAT_R32_TYPELESS},
}};

DXGI_FORMAT format_as(Format format, DXGI_FORMAT DepthFormats::* role) {
    const auto depth = std::ranges::find(kDepthFormats, format, &DepthFormats::format);
    return depth != kDepthFormats.end() ? (*depth).*role : to_dxgi(format);
}

}  // namespace

DXGI_FORMAT to_dxgi(Format format) {
    return kDxgiFormats.at(static_cast<std::size_t>(format));
}

DXGI_FORMAT resource_format(Format format) {
    return format_as(format, &DepthFormats::resource);
}

DXGI_FORMAT shader_format(Format format) {
    return format_as(format, &DepthFormats::shader);
}

DXGI_FORMAT footprint_format(Format format) {
    return format_as(format, &DepthFormats::footprint);
}

D3D12_COMPARISON_FUNC to_d3d12(Compare compare) {
    // In the order of Compare.
    constexpr std::array kFunctions{
        D3D12_COMPARISON_FUNC_NEVER,         D3D12_COMPARISON_FUNC_LESS,
        D3D12_COMPARISON_FUNC_EQUAL,         D3D12_COMPARISON_FUNC_LESS_EQUAL,
        D3D12_COMPARISON_FUNC_GREATER,       D3D12_COMPARISON_FUNC_NOT_EQUAL,
        D3D12_COMPARISON_FUNC_GREATER_EQUAL, D3D12_COMPARISON_FUNC_ALWAYS};
    return kFunctions.at(static_cast<std::size_t>(compare));
}

}  // namespace bulti::gpu::d3d12
