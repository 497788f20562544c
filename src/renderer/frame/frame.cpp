#include "renderer/frame/frame.h"

#include "renderer/frame/shader_types.h"

namespace bulti::renderer {

Routes Routes::choose(const gpu::DeviceInfo& device, Stages stages) {
    if (stages == Stages::Basic) {
        return {};
    }
    // In software, a geometry shader that serves several views costs more than the passes it saves.
    const bool is_for_gpu = stages == Stages::All || device.type != gpu::DeviceType::Software;
    const bool shares = device.geometry_shaders && is_for_gpu;
    return {.geometry_shaders = device.geometry_shaders,
            .layers_in_one_pass = shares,
            .viewports_in_one_pass = shares && device.max_viewports >= hlsl::kMaxViews,
            .tessellation = device.tessellation,
            .stream_output = device.stream_output && device.geometry_shaders,
            .pixel_kernels = is_for_gpu && device.texture_writes};
}

}  // namespace bulti::renderer
