#include "renderer/passes/camera_passes.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

bool is_empty(const gpu::Rectangle& rectangle) {
    return rectangle.width == 0 || rectangle.height == 0;
}

bool overlap(const gpu::Rectangle& first, const gpu::Rectangle& second) {
    return first.x < second.x + second.width && second.x < first.x + first.width &&
           first.y < second.y + second.height && second.y < first.y + first.height;
}

/// The cameras after the first, in runs that one pass can draw.
std::vector<std::vector<FrameView>> group_others(const Frame& frame,
                                                 const CameraPasses::Inputs& inputs) {
    std::vector<std::vector<FrameView>> groups;
    for (std::uint32_t index = 1; index < inputs.cameras.size(); ++index) {
        const Camera& camera = inputs.cameras[index];
        FrameView view = FrameView::of(camera, frame.size, frame.time, inputs.jitter);
        if (is_empty(view.viewport)) {
            continue;
        }
        view.backdrop = camera.viewport.has_value();
        view.constants.first_cascade = index * hlsl::kCascades;
        const auto is_in_the_way = [&](const FrameView& other) {
            return overlap(view.viewport, other.viewport);
        };
        if (groups.empty() || groups.back().size() == hlsl::kMaxViews ||
            std::ranges::any_of(groups.back(), is_in_the_way)) {
            groups.emplace_back();
        }
        groups.back().push_back(view);
    }
    return groups;
}

/// Adds 1 to red for each surface and each particle, hidden or not.
Result<void> count_overdraw(const Frame& frame, const FrameView& view, const Drawables& drawables,
                            gpu::Texture color) {
    const gpu::TargetLayout layout{.colors = {frame.color_format()}};
    effects::View particles = drawables.particle_view(view, layout);
    particles.method = effects::DrawMethod::Quads;
    particles.counts_overdraw = true;
    effects::PreparedView prepared;
    if (view.sees(kParticleLayer)) {
        BULTI_TRY_ASSIGN(prepared, drawables.effects.prepare(frame.commands, particles));
    }
    const OpenPass pass(frame.commands,
                        {.name = "overdraw", .colors = {{{{color}, gpu::Load::Clear}}}});
    BULTI_TRY(draw_surfaces(frame, drawables.surfaces,
                            {.views = {&view, 1},
                             .targets = {SurfacePass::Overdraw, layout},
                             .wanted = [](const Batch& /*batch*/) { return true; }}));
    if (!view.sees(kParticleLayer)) {
        return {};
    }
    BULTI_TRY(
        drawables.effects.draw_opaque(frame.commands, particles, effects::OpaquePass::Forward));
    return drawables.effects.draw_transparent(frame.commands, prepared);
}

}  // namespace

Result<CameraImages> CameraPasses::record(const Frame& frame, const Inputs& inputs) {
    CameraImages images;
    BULTI_TRY_ASSIGN(images.color,
                     color_.fillable(frame, "colour", frame.color_format(), frame.size));
    BULTI_TRY(record_first(frame, inputs, images));
    if (inputs.target == Target::Final) {
        BULTI_TRY(record_others(frame, inputs, images.color));
    }
    return images;
}

Result<void> CameraPasses::record_first(const Frame& frame, const Inputs& inputs,
                                        CameraImages& images) {
    FrameView view = FrameView::of(inputs.cameras.front(), frame.size, frame.time, inputs.jitter);
    if (is_empty(view.viewport)) {
        return fail(Code::BadValue, "the first camera's viewport and scissor leave it no pixels",
                    "make them larger, or make them meet");
    }
    view.backdrop = inputs.backdrop.is_sky;
    const Drawables& drawables = inputs.drawables;
    const DrawList& surfaces = drawables.surfaces;
    if (inputs.target == Target::Overdraw) {
        return count_overdraw(frame, view, drawables, images.color);
    }

    // The first pass to draw to each of these clears it.
    const bool shows_buffers = inputs.target != Target::Final || inputs.thumbnails;
    gpu::ColorTarget color{
        {images.color}, gpu::Load::Clear, Backdrop::background_of(frame.settings)};
    gpu::DepthTarget depth{.load = gpu::Load::Clear};
    if (shows_buffers || !surfaces.items.empty() || drawables.needs.opaque || view.backdrop) {
        BULTI_TRY_ASSIGN(depth.view.texture,
                         depth_.target(frame.device(), "depth", kDepthFormat, frame.size));
    }

    const bool needs_lists = inputs.method != LightingMethod::Volumes ||
                             inputs.target == Target::LightCount || drawables.needs.lighting ||
                             surfaces.has_lit(Queue::Forward) || surfaces.has_lit(Queue::Blended);
    Illumination light = inputs.light;
    if (needs_lists) {
        BULTI_TRY_ASSIGN(light, lists_.record(frame, light, {&view, 1}));
    }

    const bool deferred =
        shows_buffers || surfaces.has(Queue::Deferred) || drawables.needs.g_buffer;
    if (deferred) {
        BULTI_TRY_ASSIGN(images.gbuffer,
                         gbuffer_.record(frame, {view, drawables, depth.view.texture}));
        if (inputs.target == Target::LightCount) {
            color.clear = glm::vec4(0.0F);
            return LightingPass::count_lights(frame, {view, images.gbuffer, light, color});
        }
        BULTI_TRY_ASSIGN(images.light, lighting_.record(frame, {view, images.gbuffer, light, color,
                                                                inputs.method, shows_buffers}));
        color.load = gpu::Load::Keep;
        depth.load = gpu::Load::Keep;
    }
    return forward_.record(frame, {.views = {&view, 1},
                                   .drawables = drawables,
                                   .light = light,
                                   .backdrop = inputs.backdrop,
                                   .color = color,
                                   .depth = depth,
                                   .after_gbuffer = deferred,
                                   .opaque_only = inputs.target != Target::Final});
}

Result<void> CameraPasses::record_others(const Frame& frame, const Inputs& inputs,
                                         gpu::Texture color) {
    for (std::vector<FrameView>& views : group_others(frame, inputs)) {
        const gpu::Scope scope(frame.commands, "other cameras");
        BULTI_TRY_ASSIGN(
            const gpu::Texture depth,
            others_depth_.target(frame.device(), "other cameras' depth", kDepthFormat, frame.size));
        BULTI_TRY_ASSIGN(const Illumination light, lists_.record(frame, inputs.light, views));
        BULTI_TRY(forward_.record(frame, {.views = views,
                                          .drawables = inputs.drawables,
                                          .light = light,
                                          .backdrop = inputs.backdrop,
                                          .color = {{color}},
                                          .depth = {{depth}, gpu::Load::Clear}}));
    }
    return {};
}

}  // namespace bulti::renderer
