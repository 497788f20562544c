#include "renderer/lighting_pass.h"

#include "gpu/upload.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

constexpr std::string_view kShader = "renderer/lighting_pass.hlsl";

/// Blending rounds after every light. A half float ignores a light with under 1/2048 of the sum
/// so far, and overflows in the highlight of a near one.
constexpr gpu::Format kLightFormat = gpu::Format::Rgba32Float;
constexpr gpu::TargetLayout kTargets{.colors = {kLightFormat, kLightFormat}, .depth = kDepthFormat};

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

}  // namespace

Result<LightingPass> LightingPass::create(const PassFactory& factory, gpu::CommandList& commands,
                                          glm::uvec2 size) {
    LightingPass pass(factory);
    BULTI_TRY_ASSIGN(pass.diffuse_, factory.target("diffuse light", kLightFormat, size));
    BULTI_TRY_ASSIGN(pass.specular_, factory.target("specular light", kLightFormat, size));
    BULTI_TRY_ASSIGN(pass.volume_indices_,
                     gpu::upload_array<std::uint32_t>(factory.device(), commands, "light volume",
                                                      make_volume_indices()));
    return pass;
}

Result<LightBuffers> LightingPass::record(gpu::CommandList& commands, const Inputs& inputs) {
    const GBuffer& gbuffer = inputs.gbuffer;
    const Lights& lights = inputs.lights;
    const gpu::Bindings bindings{
        .constants = {inputs.view.staged},
        .reads = {*lights.buffer, gbuffer.depth, gbuffer.albedo, gbuffer.normal_material}};
    const OpenPass pass(
        commands, {.name = "lighting",
                   .colors = {{{{*diffuse_}, gpu::Load::Clear}, {{*specular_}, gpu::Load::Clear}}},
                   .depth = {.view = {gbuffer.depth}, .read_only = true},
                   .reads = bindings.reads});

    const std::uint32_t on_screen = inputs.use_volumes ? lights.unbounded_count : lights.count;
    if (on_screen > 0 || lights.ambient != glm::vec3(0.0F)) {
        BULTI_TRY(draw_screen_lights(commands, bindings,
                                     {.ambient = lights.ambient, .count = on_screen}));
    }
    if (on_screen < lights.count) {
        BULTI_TRY(draw_volumes(commands, bindings,
                               {.first = on_screen, .count = lights.count - on_screen}));
    }
    return LightBuffers{.diffuse = *diffuse_, .specular = *specular_};
}

Result<void> LightingPass::draw_screen_lights(gpu::CommandList& commands, gpu::Bindings bindings,
                                              hlsl::LightRunConstants run) {
    if (!screen_pipeline_) {
        BULTI_TRY_ASSIGN(
            screen_pipeline_,
            factory_.fullscreen_pipeline({kShader, "shade_screen"}, {.name = "full-screen lights",
                                                                     .depth = kOnSurfacesOnly,
                                                                     .blend = gpu::Blend::Additive,
                                                                     .targets = kTargets}));
    }
    const std::uint32_t end = run.first + run.count;
    do {
        run.count = std::min(end - run.first, kLightsPerDraw);
        bindings.constants[1] = commands.stage_constants(run);
        draw_fullscreen(commands, *screen_pipeline_, bindings);
        run = {.ambient = glm::vec3(0.0F), .first = run.first + run.count};
    } while (run.first < end);
    return {};
}

Result<void> LightingPass::draw_volumes(gpu::CommandList& commands, gpu::Bindings bindings,
                                        const hlsl::LightRunConstants& run) {
    if (!volume_pipeline_) {
        BULTI_TRY_ASSIGN(volume_pipeline_,
                         factory_.pipeline({kShader, "place_volume"}, {kShader, "shade_volume"},
                                           {.name = "light volumes",
                                            .cull = gpu::Cull::Front,
                                            .depth = {.test = true, .compare = gpu::Compare::Less},
                                            .blend = gpu::Blend::Additive,
                                            .targets = kTargets}));
    }
    bindings.constants[1] = commands.stage_constants(run);
    commands.draw({.pipeline = *volume_pipeline_,
                   .count = kVolumeIndexCount,
                   .instances = run.count,
                   .indices = {*volume_indices_}},
                  bindings);
    return {};
}

}  // namespace bulti::renderer
