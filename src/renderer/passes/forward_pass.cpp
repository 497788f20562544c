#include "renderer/passes/forward_pass.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

gpu::TargetLayout layout_of(const Frame& frame, const ForwardPass::Inputs& inputs) {
    return {.colors = {frame.color_format()},
            .depth = inputs.depth.view.texture ? kDepthFormat : gpu::Format::None};
}

SurfaceJob forward_job(const Frame& frame, const ForwardPass::Inputs& inputs) {
    return {.views = inputs.views,
            .targets = {.pass = SurfacePass::Forward,
                        .layout = layout_of(frame, inputs),
                        .light_defines = inputs.light.light_defines(),
                        .air_defines = inputs.light.air_defines()},
            .shared = inputs.light.bind(frame.commands)};
}

gpu::RenderPass pass_of(std::string_view name, const ForwardPass::Inputs& inputs,
                        const effects::ViewLighting& particle_light = {}) {
    gpu::RenderPass pass{.name = name,
                         .colors = {inputs.color},
                         .depth = inputs.depth,
                         .reads = inputs.light.resources.reads};
    pass.reads[kFirstMapSlot] = particle_light.light;
    pass.reads[kFirstMapSlot + 1] = particle_light.direction;
    return pass;
}

effects::OpaquePass opaque_pass_of(const ForwardPass::Inputs& inputs) {
    return inputs.after_gbuffer ? effects::OpaquePass::AfterGBuffer : effects::OpaquePass::Forward;
}

void keep_targets(ForwardPass::Inputs& inputs) {
    inputs.color.load = gpu::Load::Keep;
    inputs.depth.load = gpu::Load::Keep;
}

Result<void> draw_shared(const Frame& frame, const ForwardPass::Inputs& inputs) {
    const OpenPass pass(frame.commands, pass_of("forward, several views", inputs));
    SurfaceJob job = forward_job(frame, inputs);
    job.targets.sharing = inputs.layered ? Sharing::Layers : Sharing::Viewports;
    job.wanted = [](const Batch& batch) {
        return batch.queue() != Queue::Blended && batch.is_shareable();
    };
    return draw_surfaces(frame, inputs.drawables.surfaces, job);
}

Result<void> draw_opaque(const Frame& frame, const ForwardPass::Inputs& inputs,
                         const effects::View& particles, bool shared_is_drawn) {
    const FrameView& view = inputs.views.front();
    const OpenPass pass(frame.commands, pass_of("forward opaque", inputs, particles.lighting));
    SurfaceJob job = forward_job(frame, inputs);
    job.wanted = [&](const Batch& batch) {
        const bool is_drawn = (inputs.after_gbuffer && batch.queue() == Queue::Deferred) ||
                              (shared_is_drawn && batch.is_shareable());
        return batch.queue() != Queue::Blended && !is_drawn;
    };
    BULTI_TRY(draw_surfaces(frame, inputs.drawables.surfaces, job));
    if (inputs.drawables.needs.opaque && view.sees(kParticleLayer)) {
        BULTI_TRY(inputs.drawables.effects.draw_opaque(frame.commands, particles,
                                                       opaque_pass_of(inputs)));
    }
    return view.backdrop ? inputs.backdrop.draw(frame, view, inputs.light) : Result<void>();
}

Result<void> draw_transparent(const Frame& frame, ForwardPass::Inputs inputs,
                              const effects::View& particles, bool (*wanted)(const Batch&)) {
    const DrawList& surfaces = inputs.drawables.surfaces;
    SurfaceJob job = forward_job(frame, inputs);
    job.wanted = wanted;
    job.back_to_front = true;
    const std::vector<std::uint32_t> entries = surfaces.has(Queue::Blended)
                                                   ? entries_in_view(surfaces, job)
                                                   : std::vector<std::uint32_t>();
    const effects::SeeThroughDrawer draw_objects = [&](std::size_t first, std::size_t count) {
        return draw_entries(frame, surfaces, job, std::span(entries).subspan(first, count));
    };

    effects::EffectSystem& effects = inputs.drawables.effects;
    effects::PreparedView prepared;
    const bool sees_particles = inputs.views.front().sees(kParticleLayer);
    if (sees_particles) {
        std::vector<effects::SeeThrough> objects(entries.size());
        std::ranges::transform(entries, objects.begin(), [&](std::uint32_t entry) {
            return surfaces.see_through(item_of(entry));
        });
        effects.release_views();  // Each is drawn before the next is prepared.
        BULTI_TRY_ASSIGN(prepared, effects.prepare(frame.commands, particles, objects));
    }
    inputs.depth = {.view = inputs.depth.view, .read_only = true};
    gpu::RenderPass pass = pass_of("forward transparent", inputs, particles.lighting);
    pass.reads[kFirstMapSlot + 2] = particles.depth;
    const OpenPass open(frame.commands, pass);
    return sees_particles ? effects.draw_transparent(frame.commands, prepared, draw_objects)
                          : draw_objects(0, entries.size());
}

