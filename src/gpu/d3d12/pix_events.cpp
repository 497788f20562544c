#include "gpu/d3d12/pix_events.h"

#include <algorithm>
#include <array>

namespace bulti::gpu::d3d12 {
namespace {

/// Both are null, or neither.
struct PixRuntime {
    void(WINAPI* begin)(ID3D12GraphicsCommandList*, UINT64 color, const char* format) = nullptr;
    void(WINAPI* end)(ID3D12GraphicsCommandList*) = nullptr;
};

template <typename Function>
bool find_export(HMODULE library, const char* name, Function& function) {
    using AnyFunction = void (*)();  // GCC warns of a cast between functions of any other type.
    function =
        reinterpret_cast<Function>(reinterpret_cast<AnyFunction>(GetProcAddress(library, name)));
    return function != nullptr;
}

const PixRuntime& pix_runtime() {
    static const PixRuntime runtime = [] {
        const HMODULE library =
            LoadLibraryExW(L"WinPixEventRuntime.dll", nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
        PixRuntime found;
        const bool is_whole = library != nullptr &&
                              find_export(library, "PIXBeginEventOnCommandList", found.begin) &&
                              find_export(library, "PIXEndEventOnCommandList", found.end);
        return is_whole ? found : PixRuntime();
    }();
    return runtime;
}

}  // namespace

void begin_pix_event(ID3D12GraphicsCommandList* commands, std::string_view name) {
    if (pix_runtime().begin == nullptr) {
        return;
    }
    constexpr std::size_t kLongestName = 127;
    constexpr UINT64 kOpaqueBlack = 0xFF000000;
    std::array<char, kLongestName + 1> format{};
    name.copy(format.data(), kLongestName);
    std::ranges::replace(format, '%', '_');  // PIX reads the name as printf would.
    pix_runtime().begin(commands, kOpaqueBlack, format.data());
}

void end_pix_event(ID3D12GraphicsCommandList* commands) {
    if (pix_runtime().end != nullptr) {
        pix_runtime().end(commands);
    }
}

}  // namespace bulti::gpu::d3d12
