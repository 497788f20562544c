#include "renderer/passes/post/output_pass.h"

#include "renderer/frame/fill_pixels.h"

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

/// Takes the dimmest half float to white and the brightest to black, and keeps all of them finite.
constexpr float kMostStops = 32.0F;

/// In metres. Gives a flat scene one steady shade along its flat axis.
constexpr float kLeastSpan = 0.1F;

constexpr std::array kThumbnails{Target::Position, Target::Normal, Target::Albedo,
                                 Target::DiffuseLight, Target::SpecularLight};

/// Between thumbnails and round them, as a share of the picture's width.
constexpr float kThumbnailGap = 0.008F;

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
        case Target::Overdraw:
        case Target::LightCount:
            return "show_count";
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
        case Target::Overdraw:
        case Target::LightCount:
        case Target::Final:
            break;
    }
    return inputs.color;
}

/// Shows the whole of a buffer in `place`.
hlsl::OutputConstants make_constants(const Frame& frame, const OutputPass::Inputs& inputs,
                                     const gpu::Rectangle& place) {
    const Bounds bounds = inputs.bounds.empty() ? Bounds{{0, 0, 0}, {0, 0, 0}} : inputs.bounds;
    const glm::vec3 size = glm::max(bounds.high - bounds.low, kLeastSpan);
    const glm::vec2 depths = inputs.view.depth_range_of(bounds);
    return {.bounds_low = 0.5F * (bounds.low + bounds.high - size),
            .nearest = depths.x,
            .bounds_size = size,
            .depth_span = std::max(depths.y - depths.x, kLeastSpan),
            .exposure = exposure_factor(frame.settings),
            .sharp_weight = inputs.glow.sharp_weight,
            .texel_size = 1.0F / glm::vec2(frame.size),
            .origin = {place.x, place.y},
            .step = glm::vec2(frame.size) / glm::vec2(place.width, place.height)};
}

/// In a row along the bottom. It is empty in a picture too small to hold them.
gpu::Rectangle thumbnail_place(glm::uvec2 picture, std::size_t index) {
    const glm::vec2 whole(picture);
    const float gap = kThumbnailGap * whole.x;
    const float pitch = (whole.x - gap) / kThumbnails.size();
    const glm::vec2 size = whole * ((pitch - gap) / whole.x);
    const glm::uvec2 corner(gap + pitch * static_cast<float>(index),
                            std::max(whole.y - gap - size.y, 0.0F));
    return {corner.x, corner.y, static_cast<std::uint32_t>(size.x),
            static_cast<std::uint32_t>(size.y)};
}

Result<void> show(const Frame& frame, const OutputPass::Inputs& inputs, Target target,
                  const gpu::ColorTarget& picture, const gpu::Rectangle& place) {
    const bool glows = target == Target::Final && inputs.glow.texture;
    return fill_pixels(
        frame,
        {.path = "renderer/passes/post/output_pass.hlsl",
         .entry = entry_for(target),
         .defines = define_if(inputs.output == Output::Display, "DISPLAY") +
                    define_if(frame.settings.tonemap == Tonemap::Filmic, "FILMIC") +
                    define_if(glows, "BLOOM"),
         .name = "output",
         .target = picture,
         .area = place},
        {.constants = {stage_view(frame.commands, inputs.view),
                       frame.commands.stage_constants(make_constants(frame, inputs, place))},
         .reads = {texture_for(target, inputs), inputs.gbuffer.albedo, inputs.glow.texture},
         .samplers = {inputs.glow.sampler}});
}

}  // namespace

float exposure_factor(const RenderSettings& settings) {
    return std::exp2(std::clamp(settings.exposure, -kMostStops, kMostStops));
}

Result<gpu::Texture> OutputPass::record(const Frame& frame, const Inputs& inputs) {
    const gpu::Format format =
        inputs.output == Output::Display ? gpu::Format::Rgba8 : gpu::Format::Rgba32Float;
    BULTI_TRY_ASSIGN(const gpu::Texture picture,
                     picture_.fillable(frame, "picture", format, frame.size));
    BULTI_TRY(show(frame, inputs, inputs.target, {{picture}, gpu::Load::Discard},
                   {.width = frame.size.x, .height = frame.size.y}));
    for (std::size_t index = 0; inputs.thumbnails && index < kThumbnails.size(); ++index) {
        const gpu::Rectangle place = thumbnail_place(frame.size, index);
        if (place.width > 0 && place.height > 0) {
            BULTI_TRY(show(frame, inputs, kThumbnails[index], {{picture}}, place));
        }
    }
    return picture;
}

}  // namespace bulti::renderer