bool is_blended(const Batch& batch) {
    return batch.queue() == Queue::Blended;
}

/// One that shows only where it is level with a surface, or hidden, is never in front of haze.
bool can_be_before_haze(const Batch& batch) {
    const DepthTest test = batch.material->state.depth_test;
    return is_blended(batch) && (test == DepthTest::NearerOrEqual || test == DepthTest::Nearer ||
                                 test == DepthTest::Always);
}

}  // namespace

Result<void> ForwardPass::record(const Frame& frame, Inputs inputs) {
    const bool shares =
        inputs.views.size() > 1 &&
        (inputs.layered ? frame.routes.layers_in_one_pass : frame.routes.viewports_in_one_pass);
    if (shares) {
        BULTI_TRY(draw_shared(frame, inputs));
        keep_targets(inputs);
    }
    for (std::uint32_t index = 0; index < inputs.views.size(); ++index) {
        Inputs one = inputs;
        one.views = inputs.views.subspan(index, 1);
        if (inputs.layered) {
            one.color.view = {
                .texture = inputs.color.view.texture, .first_layer = index, .layers = 1};
            one.depth.view = {
                .texture = inputs.depth.view.texture, .first_layer = index, .layers = 1};
        } else {
            keep_targets(inputs);
        }
        BULTI_TRY(record_view(frame, one, shares));
    }
    return {};
}

Result<void> ForwardPass::record_view(const Frame& frame, Inputs inputs, bool shared_is_drawn) {
    const FrameView& view = inputs.views.front();
    const Drawables& drawables = inputs.drawables;
    // Particles can read only a plain 2D depth buffer, so in a probe they have hard edges.
    effects::View particles =
        drawables.particle_view(view, layout_of(frame, inputs),
                                inputs.layered ? gpu::Texture() : inputs.depth.view.texture);
    const hlsl::LightingConstants& air = inputs.light.constants;
    particles.fog = {air.fog_color, air.fog_density, air.fog_thinning};
    const bool lights_meshes = drawables.needs.g_buffer && !inputs.after_gbuffer;
    if ((drawables.needs.lighting || lights_meshes) && view.sees(kParticleLayer)) {
        BULTI_TRY_ASSIGN(
            particles.lighting,
            light_grid_.record(frame, {view, inputs.light, drawables, opaque_pass_of(inputs)}));
    }
    if (inputs.depth.view.texture) {
        BULTI_TRY(draw_opaque(frame, inputs, particles, shared_is_drawn));
        keep_targets(inputs);
    }
    if (inputs.opaque_only) {
        return {};
    }
    BULTI_TRY(draw_transparent(frame, inputs, particles, is_blended));
    if (!drawables.effects.has_distortion() || inputs.layered || !view.sees(kParticleLayer)) {
        return {};
    }
    const auto draw_before_haze = [&](const gpu::ColorTarget& color, gpu::Texture haze_depth) {
        Inputs front = inputs;
        front.color = color;
        front.depth = {{haze_depth}};
        particles.targets = layout_of(frame, front);
        particles.tested_depth = haze_depth;
        return draw_transparent(frame, front, particles, can_be_before_haze);
    };
    return distortion_.record(frame, {view, drawables, inputs.color.view.texture,
                                      inputs.depth.view.texture, draw_before_haze});
}

}  // namespace bulti::renderer
