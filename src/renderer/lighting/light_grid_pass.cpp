#include "renderer/lighting/light_grid_pass.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

/// The same at every size of picture, so that smoke looks the same too.
constexpr glm::uvec3 kGridSize{96, 56, 48};
constexpr std::uint32_t kCellsAlongGroup = 8;

/// The most that the grid's far end may be over its near one.
constexpr float kMostGridRatio = 100.0F;

/// The bounds leave out forces, so the grid reaches this share of their size beyond them.
constexpr float kGridOverreach = 0.25F;

}  // namespace

Result<effects::ViewLighting> LightGridPass::record(const Frame& frame, const Inputs& inputs) {
    const Illumination& light = inputs.light;
    if (light.light_count == 0 && !light.sky) {
        return effects::ViewLighting{.ambient = light.constants.ambient};
    }
    Bounds bounds = inputs.particles;
    if (!bounds.empty()) {
        const float more = kGridOverreach * glm::distance(bounds.low, bounds.high);
        bounds = {bounds.low - more, bounds.high + more};
    }
    const glm::vec2 range = inputs.view.depth_range_of(bounds);
    effects::ViewLighting lighting{.far_depth = std::max(range.y, range.x * 1.01F + 1e-3F)};
    lighting.near_depth = std::max(range.x, lighting.far_depth / kMostGridRatio);

    gpu::TextureDesc desc{.name = "light grid",
                          .kind = gpu::TextureKind::Volume,
                          .format = gpu::Format::Rgba16Float,
                          .width = kGridSize.x,
                          .height = kGridSize.y,
                          .depth = kGridSize.z,
                          .shader_writable = true};
    BULTI_TRY_ASSIGN(lighting.light, light_.get(frame.device(), desc));
    desc.name = "light grid's directions";
    BULTI_TRY_ASSIGN(lighting.direction, direction_.get(frame.device(), desc));
    BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline,
                     frame.factory.compute("renderer/lighting/light_grid.hlsl", "light_grid",
                                           light.light_defines()));

    const gpu::Scope scope(frame.commands, "light grid");
    gpu::Bindings bindings = light.bind(frame.commands);
    bindings.constants[0] = stage_view(frame.commands, inputs.view);
    bindings.constants[2] = frame.commands.stage_constants(hlsl::LightGridConstants{
        .size = kGridSize, .near_depth = lighting.near_depth, .far_depth = lighting.far_depth});
    bindings.writes = {lighting.light, lighting.direction};
    frame.commands.dispatch(
        {pipeline, kGridSize / glm::uvec3(kCellsAlongGroup, kCellsAlongGroup, 1)}, bindings);
    frame.commands.make_readable(lighting.light);
    frame.commands.make_readable(lighting.direction);
    return lighting;
}

}  // namespace bulti::renderer
