#include "renderer/passes/illuminator.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::renderer {
namespace {

constexpr std::size_t kMaxProbes = 32;
constexpr std::uint32_t kProbeSize = 256;
constexpr float kProbeNearPlane = 0.02F;

bool has_anything_lit(const Drawables& drawables) {
    return drawables.needs.lighting || drawables.needs.g_buffer ||
           std::ranges::any_of(drawables.surfaces.batches, &Batch::lit);
}

std::vector<Cascades> cascades_of(const Frame& frame, const Survey& survey, const Bounds& bounds) {
    const float reach = frame.settings.shadow_distance;
    std::vector<Cascades> viewers;
    viewers.reserve(survey.cameras.size() + survey.probes.size());
    for (const Camera& camera : survey.cameras) {
        // Nobody chose how far away a made-up camera stands, so its shadows reach all that it
        // shows.
        viewers.push_back(cascades_for(FrameView::of(camera, frame.size, frame.time), bounds,
                                       survey.is_camera_made_up ? camera.far_plane : reach));
    }
    for (const PlacedProbe& probe : survey.probes) {
        viewers.push_back(cascades_around(probe.position, bounds, reach));
    }
    return viewers;
}

}  // namespace

Result<Illumination> Illuminator::record(const Frame& frame, const Inputs& inputs) {
    const Survey& survey = inputs.survey;
    const Drawables& drawables = inputs.drawables;
    if (!has_anything_lit(drawables)) {
        return lights_.record(frame, {});
    }
    if (survey.probes.size() > kMaxProbes) {
        return fail(Code::OverLimit,
                    fmt::format("the scene has {} probes, and can have {}", survey.probes.size(),
                                kMaxProbes),
                    "give fewer of them a longer range");
    }
    const std::vector<Cascades> viewers =
        cascades_of(frame, survey, drawables.shadow_bounds(frame.settings.shadow_distance));
    const std::vector<hlsl::PunctualLight> lights =
        pack_lights(survey.lights, static_cast<std::uint32_t>(viewers.size()));
    effects::ParticleLights particles;
    if (drawables.needs.lights) {
        BULTI_TRY_ASSIGN(particles, drawables.effects.gather_lights(frame.commands));
    }
    BULTI_TRY_ASSIGN(Illumination light, lights_.record(frame, {lights, particles, inputs.method}));
    BULTI_TRY(shadows_.record(frame, {lights, viewers, drawables}, light));

    const auto probe_count = static_cast<std::uint32_t>(survey.probes.size());
    BULTI_TRY(environment_.record_sky(frame, inputs.backdrop, probe_count, light));
    std::vector<glm::vec4> spheres;
    for (std::uint32_t index = 0; index < probe_count; ++index) {
        // No probe sees another, so none depends on the frame before.
        BULTI_TRY(record_probe(frame, inputs, light, index));
        const PlacedProbe& probe = survey.probes[index];
        spheres.emplace_back(probe.position, std::max(probe.probe->range, kProbeNearPlane));
    }
    if (probe_count > 0) {
        light.constants.probe_count = probe_count;
        light.resources.reads[kProbesSlot] = frame.commands.stage_array<glm::vec4>(spheres);
    }
    return light;
}

Result<void> Illuminator::record_probe(const Frame& frame, const Inputs& inputs,
                                       const Illumination& light, std::uint32_t index) {
    constexpr float kRightAngle = 90.0F;
    const PlacedProbe& probe = inputs.survey.probes[index];
    std::vector<FrameView> views =
        cube_views({.position = probe.position,
                    .fov = kRightAngle,
                    .near_plane = kProbeNearPlane,
                    .far_plane = inputs.survey.cameras.front().far_plane},
                   kProbeSize, frame.time);
    for (FrameView& view : views) {
        view.layers = probe.probe->layers;
        view.hidden = probe.object;
        view.backdrop = true;
        view.constants.first_cascade =
            hlsl::kCascades * (static_cast<std::uint32_t>(inputs.survey.cameras.size()) + index);
    }
    gpu::TextureDesc desc{.name = "probe",
                          .kind = gpu::TextureKind::Cube,
                          .format = frame.color_format(),
                          .width = kProbeSize,
                          .height = kProbeSize,
                          .layers = gpu::kCubeFaces,
                          .render_target = true};
    BULTI_TRY_ASSIGN(const gpu::Texture color, probe_color_.get(frame.device(), desc));
    desc.kind = gpu::TextureKind::Array;
    desc.format = kDepthFormat;
    BULTI_TRY_ASSIGN(const gpu::Texture depth, probe_depth_.get(frame.device(), desc));

    const gpu::Scope scope(frame.commands, "probe");
    BULTI_TRY_ASSIGN(const Illumination listed, probe_lists_.record(frame, light, views));
    BULTI_TRY(probe_faces_.record(frame, {.views = views,
                                          .drawables = inputs.drawables,
                                          .light = listed,
                                          .backdrop = inputs.backdrop,
                                          .color = {{color}, gpu::Load::Clear},
                                          .depth = {{depth}, gpu::Load::Clear},
                                          .layered = true}));
    return environment_.record_probe(frame, color, index);
}

}  // namespace bulti::renderer
