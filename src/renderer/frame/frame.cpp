#include "renderer/frame/frame.h"

#include "renderer/frame/shader_types.h"

namespace bulti::renderer {

Routes Routes::choose(const gpu::DeviceInfo& device, Stages stages) {
    if (stages == Stages::Basic) {
        return {};
    }
    // In software, a geometry shader that serves several views costs more than the passes it saves.
    const bool shares = device.geometry_shaders &&
                        (stages == Stages::All || device.type != gpu::DeviceType::Software);
    return {.geometry_shaders = device.geometry_shaders,
            .layers_in_one_pass = shares,
            .viewports_in_one_pass = shares && device.max_viewports >= hlsl::kMaxViews,
            .tessellation = device.tessellation,
            .stream_output = device.stream_output && device.geometry_shaders};
}

}  // namespace bulti::renderer
