#include "renderer/lighting/environment_pass.h"

#include "renderer/frame/fill_pixels.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace bulti::renderer {
namespace {

/// For each level. A sharper lobe spans fewer texels, and has more texels to fill.
constexpr std::array<std::uint32_t, hlsl::kEnvironmentLevels> kLobeTaps{1, 16, 64, 128, 256};

gpu::TextureDesc octahedrons(const Frame& frame, std::string_view name, std::uint32_t layers) {
    return {.name = name,
            .kind = gpu::TextureKind::Array,
            .format = kHalfColorFormat,
            .width = hlsl::kEnvironmentSize,
            .height = hlsl::kEnvironmentSize,
            .layers = layers,
            .mips = hlsl::kEnvironmentLevels,
            .render_target = true,
            .shader_writable = frame.routes.pixel_kernels};
}

bool shed_same_light(const Backdrop& first, const Backdrop& second) {
    const auto light_of = [](const Backdrop& backdrop) {
        const hlsl::SkyConstants& sky = backdrop.constants;
        return std::tie(backdrop.picture, sky.zenith, sky.horizon, sky.ground, sky.intensity,
                        sky.glow, sky.to_sun, sky.rotation);
    };
    return light_of(first) == light_of(second);
}

/// Draws one level of one layer.
Result<void> draw_octahedron(const Frame& frame, std::string_view entry, std::string defines,
                             gpu::Bindings bindings, hlsl::EnvironmentConstants constants,
                             const gpu::TextureView& target) {
    constants.size = static_cast<float>(gpu::mip_size(hlsl::kEnvironmentSize, target.first_mip));
    bindings.constants[3] = frame.commands.stage_constants(constants);
    return fill_pixels(frame,
                       {.path = "renderer/lighting/environment_pass.hlsl",
                        .entry = entry,
                        .defines = std::move(defines),
                        .target = {target, gpu::Load::Discard}},
                       bindings);
}

}  // namespace

Result<void> EnvironmentPass::record_sky(const Frame& frame, const Backdrop& backdrop,
                                         std::uint32_t probes, Illumination& light) {
    const float lighting = frame.settings.sky ? frame.settings.sky->lighting : 0.0F;
    if (lighting <= 0.0F && probes == 0) {
        return {};
    }
    BULTI_TRY_ASSIGN(const gpu::Texture layers,
                     layers_.get(frame.device(), octahedrons(frame, "environment", 1 + probes)));
    BULTI_TRY_ASSIGN(sampler_, frame.device().sampler({.mip_filter = gpu::Filter::Nearest}));
    if (std::exchange(environment_, layers) != layers) {
        filtered_sky_.reset();
    }
    if (lighting > 0.0F && !(filtered_sky_ && shed_same_light(*filtered_sky_, backdrop))) {
        BULTI_TRY(fill_layer(frame, backdrop, 0));
        filtered_sky_ = backdrop;
    }
    light.sky = lighting > 0.0F;
    light.constants.sky_lighting = lighting;
    light.resources.reads[kEnvironmentSlot] = environment_;
    light.resources.samplers[kEnvironmentSampler] = sampler_;
    return {};
}

Result<void> EnvironmentPass::record_probe(const Frame& frame, gpu::Texture cube,
                                           std::uint32_t probe) {
    return fill_layer(
        frame,
        {.constants = {.intensity = 1.0F}, .picture = cube, .is_cube = true, .sampler = sampler_},
        1 + probe);
}

Result<void> EnvironmentPass::fill_layer(const Frame& frame, const Backdrop& source,
                                         std::uint32_t layer) {
    constexpr float kTexelsRoundOctahedron = 2.0F * hlsl::kEnvironmentSize;
    const gpu::Scope scope(frame.commands, "environment");
    BULTI_TRY_ASSIGN(const gpu::Texture pyramid,
                     pyramid_.get(frame.device(), octahedrons(frame, "environment pyramid", 1)));
    gpu::Bindings from_sky;
    source.bind(frame.commands, from_sky);
    const float shrink = std::max(source.constants.texels_around / kTexelsRoundOctahedron, 1.0F);
    BULTI_TRY(draw_octahedron(frame, "flatten_sky", source.defines(), from_sky,
                              {.source_level = std::log2(shrink)}, {pyramid, 0, 1}));

    gpu::Bindings from_pyramid;
    from_pyramid.samplers[kEnvironmentSampler] = sampler_;
    for (std::uint32_t level = 1; level < hlsl::kEnvironmentLevels; ++level) {
        from_pyramid.reads[kEnvironmentSlot] = gpu::TextureView{pyramid, level - 1, 1};
        BULTI_TRY(
            draw_octahedron(frame, "halve_octahedron", {}, from_pyramid, {}, {pyramid, level, 1}));
    }
    from_pyramid.reads[kEnvironmentSlot] = pyramid;
    for (std::uint32_t level = 0; level < hlsl::kEnvironmentLevels; ++level) {
        const float roughness = static_cast<float>(level) / (hlsl::kEnvironmentLevels - 1);
        BULTI_TRY(draw_octahedron(frame, "blur_octahedron", {}, from_pyramid,
                                  {.roughness = roughness, .taps = kLobeTaps[level]},
                                  {environment_, level, 1, layer, 1}));
    }
    return {};
}

}  // namespace bulti::renderer
