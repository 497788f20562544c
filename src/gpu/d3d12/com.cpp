#include "gpu/d3d12/com.h"

#include "gpu/tracking/refusals.h"

#include <fmt/format.h>

namespace bulti::gpu::d3d12 {
namespace {

std::string_view removal_cause(HRESULT reason) {
    switch (reason) {
        case DXGI_ERROR_DEVICE_HUNG:
            return "a frame took too long, or read memory that was not its own";
        case DXGI_ERROR_DEVICE_RESET:
            return "a badly formed command reset it";
        case DXGI_ERROR_DRIVER_INTERNAL_ERROR:
            return "its driver failed";
        case DXGI_ERROR_INVALID_CALL:
            return "it was given an invalid call";
        default:
            return "it was unplugged or switched off, or its driver was replaced";
    }
}

}  // namespace

Result<void> check(HRESULT result, std::string_view action, std::string_view name,
                   ID3D12Device* device) {
    if (SUCCEEDED(result)) {
        return {};
    }
    const std::string what = failed_action(action, name);
    // Calls on a removed device fail with any code, so the device has the last word.
    const HRESULT removal = device != nullptr ? device->GetDeviceRemovedReason() : S_OK;
    if (FAILED(removal) || result == DXGI_ERROR_DEVICE_REMOVED ||
        result == DXGI_ERROR_DEVICE_HUNG || result == DXGI_ERROR_DEVICE_RESET) {
        const HRESULT reason = FAILED(removal) ? removal : result;
        return fail(Code::DeviceLost,
                    fmt::format("{}: the graphics device was removed, because {} (0x{:08X})", what,
                                removal_cause(reason), static_cast<std::uint32_t>(reason)),
                    "start again; if it happens again, try a lighter scene or a newer driver");
    }
    if (result == E_OUTOFMEMORY) {
        return out_of_memory(what);
    }
    return fail(Code::DeviceError, fmt::format("{}: Direct3D 12 error 0x{:08X}", what,
                                               static_cast<std::uint32_t>(result)));
}

void set_name(ID3D12Object& object, std::string_view name) {
    // UTF-16 never takes more units than UTF-8.
    std::wstring wide(name.size(), L'\0');
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, name.data(), static_cast<int>(name.size()),
                                    wide.data(), static_cast<int>(wide.size())));
    object.SetName(wide.c_str());
}

std::string to_utf8(std::wstring_view text) {
    constexpr std::size_t kMostBytesPerUnit = 3;
    std::string narrow(text.size() * kMostBytesPerUnit, '\0');
    narrow.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                      narrow.data(), static_cast<int>(narrow.size()), nullptr,
                                      nullptr));
    return narrow;
}

}  // namespace bulti::gpu::d3d12
