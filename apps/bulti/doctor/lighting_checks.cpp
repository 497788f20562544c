// A wall under many lights, against every light at every pixel on the CPU.
#include "doctor/checks.h"
#include "doctor/differences.h"
#include "renderer/stepping.h"
#include "scene/build_scene.h"
#include "twin/shading.h"

namespace bulti::doctor {
namespace {

/// The G-buffer rounds the normal, and light is stored in halves.
constexpr double kMostLightPercent = 2;

SceneDesc lit_wall() {
    constexpr std::uint32_t kLights = 200;
    // The G-buffer holds this surface exactly.
    SceneDesc scene{.render = {.size = {101, 61}, .tonemap = Tonemap::None},
                    .cameras = {{.position = {0, 0, 4}}},
                    .lights = {{.type = LightType::Directional,
                                .direction = {3, -1, -2},
                                .color = {1, 0.5F, 0.25F},
                                .intensity = 0.3F}},
                    .objects = {{.mesh = {"plane"},
                                 .rotation = {90, 0, 0},
                                 .scale = {10, 1, 10},
                                 .color = {1, linear_from_srgb(0.8F), linear_from_srgb(0.6F), 1},
                                 .roughness = 0.6F,
                                 .metallic = 0.2F}}};
    for (std::uint32_t index = 0; index < kLights; ++index) {
        // Irrational steps spread them evenly.
        const glm::vec3 share =
            glm::fract(static_cast<float>(index) * glm::vec3(0.81917F, 0.67104F, 0.5497F));
        scene.lights.push_back(
            {.type = index % 4 == 0 ? LightType::Spot : LightType::Point,
             .position = (share - glm::vec3(0.5F, 0.5F, -1)) * glm::vec3(8, 5, 0.25F),
             .direction = {share.z - 0.5F, share.x - 0.5F, -1},
             .color = {share.z, 1 - share.x, share.y},
             .intensity = 0.3F,
             .range = 0.7F + 0.5F * share.y,
             .angle = 50,
             .inner_angle = 20});
    }
    return scene;
}

Result<Finding> hold_to_plain_shading(const Patient& patient, LightingMethod method,
                                      Stages stages) {
    const SceneDesc desc = lit_wall();
    BULTI_TRY_ASSIGN(BuiltScene built, build_scene(desc));
    renderer::Renderer scene_renderer(patient.context.device(), patient.shaders);
    gpu::Texture picture;
    const renderer::Recording record = [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(picture,
                         scene_renderer.render(
                             commands, built.scene,
                             {.lighting = method, .output = Output::Linear, .stages = stages}));
        return {};
    };
    effects::Flicks now = 0;
    BULTI_TRY(renderer::step_to(patient.context, scene_renderer, built.scene, now, 0, record));
    BULTI_TRY_ASSIGN(const Image image, renderer::read_picture(patient.context, picture));
    return judge_picture(image, twin::shade_wall(desc), kMostLightPercent);
}

}  // namespace

Result<Finding> check_light_lists(const Patient& patient) {
    return hold_to_plain_shading(patient, LightingMethod::Clustered, Stages::All);
}

Result<Finding> check_basic_light_lists(const Patient& patient) {
    return hold_to_plain_shading(patient, LightingMethod::Clustered, Stages::Basic);
}

Result<Finding> check_light_volumes(const Patient& patient) {
    if (!patient.context.device().info().rgba32_float_blending) {
        return Finding{.status = Status::Skip, .detail = "the device cannot blend 32-bit floats"};
    }
    return hold_to_plain_shading(patient, LightingMethod::Volumes, Stages::Auto);
}

}  // namespace bulti::doctor
