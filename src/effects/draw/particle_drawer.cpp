#include "effects/draw/particle_drawer.h"

namespace bulti::effects {

std::vector<ShownPool>& ParticleDrawer::replace_pools() {
    release_views();
    pools_.clear();
    return pools_;
}

void ParticleDrawer::release_views() {
    views_in_use_ = 0;
    ++generation_;
}

Result<void> ParticleDrawer::draw_opaque(gpu::CommandList& commands, const View& view,
                                         OpaquePass pass) {
    BULTI_TRY_ASSIGN(DrawContext context, context_for(commands, view));
    // The depth buffer is being written, so it cannot be read.
    context.bindings.reads[T_SCENE_DEPTH] = *shared_.blank_depth;
    commands.set_viewport(view.viewport);
    for (const ShownPool& pool : pools_) {
        const CompiledLook& look = *pool.look;
        const bool wanted =
            pass == OpaquePass::Forward ||
            (pass == OpaquePass::Shadow ? look.mesh.has_value()
                                        : look.fills_g_buffer() == (pass == OpaquePass::GBuffer));
        if (look.blend != BlendMode::Opaque || !wanted) {
            continue;
        }
        if (look.mesh) {
            const ShaderId pixel = pass == OpaquePass::GBuffer  ? ShaderId::MeshSurface
                                   : pass == OpaquePass::Shadow ? ShaderId::MeshShadow
                                                                : ShaderId::MeshOpaque;
            BULTI_TRY(draw_meshes(context, pool, pixel));
        } else if (look.sprites) {
            BULTI_TRY(context.draw_pool(pool, *look.sprites, ShaderId::Opaque));
        }
    }
    return {};
}

Result<void> ParticleDrawer::draw_distortion(gpu::CommandList& commands, const View& view) {
    BULTI_TRY_ASSIGN(const DrawContext context, context_for(commands, view));
    commands.set_viewport(view.viewport);
    for (const ShownPool& pool : pools_) {
        if (const std::optional<CompiledQuads>& quads = pool.look->distortion) {
            BULTI_TRY(context.draw_pool(pool, *quads, ShaderId::Distortion));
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
    if (Result<void> prepared = slot.transparent.prepare(context, textures_, pools_); !prepared) {
        // What it took before memory ran out would keep a smaller frame from fitting too.
        slot.transparent = {};
        if (views_in_use_ == 0) {
            forget_textures();
        }
        return Failure(std::move(prepared.error()));
    }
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
    return DrawContext::create(device_, commands, common_, shared_, view);
}

}  // namespace bulti::effects
