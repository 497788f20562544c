#include "renderer/lighting/lighting_pass.h"

#include "gpu/upload.h"
#include "renderer/frame/fill_pixels.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

constexpr std::string_view kLightingShader = "renderer/lighting/lighting_pass.hlsl";

/// Blending rounds after every light. A half float ignores a light with under 1/2048 of the sum
/// so far, and overflows in the highlight of a near one.
constexpr gpu::Format kLightFormat = gpu::Format::Rgba32Float;
constexpr gpu::TargetLayout kLightTargets{.colors = {kLightFormat, kLightFormat},
                                          .depth = kDepthFormat};

/// Keeps each full-screen draw short: drivers reset a GPU that is slow to finish one, and
/// lavapipe ends a loop after 65,535 turns.
constexpr std::uint32_t kLightsPerDraw = 1024;

constexpr std::uint32_t kVolumeIndexCount = 6 * hlsl::kVolumeRings * hlsl::kVolumeSegments;

/// Triangles that face outward, over the vertices that the vertex shader makes.
std::vector<std::uint32_t> make_volume_indices() {
    const auto vertex = [](std::uint32_t ring, std::uint32_t segment) -> std::uint32_t {
        if (ring == 0) {
            return 0;
        }
        const std::uint32_t first = 1 + (ring - 1) * hlsl::kVolumeSegments;
        return ring > hlsl::kVolumeRings ? first : first + segment % hlsl::kVolumeSegments;
    };
    std::vector<std::uint32_t> indices;
    for (std::uint32_t ring = 1; ring <= hlsl::kVolumeRings; ++ring) {
        for (std::uint32_t segment = 0; segment < hlsl::kVolumeSegments; ++segment) {
            const std::uint32_t here = vertex(ring, segment);
            const std::uint32_t next = vertex(ring, segment + 1);
            indices.insert(indices.end(), {here, next, vertex(ring - 1, segment)});
            indices.insert(indices.end(), {next, here, vertex(ring + 1, segment + 1)});
        }
    }
    return indices;
}

gpu::Bindings bind_gbuffer(const Frame& frame, const LightingPass::Inputs& inputs,
                           const Illumination& light) {
    gpu::Bindings bindings = light.bind(frame.commands);
    bindings.constants[0] = stage_view(frame.commands, inputs.view);
    const GBuffer& gbuffer = inputs.gbuffer;
    bindings.reads[kFirstMapSlot] = gbuffer.depth;
    bindings.reads[kFirstMapSlot + 1] = gbuffer.albedo;
    bindings.reads[kFirstMapSlot + 2] = gbuffer.normal_material;
    bindings.reads[kFirstMapSlot + 3] = gbuffer.emission;
    return bindings;
}

Result<void> draw_into_color(const Frame& frame, const LightingPass::Inputs& inputs,
                             std::string_view entry, std::string defines,
                             const gpu::Bindings& bindings) {
    return fill_pixels(frame,
                       {.path = kLightingShader,
                        .entry = entry,
                        .defines = std::move(defines),
                        .name = entry == "composite" ? "composite" : "lighting",
                        .target = inputs.color,
                        .area = inputs.view.viewport,
                        .surfaces = inputs.gbuffer.depth},
                       bindings);
}

Result<void> draw_screen_lights(const Frame& frame, const LightingPass::Inputs& inputs,
                                const Illumination& light) {
    BULTI_TRY_ASSIGN(
        const gpu::Pipeline pipeline,
        frame.factory.fullscreen(
            kLightingShader, "shade_screen", light.light_defines(),
            {.depth = kOnSurfacesOnly, .blend = gpu::Blend::Additive, .targets = kLightTargets}));
    draw_fullscreen(frame.commands, pipeline, bind_gbuffer(frame, inputs, light));
    return {};
}

Result<void> draw_runs(const Frame& frame, const LightingPass::Inputs& inputs,
                       std::uint32_t count) {
    std::uint32_t first = 0;
    do {
        Illumination run = inputs.light.with_run(first, std::min(count - first, kLightsPerDraw));
        run.constants.surroundings = first == 0 ? 1.0F : 0.0F;
        BULTI_TRY(draw_screen_lights(frame, inputs, run));
        first += run.constants.count;
    } while (first < count);
    return {};
}

}  // namespace

