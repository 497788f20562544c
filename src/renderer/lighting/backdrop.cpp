#include "renderer/lighting/backdrop.h"

#include "renderer/geometry/batch.h"

#include <algorithm>

namespace bulti::renderer {

glm::vec4 Backdrop::background_of(const RenderSettings& settings) {
    const glm::vec3 light = glm::clamp(glm::vec3(settings.background), 0.0F, hlsl::kLargestHalf);
    return glm::vec4(light, 1.0F) * std::clamp(settings.background.a, 0.0F, 1.0F);
}

Result<Backdrop> Backdrop::of(const Frame& frame, std::span<const Light> lights) {
    if (!frame.settings.sky) {
        const glm::vec4 background = background_of(frame.settings);
        return Backdrop{.constants = {.zenith = background, .alpha = background.a}};
    }
    const Sky& sky = *frame.settings.sky;
    const auto sun = std::ranges::find(lights, LightType::Directional, &Light::type);
    const bool glows =
        sun != lights.end() && glm::length(sun->direction) > 0.0F && sky.glow != glm::vec3(0.0F);
    Backdrop backdrop{
        .is_sky = true,
        .constants = {.zenith = sky.zenith,
                      .horizon = sky.horizon,
                      .stars = sky.stars,
                      .ground = sky.ground,
                      .intensity = sky.intensity,
                      .glow = glows ? sky.glow : glm::vec3(0.0F),
                      .to_sun = glows ? -glm::normalize(sun->direction) : glm::vec3(0.0F),
                      .rotation = glm::radians(sky.rotation)}};
    if (sky.panorama) {
        BULTI_TRY_ASSIGN(backdrop.picture, frame.assets.texture(frame.commands, sky.panorama));
        backdrop.constants.texels_around = static_cast<float>(sky.panorama->width);
    } else if (std::ranges::any_of(sky.faces, [](const auto& face) { return face != nullptr; })) {
        BULTI_TRY_ASSIGN(backdrop.picture,
                         frame.assets.layers(frame.commands, gpu::TextureKind::Cube, sky.faces));
        backdrop.is_cube = true;
        backdrop.constants.texels_around = static_cast<float>(4 * sky.faces[0]->width);
    }
    BULTI_TRY_ASSIGN(backdrop.sampler, frame.device().sampler({.wrap_u = gpu::Wrap::Repeat}));
    return backdrop;
}

std::string Backdrop::defines() const {
    return define_if(static_cast<bool>(picture), is_cube ? "SKY_CUBE" : "SKY_PANORAMA");
}

void Backdrop::bind(gpu::CommandList& commands, gpu::Bindings& bindings) const {
    bindings.constants[2] = commands.stage_constants(constants);
    bindings.reads[kFirstMapSlot] = picture;
    bindings.samplers[0] = sampler;
}

Result<void> Backdrop::draw(const Frame& frame, const FrameView& view,
                            const Illumination& light) const {
    BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline,
                     frame.factory.fullscreen(
                         "renderer/lighting/backdrop.hlsl", is_sky ? "show_sky" : "show_background",
                         is_sky ? defines() + light.air_defines() : "",
                         {.depth = kOnBackdropOnly,
                          .targets = {.colors = {frame.color_format()}, .depth = kDepthFormat}}));
    gpu::Bindings bindings = light.bind(frame.commands);
    bindings.constants[0] = stage_view(frame.commands, view);
    bind(frame.commands, bindings);
    frame.commands.set_viewport(view.viewport);
    draw_fullscreen(frame.commands, pipeline, bindings);
    return {};
}

}  // namespace bulti::renderer
