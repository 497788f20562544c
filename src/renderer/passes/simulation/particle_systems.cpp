#include "renderer/passes/simulation/particle_systems.h"

#include "effects/plan/framing.h"
#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace bulti::renderer {

Result<void> ParticleSystems::follow(Scene& scene, double seconds) {
    BULTI_TRY(end_orphans(scene));
    std::optional<Error> error;
    scene.for_each_with<ParticleSystem>([&](const PlacedObject& placed) {
        if (error) {
            return;
        }
        if (Result<void> followed = follow_object(scene, placed, seconds); !followed) {
            error = std::move(followed.error());
        }
    });
    if (error) {
        return Failure(std::move(*error));
    }
    if (std::exchange(are_bounds_stale_, false)) {
        bounds_ = {};
        for (const Details& details : details_) {
            bounds_.include(details.bounds);
        }
    }
    for (auto entry = loaded_.begin(); entry != loaded_.end();) {
        // It is playing, or the user holds it and may well play it again.
        if (entry->first.use_count() > 1) {
            ++entry;
            continue;
        }
        BULTI_TRY(effects_.unload(entry->second.effect));
        entry = loaded_.erase(entry);
    }
    return {};
}

Result<void> ParticleSystems::follow_object(Scene& scene, const PlacedObject& placed,
                                            double seconds) {
    const auto& [object, place] = placed;
    ParticleSystem& component = *scene.get<ParticleSystem>(object);
    if (!component.effect) {
        return {};
    }
    if (object.index >= playing_.size()) {
        playing_.resize(object.index + 1);
        details_.resize(object.index + 1);
    }
    Playing& playing = playing_[object.index];
    if (!playing.object || playing.spins || playing.world_from_effect != glm::mat4x3(place)) {
        BULTI_TRY(place_at(object, component, place, trace(scene, object, seconds)));
    }
    BULTI_TRY(apply(playing, component));
    component.finished = playing.finished;
    return {};
}

Result<void> ParticleSystems::end_orphans(const Scene& scene) {
    for (Playing& playing : playing_) {
        const auto* component = scene.get<ParticleSystem>(playing.object);
        if (playing.object && (component == nullptr || component->effect.get() != playing.effect ||
                               component->seed != playing.seed)) {
            details_[playing.object.index] = {};
            are_bounds_stale_ = true;
            BULTI_TRY(effects_.destroy(std::exchange(playing, {}).instance));
        }
    }
    return {};
}

std::shared_ptr<const effects::Course> ParticleSystems::trace(const Scene& scene, Object object,
                                                              double seconds) {
    std::shared_ptr<ObjectCourse>& course = details_[object.index].course;
    if (!course) {
        if (!ObjectCourse::is_needed_for(scene, object)) {
            return nullptr;
        }
        course = std::make_shared<ObjectCourse>();
    }
    const bool is_known = course->follow(scene, object, seconds);
    playing_[object.index].spins = course->spins();
    return is_known ? course : nullptr;
}

Result<void> ParticleSystems::place_at(Object object, const ParticleSystem& component,
                                       const glm::mat4& place,
                                       const std::shared_ptr<const effects::Course>& course) {
    if (!is_finite(place)) {
        return fail(Code::BadValue,
                    "the transform of an object with particles has a NaN or an infinity in it");
    }
    if (!loaded_.contains(component.effect)) {
        BULTI_TRY_ASSIGN(const effects::Effect effect, effects_.load(*component.effect));
        loaded_[component.effect] = {effect, estimate_bounds(*component.effect)};
    }
    Loaded& loaded = loaded_.at(component.effect);
    Playing& playing = playing_[object.index];
    Details& details = details_[object.index];
    if (playing.object) {
        BULTI_TRY(effects_.move(playing.instance, place, course));
    } else {
        const std::uint32_t seed = component.seed ? *component.seed : loaded.next_seed++;
        BULTI_TRY_ASSIGN(playing.instance, effects_.play(loaded.effect, {place, seed}));
        playing.object = object;
        playing.effect = component.effect.get();
        playing.seed = component.seed;
        playing.retriggers = component.retriggers;
        details.effect = component.effect;
    }
    playing.world_from_effect = glm::mat4x3(place);
    details.bounds = transformed(loaded.bounds, place);
    are_bounds_stale_ = true;
    return {};
}

Result<void> ParticleSystems::apply(Playing& playing, const ParticleSystem& component) {
    if (playing.has_properties || !component.properties.empty()) {
        BULTI_TRY(apply_properties(playing, component));
    }
    if (component.emitting && (!playing.emitting || playing.retriggers != component.retriggers)) {
        BULTI_TRY(effects_.retrigger(playing.instance));
        playing.finished = false;
    } else if (!component.emitting && playing.emitting) {
        BULTI_TRY(effects_.stop(playing.instance));
    }
    playing.emitting = component.emitting;
    playing.retriggers = component.retriggers;
    if (std::exchange(playing.paused, component.paused) != component.paused) {
        return effects_.set_paused(playing.instance, component.paused);
    }
    return {};
}

Result<void> ParticleSystems::apply_properties(Playing& playing, const ParticleSystem& component) {
    std::map<std::string, ShaderValue>& applied = details_[playing.object.index].properties;
    if (applied == component.properties) {
        return {};
    }
    for (const PropertyDesc& property : component.effect->properties) {
        if (applied.contains(property.name) && !component.properties.contains(property.name)) {
            const std::array numbers{property.value.x, property.value.y, property.value.z,
                                     property.value.w};
            BULTI_TRY(effects_.set_property(
                playing.instance, property.name,
                std::span(numbers).first(applied.at(property.name).index() + 1)));
        }
    }
    for (const auto& [name, value] : component.properties) {
        std::array<float, 4> numbers{};
        std::visit([&](const auto& given) { std::memcpy(numbers.data(), &given, sizeof given); },
                   value);
        BULTI_TRY(effects_.set_property(playing.instance, name,
                                        std::span(numbers).first(value.index() + 1)));
    }
    applied = component.properties;
    playing.has_properties = !applied.empty();
    return {};
}

void ParticleSystems::report_finished(Scene& scene) {
    const std::span<const effects::Instance> finished = effects_.finished();
    if (finished.empty()) {
        return;
    }
    for (Playing& playing : playing_) {
        playing.finished |= std::ranges::binary_search(finished, playing.instance.index, {},
                                                       &effects::Instance::index) &&
                            playing.object;
        if (auto* component = scene.get<ParticleSystem>(playing.object)) {
            component->finished = playing.finished;
        }
    }
}

Result<void> ParticleSystems::clear() {
    details_.clear();
    are_bounds_stale_ = true;
    for (const Playing& playing : std::exchange(playing_, {})) {
        BULTI_TRY(playing.object ? effects_.destroy(playing.instance) : Result<void>());
    }
    for (auto& [desc, loaded] : loaded_) {
        loaded.next_seed = 0;
    }
    return {};
}

Result<void> ParticleSystems::set_surface(std::string_view emitter, gpu::Buffer triangles) {
    bool found = !triangles;
    for (const auto& [desc, loaded] : loaded_) {
        found = effects_.set_surface(loaded.effect, emitter, triangles).has_value() || found;
    }
    if (!found) {
        return fail(Code::BadValue,
                    fmt::format("no effect has an emitter '{}' with a mesh shape", emitter),
                    "name one in the capture, or none");
    }
    return {};
}

effects::Instance ParticleSystems::instance_of(Object object) const {
    const bool plays = object.index < playing_.size() && playing_[object.index].object == object;
    return plays ? playing_[object.index].instance : effects::Instance{};
}

}  // namespace bulti::renderer
