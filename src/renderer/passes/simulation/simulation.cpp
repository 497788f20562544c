#include "renderer/passes/simulation/simulation.h"

#include "renderer/geometry/depth_pass.h"
#include "scene/camera.h"
#include "scene/survey.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

using effects::Flicks;

bool emits_from_capture(const Scene& scene, Object object) {
    const auto* renderer = scene.get<MeshRenderer>(object);
    return renderer != nullptr && renderer->capture && !renderer->capture->emitter.empty();
}

bool may_change_shape(const Scene& scene, Object object) {
    const auto* renderer = scene.get<MeshRenderer>(object);
    return scene.get<Script>(object) != nullptr ||
           (renderer != nullptr && renderer->material && renderer->material->shader.source);
}

bool is_carried_by_script(const Scene& scene, Object object) {
    while (object && scene.get<Script>(object) == nullptr) {
        object = scene.parent(object);
    }
    return static_cast<bool>(object);
}

}  // namespace

bool Simulation::moves_in_ticks(const Scene& scene) const {
    const bool sees_depth = effects_.needs().depth_collisions;
    bool moves = false;
    bool has_scripts = false;
    scene.for_each_with<Compute, MeshRenderer, Script>([&](const PlacedObject& placed) {
        const Object object = placed.object;
        const auto* compute = scene.get<Compute>(object);
        moves = moves || (compute != nullptr && !compute->once) ||
                emits_from_capture(scene, object) ||
                (sees_depth && may_change_shape(scene, object));
        has_scripts = has_scripts || scene.get<Script>(object) != nullptr;
    });
    if (has_scripts && !moves) {
        scene.for_each_with<ParticleSystem>([&](const PlacedObject& placed) {
            moves = moves || is_carried_by_script(scene, placed.object);
        });
    }
    return moves;
}

Result<void> Simulation::advance(Frame frame, Scene& scene, Flicks time) {
    if (!std::exchange(started_, true)) {
        BULTI_TRY(step(frame, scene, 0, 0.0F));
        if (stopped_short_ || time == 0) {
            return {};
        }
    } else if (stopped_short_) {
        frame.time = static_cast<float>(scene.time());
        BULTI_TRY(simulate_particles(frame, scene));
        if (stopped_short_ || time <= now_) {
            return {};
        }
    }
    if (!moves_in_ticks(scene)) {
        return step(frame, scene, time, 0.0F);
    }
    // Whole seconds apart from the rest, since ticks times flicks could overflow.
    const Flicks rate = std::max<Flicks>(scene.tick_rate, 1);
    const auto ticks_by = [rate](Flicks moment) {
        return moment / effects::kFlicksPerSecond * rate +
               (moment % effects::kFlicksPerSecond * rate + rate - 1) / effects::kFlicksPerSecond;
    };
    const auto end_of = [rate](Flicks tick) {
        return tick / rate * effects::kFlicksPerSecond +
               tick % rate * effects::kFlicksPerSecond / rate;
    };
    if (ticks_by(time) == ticks_by(now_)) {
        return effects_.simulate(frame.commands);
    }
    for (Flicks tick = ticks_by(now_) + 1; tick <= ticks_by(time) && !stopped_short_; ++tick) {
        BULTI_TRY(step(frame, scene, end_of(tick), 1.0F / static_cast<float>(rate)));
    }
    return {};
}

Result<void> Simulation::step(Frame& frame, Scene& scene, Flicks time, float tick_length) {
    scene.update(effects::seconds_from_flicks(time));
    frame.assets.forget_unused();
    frame.time = static_cast<float>(scene.time());
    std::vector<PlacedObject> computes;
    scene.for_each_with<Compute>([&](const PlacedObject& placed) { computes.push_back(placed); });
    BULTI_TRY(computes_.record(frame, scene, computes, tick_length));
    BULTI_TRY(particles_.follow(scene, effects::seconds_from_flicks(time - now_)));
    effects_.advance(time - std::exchange(now_, time));
    return simulate_particles(frame, scene);
}

Result<void> Simulation::simulate_particles(const Frame& frame, Scene& scene) {
    BULTI_TRY_ASSIGN(const std::optional<effects::View> depth_view,
                     show_scene_to_particles(frame, scene));
    BULTI_TRY(effects_.simulate(frame.commands, depth_view ? &*depth_view : nullptr));
    stopped_short_ = effects_.is_catching_up();
    particles_.report_finished(scene);
    return {};
}

Result<std::optional<effects::View>> Simulation::show_scene_to_particles(const Frame& frame,
                                                                         const Scene& scene) {
    for (const std::string& emitter : std::exchange(lent_to_, {})) {
        BULTI_TRY(particles_.set_surface(emitter, {}));
    }
    const bool sees_depth = effects_.needs().depth_collisions;
    const std::vector<PlacedObject> objects = pictured_objects(scene);
    if (!sees_depth && std::ranges::none_of(objects, [&](const PlacedObject& placed) {
            return emits_from_capture(scene, placed.object);
        })) {
        return std::nullopt;
    }
    const Survey survey = survey_scene(scene, objects, frame.size);
    BULTI_TRY(check_camera(survey.cameras.front()));
    const FrameView view = FrameView::of(survey.cameras.front(), frame.size, frame.time);
    BULTI_TRY_ASSIGN(DrawList surfaces, DrawList::build(frame, scene, objects, view));
    BULTI_TRY_ASSIGN(const std::vector<BirthSurface> births,
                     captures_.record(frame, {surfaces, view, true}));
    for (const BirthSurface& birth : births) {
        BULTI_TRY(particles_.set_surface(birth.emitter, birth.triangles));
        lent_to_.emplace_back(birth.emitter);
    }
    if (!sees_depth || view.viewport.width == 0 || view.viewport.height == 0) {
        return std::nullopt;
    }
    BULTI_TRY_ASSIGN(const gpu::Texture depth, depth_.target(frame.device(), "depth for collisions",
                                                             kDepthFormat, frame.size));
    BULTI_TRY(draw_depth(frame, surfaces, view, depth));
    return Drawables{surfaces, effects_}.particle_view(view, {}, depth);
}

Result<void> Simulation::rewind(GpuAssets& assets) {
    assets.forget_buffers();
    computes_ = {};
    started_ = false;
    stopped_short_ = false;
    now_ = 0;
    return particles_.clear();
}

}  // namespace bulti::renderer
