#include "effects/draw/particle_drawer.h"

namespace bulti::effects {

Result<void> ParticleDrawer::set_up(gpu::CommandList& commands) {
    if (!quad_indices_) {
        BULTI_TRY_ASSIGN(sampler_, device_.sampler({}));
        BULTI_TRY_ASSIGN(quad_indices_, make_quad_indices(device_, commands));
    }
    return {};
}

std::vector<ShownPool>& ParticleDrawer::replace_pools() {
    views_in_use_ = 0;
    ++generation_;
    pools_.clear();
    return pools_;
}

Result<void> ParticleDrawer::draw_opaque(gpu::CommandList& commands, const View& view) {
    BULTI_TRY_ASSIGN(const DrawContext context, context_for(commands, view));
    commands.set_viewport(view.viewport);
    for (const ShownPool& pool : pools_) {
        if (pool.blend == BlendMode::Opaque) {
            BULTI_TRY(context.draw_pool(pool));
        }
    }
    return {};
}

Result<PreparedView> ParticleDrawer::prepare(gpu::CommandList& commands, const View& view) {
    if (views_in_use_ == views_.size()) {
        views_.emplace_back();
    }
    ViewSlot& slot = views_[views_in_use_];
    slot.view = view;
    BULTI_TRY_ASSIGN(const DrawContext context, context_for(commands, slot.view));
    BULTI_TRY(slot.transparent.prepare(context, pools_));
    return PreparedView{.index = views_in_use_++, .generation = generation_};
}

Result<void> ParticleDrawer::draw_transparent(gpu::CommandList& commands, PreparedView prepared) {
    if (prepared.generation != generation_ || prepared.index >= views_in_use_) {
        return fail(Code::StaleHandle, "this view was not prepared in this frame",
                    "prepare each view after simulating, and draw it before the next change");
    }
    const ViewSlot& slot = views_[prepared.index];
    BULTI_TRY_ASSIGN(const DrawContext context, context_for(commands, slot.view));
    commands.set_viewport(slot.view.viewport);
    return slot.transparent.draw(context);
}

Result<DrawContext> ParticleDrawer::context_for(gpu::CommandList& commands, const View& view) {
    if (view.method == DrawMethod::Geometry && !device_.info().geometry_shaders) {
        return fail(Code::Unsupported, "this device has no geometry shaders",
                    "draw particles as quads, which gives the same picture");
    }
    const hlsl::ViewConstants constants{
        .view_from_world = view.view_from_world,
        .clip_from_view = view.clip_from_view,
        .viewport_origin = {view.viewport.x, view.viewport.y},
        .viewport_size = {view.viewport.width, view.viewport.height},
        .perspective = view.clip_from_view[2][3] != 0.0F ? 1.0F : 0.0F,
        .nearer = view.reversed_depth ? 1.0F : -1.0F};
    return DrawContext{.device = device_,
                       .commands = commands,
                       .common = common_,
                       .view = view,
                       .view_constants = commands.stage_constants(constants),
                       .sampler = sampler_,
                       .quad_indices = *quad_indices_};
}

}  // namespace bulti::effects
