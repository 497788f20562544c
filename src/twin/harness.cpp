#include "twin/harness.h"

#include "gpu/readback.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace bulti::twin {

effects::View Shot::view() const {
    const float aspect = static_cast<float>(size.x) / static_cast<float>(size.y);
    const float depth_zero = reversed_depth ? 100.0F : 0.1F;
    const float depth_one = reversed_depth ? 0.1F : 100.0F;
    const float half = ortho_height / 2;
    return {.view_from_world = glm::lookAtRH(eye, target, {0, 1, 0}),
            .clip_from_view = half > 0 ? glm::orthoRH_ZO(-half * aspect, half * aspect, -half, half,
                                                         depth_zero, depth_one)
                                       : glm::perspectiveRH_ZO(glm::radians(60.0F), aspect,
                                                               depth_zero, depth_one),
            .reversed_depth = reversed_depth,
            .viewport = {0, 0, size.x, size.y},
            .targets = {.colors = {format}, .depth = gpu::Format::Depth32Float},
            .method = method,
            .lighting = lighting};
}

Result<void> run_frame(gpu::Context& context,
                       const std::function<Result<void>(gpu::CommandList&)>& record) {
    BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context.begin_frame());
    BULTI_TRY(record(*commands));
    BULTI_TRY(context.submit());
    return context.wait_idle();
}

Result<std::vector<effects::ParticleRecord>> read_particles(gpu::Context& context,
                                                            effects::EffectSystem& system,
                                                            effects::Instance instance) {
    std::shared_ptr<effects::Snapshot> snapshot;
    const auto record = [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(snapshot, system.take_snapshot(commands, instance));
        return {};
    };
    BULTI_TRY(run_frame(context, record));
    return system.read(*snapshot);
}

Result<Drawing> draw(gpu::Context& context, effects::EffectSystem& system, const Shot& shot) {
    effects::View view = shot.view();
    const auto target = [&](gpu::Format format) {
        return context.device().create_texture({.name = "shot",
                                                .format = format,
                                                .width = shot.size.x,
                                                .height = shot.size.y,
                                                .render_target = true});
    };
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Texture> color, target(view.targets.colors[0]));
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Texture> depth, target(view.targets.depth));
    view.depth = *depth;
    float wall = shot.reversed_depth ? 0.0F : 1.0F;
    if (shot.wall_distance) {
        const glm::vec4 clip = view.clip_from_view * glm::vec4(0, 0, -*shot.wall_distance, 1);
        wall = clip.z / clip.w;
    }
    Drawing drawing;
    const auto record = [&](gpu::CommandList& commands) -> Result<void> {
        commands.begin_render_pass(
            {.name = "opaque",
             .colors = {{{.view = {*color}, .load = gpu::Load::Clear}}},
             .depth = {.view = {*depth}, .load = gpu::Load::Clear, .clear = wall}});
        Result<void> drawn = system.draw_opaque(commands, view);
        commands.end_render_pass();
        BULTI_TRY(drawn);
        BULTI_TRY_ASSIGN(const effects::PreparedView prepared, system.prepare(commands, view));
        commands.begin_render_pass({.name = "transparent",
                                    .colors = {{{.view = {*color}}}},
                                    .depth = {.view = {*depth}, .read_only = true}});
        drawn = shot.distortion ? system.draw_distortion(commands, view)
                                : system.draw_transparent(commands, prepared);
        commands.end_render_pass();
        drawing.counts = commands.counts();
        return drawn;
    };
    BULTI_TRY(run_frame(context, record));
    BULTI_TRY_ASSIGN(drawing.image, gpu::read_texture(context, {*color}));
    return drawing;
}

}  // namespace bulti::twin