Result<LightBuffers> LightingPass::record(const Frame& frame, const Inputs& inputs) {
    const Illumination& light = inputs.light;
    if (!inputs.keeps_buffers && inputs.method != LightingMethod::Volumes &&
        inputs.method != LightingMethod::Reference) {
        BULTI_TRY(draw_into_color(frame, inputs, "shade_and_composite",
                                  light.light_defines() + light.air_defines(),
                                  bind_gbuffer(frame, inputs, light)));
        return LightBuffers{};
    }
    BULTI_TRY_ASSIGN(const LightBuffers buffers, fill_buffers(frame, inputs));
    gpu::Bindings bindings = bind_gbuffer(frame, inputs, light);
    bindings.reads[kFirstMapSlot + 4] = buffers.diffuse;
    bindings.reads[kFirstMapSlot + 5] = buffers.specular;
    BULTI_TRY(draw_into_color(frame, inputs, "composite", light.air_defines(), bindings));
    return buffers;
}

Result<void> LightingPass::count_lights(const Frame& frame, const Inputs& inputs) {
    return draw_into_color(frame, inputs, "count_lights", inputs.light.light_defines(),
                           bind_gbuffer(frame, inputs, inputs.light));
}

Result<LightBuffers> LightingPass::fill_buffers(const Frame& frame, const Inputs& inputs) {
    gpu::Device& device = frame.device();
    LightBuffers buffers;
    BULTI_TRY_ASSIGN(buffers.diffuse,
                     diffuse_.target(device, "diffuse light", kLightFormat, frame.size));
    BULTI_TRY_ASSIGN(buffers.specular,
                     specular_.target(device, "specular light", kLightFormat, frame.size));
    if (inputs.method == LightingMethod::Volumes && !volume_indices_) {
        BULTI_TRY_ASSIGN(volume_indices_,
                         gpu::upload_array<std::uint32_t>(device, frame.commands, "light volume",
                                                          make_volume_indices()));
    }
    const Illumination& light = inputs.light;
    const OpenPass pass(frame.commands,
                        {.name = "lighting",
                         .colors = {{{{buffers.diffuse}, gpu::Load::Clear},
                                     {{buffers.specular}, gpu::Load::Clear}}},
                         .depth = {.view = {inputs.gbuffer.depth}, .read_only = true},
                         .reads = bind_gbuffer(frame, inputs, light).reads});
    frame.commands.set_viewport(inputs.view.viewport);
    if (inputs.method == LightingMethod::Reference) {
        BULTI_TRY(draw_runs(frame, inputs, light.light_count));
    } else if (inputs.method == LightingMethod::Volumes) {
        BULTI_TRY(draw_runs(frame, inputs, light.wide_count));
        BULTI_TRY(draw_volumes(frame, inputs));
    } else {
        BULTI_TRY(draw_screen_lights(frame, inputs, light));
    }
    return buffers;
}

Result<void> LightingPass::draw_volumes(const Frame& frame, const Inputs& inputs) const {
    const Illumination& light = inputs.light;
    const Illumination run = light.with_run(light.wide_count, light.light_count - light.wide_count);
    if (run.constants.count == 0) {
        return {};
    }
    const std::array<ShaderEntry, 2> stages{{{gpu::Stage::Vertex, kLightingShader, "place_volume"},
                                             {gpu::Stage::Pixel, kLightingShader, "shade_volume"}}};
    BULTI_TRY_ASSIGN(const BuiltPipeline* built,
                     frame.factory.build(stages, {.name = "light volumes",
                                                  .cull = gpu::Cull::Front,
                                                  .depth = kOnSurfacesOnly,
                                                  .blend = gpu::Blend::Additive,
                                                  .targets = kLightTargets}));
    frame.commands.draw({.pipeline = *built->pipeline,
                         .count = kVolumeIndexCount,
                         .instances = run.constants.count,
                         .indices = {*volume_indices_}},
                        bind_gbuffer(frame, inputs, run));
    return {};
}

}  // namespace bulti::renderer
