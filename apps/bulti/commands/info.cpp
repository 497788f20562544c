// bulti info: the devices, and what each can do.
#include "cli/console.h"
#include "cli/device_text.h"
#include "cli/shared_options.h"
#include "commands/commands.h"
#include "gpu/context.h"

#include <fmt/format.h>

namespace bulti::tool {
namespace {

struct InfoJob {
    gpu::Api api = gpu::kDefaultApi;
};

Result<void> run(const InfoJob& job) {
    BULTI_TRY_ASSIGN(const std::vector<gpu::DeviceInfo> devices, gpu::list_devices(job.api));
    if (devices.empty()) {
        return fail(Code::NoDevice, "there is no usable device", "install a graphics driver");
    }
    std::string text;
    for (std::size_t index = 0; index < devices.size(); ++index) {
        text +=
            fmt::format("{}Device {}: {}{}\n{}", index == 0 ? "" : "\n", index, devices[index].name,
                        index == 0 ? " [default]" : "", describe_device(devices[index]));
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
