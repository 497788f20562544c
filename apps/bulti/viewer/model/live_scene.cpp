#include "viewer/model/live_scene.h"

#include "renderer/particle_bounds.h"
#include "renderer/stepping.h"
#include "scene/survey.h"

namespace bulti::viewer {

Result<void> LiveScene::load(const SceneDesc& desc) {
    BULTI_TRY_ASSIGN(built_, build_scene(desc));
    BULTI_TRY_ASSIGN(particle_bounds_, renderer::measure_particles(context_, shaders_, desc));
    BULTI_TRY(renderer_.effects().warm_up({}));
    only_emitters_ = !desc.effect.emitters.empty() && desc.objects.empty();
    return rewind();
}

Result<void> LiveScene::rewind() {
    now_ = 0;
    return renderer_.rewind();
}

Result<void> LiveScene::simulate(gpu::CommandList& commands, effects::Flicks time) {
    now_ = time;
    return renderer_.advance(commands, built_.scene, time);
}

Result<gpu::Texture> LiveScene::draw(gpu::CommandList*& commands, const Shot& shot) {
    renderer::RenderOptions options = shot.drawing;
    options.size = shot.size;
    options.camera = shot.camera;
    options.particle_bounds = particle_bounds_;
    return renderer::render_by_samples(context_, renderer_, built_.scene, options, commands);
}

effects::Flicks LiveScene::longest_step() const {
    return renderer::Renderer::longest_step(built_.scene);
}

Camera LiveScene::camera(const glm::uvec2& size) const {
    return survey_scene(built_.scene, built_.scene.objects(), size, particle_bounds_)
        .cameras.front();
}

bool LiveScene::ended() const {
    const auto* const effect = built_.scene.get<ParticleSystem>(built_.effect);
    return only_emitters_ && effect != nullptr && effect->finished;
}

}  // namespace bulti::viewer
