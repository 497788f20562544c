// Each rasteriser against sprites that are drawn on the CPU. The twin draws the particles that the
// device has, so a fault of simulation does not show here as one of drawing.
#include "doctor/checks.h"
#include "doctor/clouds.h"
#include "doctor/differences.h"
#include "doctor/player.h"
#include "twin/sprites.h"

namespace bulti::doctor {
namespace {

using effects::DrawMethod;

/// Blending in halves, filtering in 8 bits and rounding corners each take up to 1 %.
constexpr double kMostSpritePercent = 4;

Result<Finding> hold_to_plain_sprites(const Patient& patient, const EffectDesc& desc,
                                      DrawMethod method) {
    Player player(patient);
    BULTI_TRY(player.start(desc));
    BULTI_TRY_ASSIGN(const Particles particles, player.run_to(0));
    const twin::Shot shot = cloud_shot(method);
    BULTI_TRY_ASSIGN(const twin::Drawing drawing, player.draw(shot));
    if (method == DrawMethod::Compute) {
        // A rasteriser gives way to quads for what it cannot draw.
        BULTI_TRY_ASSIGN(const twin::Drawing quads, player.draw(cloud_shot(DrawMethod::Quads)));
        if (drawing.counts.dispatches == quads.counts.dispatches && drawing.image == quads.image) {
            return Finding{.status = Status::Skip,
                           .detail = "this device draws quads in its place"};
        }
    }
    const twin::PlainPicture plain = twin::draw_on_cpu(desc, particles, shot);
    return judge_picture(drawing.image, plain.image, kMostSpritePercent, plain.in_doubt);
}

/// A burst that comes too late to be seen gives it the kernels of a large emitter, which draw
/// straight from its pool.
EmitterDesc with_own_kernels(EmitterDesc emitter) {
    emitter.bursts.push_back({100, effects::kLargeEmitter});
    return emitter;
}

EffectDesc small_sprites() {
    return {
        .emitters = {cloud("motes", 4000, {0.2F, 0.4F}, 0, BlendMode::Alpha),
                     with_own_kernels(cloud("flakes", 1000, {0.3F, 0.6F}, 25, BlendMode::Alpha)),
                     cloud("sparks", 1000, {0.2F, 0.4F}, -70, BlendMode::Additive)}};
}

}  // namespace

Result<Finding> check_quads(const Patient& patient) {
    return hold_to_plain_sprites(patient, small_sprites(), DrawMethod::Quads);
}

Result<Finding> check_geometry_shader(const Patient& patient) {
    if (!patient.context.device().info().geometry_shaders) {
        return Finding{.status = Status::Skip, .detail = "the device has no geometry shaders"};
    }
    return hold_to_plain_sprites(patient, small_sprites(), DrawMethod::Geometry);
}

// The flares are too large to be splatted, so they are listed and drawn as quads.
Result<Finding> check_splatting(const Patient& patient) {
    return hold_to_plain_sprites(
        patient,
        {.emitters = {cloud("sparks", 3000, {0.2F, 0.5F}, 25, BlendMode::Additive),
                      with_own_kernels(
                          cloud("embers", 2000, {0.2F, 0.5F}, -70, BlendMode::Additive)),
                      cloud("flares", 8, {3, 4}, 0, BlendMode::Additive)}},
        DrawMethod::Compute);
}

Result<Finding> check_small_tiles(const Patient& patient) {
    return hold_to_plain_sprites(patient, small_sprites(), DrawMethod::Compute);
}

Result<Finding> check_large_tiles(const Patient& patient) {
    return hold_to_plain_sprites(patient,
                                 {.emitters = {cloud("puffs", 150, {2, 5}, 25, BlendMode::Alpha),
                                               cloud("glows", 30, {2, 4}, 0, BlendMode::Additive)}},
                                 DrawMethod::Compute);
}

}  // namespace bulti::doctor
