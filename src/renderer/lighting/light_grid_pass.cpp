#include "renderer/lighting/light_grid_pass.h"

#include "effects/runtime/exchanged_types.h"

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

/// The bounds leave out forces, so the grid reaches this share of their size beyond them.
constexpr float kGridOverreach = 0.25F;

/// The depths between which the grid has its steps. Each is as deep as a cell is high, unless they
/// would then not reach all particles.
glm::vec2 grid_range(const FrameView& view, Bounds particles) {
    // Past this, a float's logarithm would be too coarse for its steps.
    constexpr float kMostGrowth = 60.0F;
    if (!particles.empty()) {
        const float more = kGridOverreach * glm::distance(particles.low, particles.high);
        particles = {particles.low - more, particles.high + more};
    }
    const glm::vec2 needed = view.depth_range_of(particles);
    const float near_plane = view.constants.near_plane;
    const float span =
        2.0F / std::abs(view.constants.lens.y) / hlsl::kLightGridRows * hlsl::kLitDepthSteps;
    const auto end_from = [&](float start) {
        return view.is_perspective() ? start * std::exp(std::min(span, kMostGrowth)) : start + span;
    };
    const float start = end_from(near_plane) >= needed.y ? near_plane : needed.x;
    return {start, std::max(end_from(start), needed.y)};
}

}  // namespace

Result<LightGridPass::Slices> LightGridPass::plan_slices(const Frame& frame, const Inputs& inputs,
                                                         gpu::Bindings bindings,
                                                         effects::ViewLighting& lighting) {
    constexpr std::uint32_t kWordBytes = sizeof(std::uint32_t);
    gpu::Device& device = frame.device();
    BULTI_TRY_ASSIGN(const gpu::BufferView steps,
                     steps_.get(device, "lit depths", hlsl::kLitDepthSteps / 32, kWordBytes));
    frame.commands.clear(steps);
    effects::View particles = inputs.drawables.particle_view(inputs.view, {});
    particles.lighting = lighting;
    BULTI_TRY(inputs.drawables.effects.mark_lit_depths(frame.commands, particles,
                                                       inputs.opaque_pass, steps.buffer));

    Slices slices;
    BULTI_TRY_ASSIGN(slices.shares, shares_.get(device, "light slices", hlsl::kLightGridSlices + 1,
                                                sizeof(glm::vec2)));
    BULTI_TRY_ASSIGN(slices.groups, groups_.get(device, "light grid's groups", 3, kWordBytes));
    BULTI_TRY_ASSIGN(lighting.slices, slices_.get(device, {.name = "places of light slices",
                                                           .format = gpu::Format::Rg32Float,
                                                           .width = hlsl::kLitDepthSteps,
                                                           .shader_writable = true}));
    BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline,
                     frame.factory.compute("renderer/lighting/light_slices.hlsl", "plan_slices"));
    bindings.reads[kFirstMapSlot] = steps;
    bindings.writes = {lighting.slices, slices.shares, slices.groups};
    frame.commands.dispatch({pipeline}, bindings);
    return slices;
}

Result<effects::ViewLighting> LightGridPass::record(const Frame& frame, const Inputs& inputs) {
    const Illumination& light = inputs.light;
    if (light.light_count == 0 && !light.sky) {
        return effects::ViewLighting{.ambient = light.constants.ambient};
    }
    const gpu::Scope scope(frame.commands, "light grid");
    const glm::vec2 range = grid_range(inputs.view, inputs.drawables.particle_bounds);
    effects::ViewLighting lighting{.near_depth = range.x, .far_depth = range.y};
    gpu::Bindings bindings = light.bind(frame.commands);
    bindings.constants[0] = stage_view(frame.commands, inputs.view);
    bindings.constants[2] = frame.commands.stage_constants(
        hlsl::LightGridConstants{range.x, range.y, light.light_count});
    BULTI_TRY_ASSIGN(const Slices slices, plan_slices(frame, inputs, bindings, lighting));

    gpu::TextureDesc desc{.name = "light grid",
                          .kind = gpu::TextureKind::Volume,
                          .format = gpu::Format::Rgba16Float,
                          .width = hlsl::kLightGridColumns,
                          .height = hlsl::kLightGridRows,
                          .depth = hlsl::kLightGridSlices,
                          .shader_writable = true};
    BULTI_TRY_ASSIGN(lighting.light, light_.get(frame.device(), desc));
    desc.name = "light grid's directions";
    BULTI_TRY_ASSIGN(lighting.direction, direction_.get(frame.device(), desc));
    BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline,
                     frame.factory.compute("renderer/lighting/light_grid.hlsl", "light_grid",
                                           light.light_defines()));

    bindings.reads[kFirstMapSlot] = slices.shares;
    bindings.writes = {lighting.light, lighting.direction};
    frame.commands.dispatch({.pipeline = pipeline, .indirect = slices.groups}, bindings);
    for (const gpu::Texture texture : {lighting.light, lighting.direction, lighting.slices}) {
        frame.commands.make_readable(texture);
    }
    return lighting;
}

}  // namespace bulti::renderer
