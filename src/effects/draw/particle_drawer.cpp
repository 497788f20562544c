#include "effects/draw/particle_drawer.h"

namespace bulti::effects {

void ParticleDrawer::begin_frame(gpu::CommandList& commands) {
    // Less than this is not worth making again for the next effect.
    constexpr std::uint64_t kAlwaysKept = std::uint64_t{1} << 20U;
    release_views();
    if (runtime_.drawing_account->used > kAlwaysKept &&
        aged_in_frame_ != runtime_.device.current_frame()) {
        aged_in_frame_ = runtime_.device.current_frame();
        unprepared_.age();
        lights_.age();
        lit_depths_.age();
        rasterisers_.tiles.age();
        if (!(*rasterisers_.screen).is_fixed()) {
            rasterisers_.screen.age();
        }
        for (ViewSlot& slot : views_) {
            slot.transparent.age();
        }
    }
    unprepared_.gather(pass_for(commands));
}

void ParticleDrawer::forget(const LoadedEffect& effect) {
    release_views();
    std::erase_if(shown_.pools, [&](const ShownPool& pool) { return effect.owns(pool.emitter); });
    unprepared_.records().forget(
        [&](const LoadedEmitter* emitter) { return effect.owns(emitter); });
}

void ParticleDrawer::release_views() {
    views_in_use_ = 0;
    ++generation_;
}

Result<ParticleLights> ParticleDrawer::gather_lights(gpu::CommandList& commands,
                                                     std::uint32_t host_axes) {
    if (std::ranges::none_of(shown_.pools,
                             [](const ShownPool& pool) { return pool.emitter->gives_light; })) {
        return ParticleLights{};
    }
    Result<ParticleLights> lights = lights_.use().gather(pass_for(commands), host_axes);
    if (!lights) {
        *lights_ = {};
    }
    return lights;
}

Result<void> ParticleDrawer::mark_lit_depths(gpu::CommandList& commands, const View& view,
                                             OpaquePass pass, gpu::Buffer steps) {
    return lit_depths_.use().mark(DrawContext::create(pass_for(commands), view), pass, steps);
}

Result<void> ParticleDrawer::draw_opaque(gpu::CommandList& commands, const View& view,
                                         OpaquePass pass) {
    BULTI_TRY(check(view));
    commands.set_viewport(view.viewport);
    if (unprepared_.is_empty()) {
        return {};
    }
    DrawContext context = DrawContext::create(pass_for(commands), view);
    // The depth buffer is being written, so it cannot be read.
    context.bindings.reads[T_SCENE_DEPTH] = *runtime_.shared.blank_flat;
    return unprepared_.draw_opaque(context, pass);
}

Result<void> ParticleDrawer::draw_distortion(gpu::CommandList& commands, const View& view) {
    BULTI_TRY(check(view));
    commands.set_viewport(view.viewport);
    return unprepared_.is_empty()
               ? Result<void>()
               : unprepared_.draw_distortion(DrawContext::create(pass_for(commands), view));
}

Result<PreparedView> ParticleDrawer::prepare(gpu::CommandList& commands, const View& view,
                                             std::span<const SeeThrough> objects) {
    BULTI_TRY(check(view));
    // A frame may draw without simulating.
    if (frame_of_views_ != runtime_.device.current_frame()) {
        frame_of_views_ = runtime_.device.current_frame();
        release_views();
    }
    views_.resize(std::max<std::size_t>(views_.size(), views_in_use_ + 1));
    ViewSlot& slot = views_[views_in_use_];
    slot.view = view;
    if (Result<void> prepared = slot.transparent.prepare(
            DrawContext::create(pass_for(commands), slot.view), objects, rasterisers_);
        !prepared) {
        // What it took before memory ran out would keep a smaller frame from fitting too.
        slot.transparent = {};
        *rasterisers_.tiles = {};
        return Failure(std::move(prepared.error()));
    }
    return PreparedView{.index = views_in_use_++, .generation = generation_};
}

Result<void> ParticleDrawer::draw_transparent(gpu::CommandList& commands, PreparedView prepared,
                                              const SeeThroughDrawer& draw_objects) {
    if (prepared.generation != generation_ || prepared.index >= views_in_use_ ||
        frame_of_views_ != runtime_.device.current_frame()) {
        return fail(Code::StaleHandle, "this view was not prepared in this frame",
                    "prepare each view after simulating, and draw it before the next change");
    }
    const ViewSlot& slot = views_[prepared.index];
    commands.set_viewport(slot.view.viewport);
    return slot.transparent.draw(DrawContext::create(pass_for(commands), slot.view), draw_objects);
}

Result<void> ParticleDrawer::check(const View& view) const {
    if (view.method == DrawMethod::Geometry && !runtime_.device.info().geometry_shaders) {
        return fail(Code::Unsupported, "this device has no geometry shaders",
                    "draw particles as quads, which gives the same picture");
    }
    return {};
}

}  // namespace bulti::effects
