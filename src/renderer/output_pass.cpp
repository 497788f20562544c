#include "renderer/output_pass.h"

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

/// Takes the dimmest half float to white and the brightest to black, and keeps all of them finite.
constexpr float kMostStops = 32.0F;

/// In metres. Gives a flat scene one steady shade along its flat axis.
constexpr float kLeastSpan = 0.1F;

std::string_view entry_for(Target target) {
    switch (target) {
        case Target::Position:
            return "show_position";
        case Target::Normal:
            return "show_normal";
        case Target::Albedo:
            return "show_albedo";
        case Target::DiffuseLight:
        case Target::SpecularLight:
            return "show_light";
        case Target::Depth:
            return "show_depth";
        case Target::Final:
            break;
    }
    return "show_final";
}

gpu::Texture texture_for(Target target, const OutputPass::Inputs& inputs) {
    switch (target) {
        case Target::Position:
        case Target::Depth:
            return inputs.gbuffer.depth;
        case Target::Normal:
            return inputs.gbuffer.normal_material;
        case Target::Albedo:
            return inputs.gbuffer.albedo;
        case Target::DiffuseLight:
            return inputs.light.diffuse;
        case Target::SpecularLight:
            return inputs.light.specular;
        case Target::Final:
            break;
    }
    return inputs.color;
}

hlsl::OutputConstants make_constants(const OutputPass::Inputs& inputs) {
    const Bounds bounds = inputs.bounds.empty() ? Bounds{{0, 0, 0}, {0, 0, 0}} : inputs.bounds;
    const glm::vec3 size = glm::max(bounds.high - bounds.low, kLeastSpan);

    const hlsl::FrameViewConstants& camera = inputs.view.constants;
    float nearest = camera.far_plane;
    float farthest = camera.near_plane;
    for (const glm::vec3& corner : corners_of(bounds)) {
        const float distance = inputs.view.distance_to(corner);
        nearest = std::min(nearest, std::max(distance, camera.near_plane));
        farthest = std::max(farthest, std::min(distance, camera.far_plane));
    }
    return {.bounds_low = 0.5F * (bounds.low + bounds.high - size),
            .nearest = nearest,
            .bounds_size = size,
            .depth_span = std::max(farthest - nearest, kLeastSpan),
            .exposure = std::exp2(std::clamp(inputs.exposure, -kMostStops, kMostStops)),
            .sharp_weight = inputs.glow.sharp_weight};
}

}  // namespace

Result<OutputPass> OutputPass::create(const PassFactory& factory, const Settings& settings) {
    const bool display = settings.output == Output::Display;
    const gpu::Format format = display ? gpu::Format::Rgba8Srgb : gpu::Format::Rgba32Float;
    std::string defines;
    defines += display ? "#define DISPLAY\n" : "";
    defines += settings.tonemap == Tonemap::Filmic ? "#define FILMIC\n" : "";
    defines += settings.bloom ? "#define BLOOM\n" : "";

    OutputPass pass;
    pass.target_ = settings.target;
    BULTI_TRY_ASSIGN(pass.picture_, factory.target("picture", format, settings.size));
    BULTI_TRY_ASSIGN(pass.pipeline_,
                     factory.fullscreen_pipeline(
                         {"renderer/output_pass.hlsl", entry_for(settings.target), defines},
                         {.name = "output", .targets = {.colors = {format}}}));
    return pass;
}

gpu::Texture OutputPass::record(gpu::CommandList& commands, const Inputs& inputs) const {
    gpu::Bindings bindings{
        .constants = {inputs.view.staged, commands.stage_constants(make_constants(inputs))},
        .reads = {texture_for(target_, inputs)},
        .samplers = {inputs.glow.sampler}};
    if (target_ != Target::Final) {
        bindings.reads[1] = inputs.gbuffer.albedo;
    }
    if (inputs.glow.texture) {
        bindings.reads[2] = inputs.glow.texture;
    }
    run_fullscreen_pass(commands,
                        {.name = "output", .colors = {{{{*picture_}, gpu::Load::Discard}}}},
                        *pipeline_, bindings);
    return *picture_;
}

}  // namespace bulti::renderer
