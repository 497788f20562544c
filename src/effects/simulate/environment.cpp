#include "effects/simulate/environment.h"

#include "effects/shaders/registers.h"

namespace bulti::effects {

SimulationInputs Environment::inputs(gpu::CommandList& commands, const SharedResources& shared,
                                     const View* depth_view) const {
    SimulationInputs inputs{.commands = commands,
                            .host_collider_count = static_cast<std::uint32_t>(colliders_.size())};
    gpu::Bindings& bindings = inputs.bindings;
    bindings.samplers[0] = shared.clamping;
    bindings.reads[T_HOST_COLLIDERS] = commands.stage_array<hlsl::Collider>(colliders_);

    hlsl::DepthConstants depth{};
    bindings.reads[T_SCENE_DEPTH] = *shared.blank_depth;
    if (depth_view != nullptr && depth_view->depth) {
        const gpu::Rectangle& viewport = depth_view->viewport;
        const glm::dmat4 clip_from_world =
            glm::dmat4(depth_view->clip_from_view) * glm::dmat4(depth_view->view_from_world);
        depth = {.clip_from_world = clip_from_world,
                 .world_from_clip = glm::inverse(clip_from_world),
                 .viewport_origin = {viewport.x, viewport.y},
                 .viewport_size = {viewport.width, viewport.height},
                 .nearer = depth_view->reversed_depth ? 1.0F : -1.0F};
        bindings.reads[T_SCENE_DEPTH] = depth_view->depth;
    }
    bindings.constants[B_PASS] = commands.stage_constants(depth);
    return inputs;
}

}  // namespace bulti::effects
