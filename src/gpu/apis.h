// The graphics APIs that Bulti knows, and which of them this build has.
#pragma once

#include "gpu/shader.h"

#include <algorithm>
#include <array>
#include <string_view>

/// One row for each enumerator of GraphicsApi, with a system's own API first:
///
///     ROW(enumerator, name, title, bytecode, what to do in a build without it)
///
/// The name is that of the back end's folder and namespace, and its word on the command line. It is
/// a macro because the functions of a row are in several libraries, of which a host links only one.
#define BULTI_FOR_EACH_API(ROW)                                                    \
    ROW(D3d12, d3d12, "Direct3D 12", "DXBC", "use Vulkan, or a build for Windows") \
    ROW(Vulkan, vulkan, "Vulkan", "SPIR-V", "use Direct3D 12")

namespace bulti::gpu {

struct ApiInfo {
    Api api = Api::Vulkan;
    std::string_view name;
    std::string_view title;
    std::string_view bytecode;
    std::string_view hint_if_missing;
    bool is_built = false;
};

// CMake defines BULTI_BACK_ENDS as names between slashes, such as "/d3d12/vulkan/".
#define BULTI_API_INFO(enumerator, name, title, bytecode, hint) \
    ApiInfo{Api::enumerator,                                    \
            #name,                                              \
            title,                                              \
            bytecode,                                           \
            hint,                                               \
            std::string_view(BULTI_BACK_ENDS).find("/" #name "/") != std::string_view::npos},
inline constexpr std::array kApis{BULTI_FOR_EACH_API(BULTI_API_INFO)};
#undef BULTI_API_INFO

[[nodiscard]] constexpr const ApiInfo& api_info(Api api) {
    return kApis.at(std::ranges::find(kApis, api, &ApiInfo::api) - kApis.begin());
}

/// The first that this build has.
constexpr Api kDefaultApi = std::ranges::find(kApis, true, &ApiInfo::is_built)->api;

/// The error of asking for an API that the build lacks.
[[nodiscard]] inline Failure missing_api(Api api) {
    const ApiInfo& info = api_info(api);
    return fail(Code::NoDevice,
                "this build of Bulti has no " + std::string(info.title) + " back end",
                std::string(info.hint_if_missing));
}

}  // namespace bulti::gpu
