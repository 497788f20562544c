#include "cli/device_text.h"

#include "gpu/apis.h"
#include "io/files.h"

#include <fmt/format.h>

namespace bulti::tool {

std::string_view type_name(gpu::DeviceType type) {
    switch (type) {
        case gpu::DeviceType::Discrete:
            return "discrete GPU";
        case gpu::DeviceType::Integrated:
            return "integrated GPU";
        case gpu::DeviceType::Virtual:
            return "virtual GPU";
        case gpu::DeviceType::Software:
            break;
    }
    return "software (runs on the CPU)";
}

std::vector<std::pair<std::string_view, bool>> features_of(const gpu::DeviceInfo& device) {
    return {{"geometry shaders", device.geometry_shaders},
            {"adjacency", device.adjacency},
            {"tessellation", device.tessellation},
            {"wireframe", device.wireframe},
            {"depth clamp", device.depth_clamp},
            {"timestamps", device.timestamps},
            {"texture writes", device.texture_writes},
            {"float blending", device.rgba32_float_blending}};
}

std::string describe_device(const gpu::DeviceInfo& device) {
    std::string text;
    const auto add = [&text](std::string_view name, std::string_view value) {
        text += fmt::format("  {:<18}{}\n", name, value);
    };
    add("API", gpu::api_info(device.api).title);
    add("type", type_name(device.type));
    add("driver", device.driver);
    for (const auto& [name, present] : features_of(device)) {
        add(name, present ? "yes" : "no");
    }
    add("largest texture", fmt::format("{0} x {0}", device.max_texture_size));
    add("largest binding", fmt::format("{} MiB", device.max_binding_size / io::kMebibyte));
    return text;
}

}  // namespace bulti::tool
