// bulti info: the devices, and what each can do.
#include "cli/console.h"
#include "cli/shared_options.h"
#include "commands/commands.h"
#include "gpu/context.h"
#include "io/files.h"

#include <fmt/format.h>

namespace bulti::tool {
namespace {

struct InfoJob {
    gpu::Api api = gpu::kDefaultApi;
};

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

std::string describe(const gpu::DeviceInfo& device, std::size_t index) {
    std::string text =
        fmt::format("Device {}: {}{}\n", index, device.name, index == 0 ? " [default]" : "");
    const auto add = [&text](std::string_view name, std::string_view value) {
        text += fmt::format("  {:<18}{}\n", name, value);
    };
    const auto add_feature = [&add](std::string_view name, bool present) {
        add(name, present ? "yes" : "no");
    };
    add("API", gpu::api_info(device.api).title);
    add("type", type_name(device.type));
    add("driver", device.driver);
    add_feature("geometry shaders", device.geometry_shaders);
    add_feature("adjacency", device.adjacency);
    add_feature("tessellation", device.tessellation);
    add_feature("wireframe", device.wireframe);
    add_feature("depth clamp", device.depth_clamp);
    add_feature("timestamps", device.timestamps);
    add("largest texture", fmt::format("{0} x {0}", device.max_texture_size));
    add("largest binding", fmt::format("{} MiB", device.max_binding_size / io::kMebibyte));
    return text;
}

Result<void> run(const InfoJob& job) {
    BULTI_TRY_ASSIGN(const std::vector<gpu::DeviceInfo> devices, gpu::list_devices(job.api));
    if (devices.empty()) {
        return fail(Code::NoDevice, "there is no usable device", "install a graphics driver");
    }
    std::string text;
    for (std::size_t index = 0; index < devices.size(); ++index) {
        text += (index == 0 ? "" : "\n") + describe(devices[index], index);
    }
    return write_output(text);
}

}  // namespace

Command info_command() {
    const auto job = std::make_shared<InfoJob>();
    Command command{.name = "info",
                    .summary = "List the devices and what each can do",
                    .examples = {"bulti info"},
                    .run = [job] { return run(*job); }};
    add_api(command, job->api);
    return command;
}

}  // namespace bulti::tool
