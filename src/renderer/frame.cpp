#include "renderer/frame.h"

#include "renderer/shader_types.h"

namespace bulti::renderer {

Routes Routes::choose(const gpu::DeviceInfo& device, Stages stages) {
    if (stages == Stages::Basic) {
        return {};
    }
    // In software, a geometry shader costs more than the vertices and passes that it saves.
    const bool geometry = device.geometry_shaders &&
                          (stages == Stages::All || device.type != gpu::DeviceType::Software);
    return {.geometry_shaders = geometry,
            .layers_in_one_pass = geometry,
            .viewports_in_one_pass = geometry && device.max_viewports >= hlsl::kMaxViews,
            .tessellation = device.tessellation,
            .stream_output = device.stream_output && device.geometry_shaders};
}

}  // namespace bulti::renderer
