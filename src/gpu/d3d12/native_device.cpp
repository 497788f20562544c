#include "gpu/d3d12/native_device.h"

#include <fmt/format.h>

#include <bit>

namespace bulti::gpu::d3d12 {
namespace {

constexpr std::uint64_t kMostElementsInView = std::uint64_t{1} << 27;

/// Wine's version, or nothing on Windows.
std::string_view wine_version() {
    using GetVersion = const char*(__cdecl*)();
    const FARPROC function = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version");
    // NOLINTNEXTLINE(bugprone-bitwise-pointer-cast): GCC warns of any other cast between functions.
    return function != nullptr ? std::bit_cast<GetVersion>(function)() : "";
}

D3D_FEATURE_LEVEL feature_level(ID3D12Device& device) {
    constexpr std::array kLevels{D3D_FEATURE_LEVEL_11_0, D3D_FEATURE_LEVEL_11_1,
                                 D3D_FEATURE_LEVEL_12_0, D3D_FEATURE_LEVEL_12_1};
    D3D12_FEATURE_DATA_FEATURE_LEVELS levels{count_of(kLevels), kLevels.data(), kLevels[0]};
    device.CheckFeatureSupport(D3D12_FEATURE_FEATURE_LEVELS, &levels, sizeof(levels));
    return levels.MaxSupportedFeatureLevel;
}

DeviceType type_of(ID3D12Device& device, const DXGI_ADAPTER_DESC1& adapter) {
    constexpr UINT kMicrosoft = 0x1414;
    constexpr UINT kBasicRenderDriver = 0x8C;
    constexpr UINT kMesa = 0x10005;  // Its software device, which Wine does not flag as one.
    if ((adapter.Flags & DXGI_ADAPTER_FLAG_SOFTWARE) != 0 || adapter.VendorId == kMesa ||
        (adapter.VendorId == kMicrosoft && adapter.DeviceId == kBasicRenderDriver)) {
        return DeviceType::Software;
    }
    D3D12_FEATURE_DATA_ARCHITECTURE architecture{};
    device.CheckFeatureSupport(D3D12_FEATURE_ARCHITECTURE, &architecture, sizeof(architecture));
    return architecture.UMA != FALSE ? DeviceType::Integrated : DeviceType::Discrete;
}

ComPtr<IDXGIAdapter1> adapter_of(ID3D12Device& device) {
    ComPtr<IDXGIFactory4> factory;
    ComPtr<IDXGIAdapter1> adapter;
    if (SUCCEEDED(CreateDXGIFactory1(IID_PPV_ARGS(factory.GetAddressOf())))) {
        factory->EnumAdapterByLuid(device.GetAdapterLuid(), IID_PPV_ARGS(adapter.GetAddressOf()));
    }
    return adapter;
}

Result<void> check_range(const DescriptorRange& range, D3D12_DESCRIPTOR_HEAP_TYPE type,
                         std::string_view kind) {
    if (range.heap == nullptr) {
        return {};
    }
    const D3D12_DESCRIPTOR_HEAP_DESC heap = range.heap->GetDesc();
    if (heap.Type != type || (heap.Flags & D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE) == 0) {
        return fail(Code::BadValue,
                    fmt::format("the heap lent for {0} is not a shader-visible heap of {0}", kind));
    }
    if (range.count == 0 || std::uint64_t{range.first} + range.count > heap.NumDescriptors) {
        return fail(Code::BadValue,
                    fmt::format("{} {} are lent from number {}, in a heap of {}", range.count, kind,
                                range.first, heap.NumDescriptors),
                    "lend a range that lies within the heap and is not empty");
    }
    return {};
}

}  // namespace

Result<DeviceInfo> describe(ID3D12Device& device, IDXGIAdapter1* adapter) {
    DXGI_ADAPTER_DESC1 identity{};
    if (adapter != nullptr) {
        adapter->GetDesc1(&identity);
    }
    const std::string name = adapter != nullptr ? to_utf8(identity.Description) : "unknown adapter";
    D3D12_FEATURE_DATA_D3D12_OPTIONS options{};
    BULTI_TRY(
        check(device.CheckFeatureSupport(D3D12_FEATURE_D3D12_OPTIONS, &options, sizeof(options)),
              "read the features of", name, &device));
    const D3D_FEATURE_LEVEL level = feature_level(device);
    if (level < D3D_FEATURE_LEVEL_11_1 &&
        options.ResourceBindingTier < D3D12_RESOURCE_BINDING_TIER_2) {
        return fail(Code::NoDevice, fmt::format("'{}' has only 8 UAV slots", name),
                    "Bulti needs feature level 11_1, or resource binding tier 2");
    }
    constexpr int kMajorShift = 12;
    constexpr int kMinorShift = 8;
    constexpr int kDigit = 0xF;
    const std::string_view wine = wine_version();
    const std::string driver =
        fmt::format("Direct3D 12, feature level {}_{}{}{}", level >> kMajorShift,
                    (level >> kMinorShift) & kDigit, wine.empty() ? "" : ", on Wine ", wine);
    // Every Direct3D 12 device has all these features, but Wine lacks two: docs/windows.md.
    return DeviceInfo{.api = Api::D3d12,
                      .type = type_of(device, identity),
                      .name = name,
                      .driver = driver,
                      .geometry_shaders = true,
                      .adjacency = wine.empty(),
                      .stream_output = true,
                      .tessellation = true,
                      .wireframe = true,
                      .depth_clamp = true,
                      .timestamps = true,
                      .max_viewports = wine.empty() ? kMaxViewports : 1,
                      .max_texture_size = D3D12_REQ_TEXTURE2D_U_OR_V_DIMENSION,
                      .max_binding_size = kMostElementsInView * kWordSize};
}

Result<NativeDevice> NativeDevice::load(const HostDevice& host) {
    if (host.device == nullptr) {
        return fail(Code::BadValue, "the host's Direct3D 12 device is null");
    }
    BULTI_TRY(check_range(host.views, D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV, "views"));
    BULTI_TRY(check_range(host.samplers, D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER, "samplers"));
    BULTI_TRY_ASSIGN(DeviceInfo info, describe(*host.device, adapter_of(*host.device).Get()));
    return NativeDevice{host, host.device, std::move(info)};
}

bool NativeDevice::supports(DXGI_FORMAT format, UINT features) const {
    D3D12_FEATURE_DATA_FORMAT_SUPPORT support{.Format = format};
    return SUCCEEDED(device->CheckFeatureSupport(D3D12_FEATURE_FORMAT_SUPPORT, &support,
                                                 sizeof(support))) &&
           (static_cast<UINT>(support.Support1) & features) == features;
}

bool NativeDevice::supports_samples(DXGI_FORMAT format, std::uint32_t samples) const {
    D3D12_FEATURE_DATA_MULTISAMPLE_QUALITY_LEVELS levels{.Format = format, .SampleCount = samples};
    return samples == 1 ||
           (SUCCEEDED(device->CheckFeatureSupport(D3D12_FEATURE_MULTISAMPLE_QUALITY_LEVELS, &levels,
                                                  sizeof(levels))) &&
            levels.NumQualityLevels > 0);
}

}  // namespace bulti::gpu::d3d12
