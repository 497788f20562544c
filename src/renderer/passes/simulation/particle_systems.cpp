#include "renderer/passes/simulation/particle_systems.h"

#include "effects/plan/framing.h"
#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace bulti::renderer {

Result<void> ParticleSystems::follow(const Scene& scene, std::span<const PlacedObject> objects,
                                     double seconds) {
    BULTI_TRY(end_orphans(scene));
    bounds_ = {};
    for (const auto& [object, place] : objects) {
        const auto* component = scene.get<ParticleSystem>(object);
        if (component == nullptr || !component->effect) {
            continue;
        }
        playing_.resize(std::max<std::size_t>(playing_.size(), object.index + 1));
        Playing& playing = playing_[object.index];
        if (!playing.object || playing.spins || playing.world_from_effect != place) {
            BULTI_TRY(place_at(playing, object, *component, place,
                               trace(playing, scene, object, seconds)));
        }
        BULTI_TRY(apply(playing, *component));
        bounds_.include(playing.bounds);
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

Result<void> ParticleSystems::end_orphans(const Scene& scene) {
    for (Playing& playing : playing_) {
        const auto* component = scene.get<ParticleSystem>(playing.object);
        if (playing.object &&
            (component == nullptr || component->effect != playing.applied.effect ||
             component->seed != playing.applied.seed)) {
            BULTI_TRY(effects_.destroy(std::exchange(playing, {}).instance));
        }
    }
    return {};
}

std::shared_ptr<const effects::Course> ParticleSystems::trace(Playing& playing, const Scene& scene,
                                                              Object object, double seconds) {
    if (!playing.course) {
        if (!ObjectCourse::is_needed_for(scene, object)) {
            return nullptr;
        }
        playing.course = std::make_shared<ObjectCourse>();
    }
    const bool is_known = playing.course->follow(scene, object, seconds);
    playing.spins = playing.course->spins();
    return is_known ? playing.course : nullptr;
}

Result<void> ParticleSystems::place_at(Playing& playing, Object object,
                                       const ParticleSystem& component, const glm::mat4& place,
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
    if (playing.object) {
        BULTI_TRY(effects_.move(playing.instance, place, course));
    } else {
        const std::uint32_t seed = component.seed ? *component.seed : loaded.next_seed++;
        BULTI_TRY_ASSIGN(playing.instance, effects_.play(loaded.effect, {place, seed}));
        playing.object = object;
        playing.applied = {
            .effect = component.effect, .seed = component.seed, .retriggers = component.retriggers};
    }
    playing.world_from_effect = place;
    playing.bounds = transformed(loaded.bounds, place);
    return {};
}

Result<void> ParticleSystems::apply(Playing& playing, const ParticleSystem& component) {
    ParticleSystem& applied = playing.applied;
    if (applied.properties != component.properties) {
        for (const PropertyDesc& property : component.effect->properties) {
            if (applied.properties.contains(property.name) &&
                !component.properties.contains(property.name)) {
                const std::array numbers{property.value.x, property.value.y, property.value.z,
                                         property.value.w};
                BULTI_TRY(effects_.set_property(
                    playing.instance, property.name,
                    std::span(numbers).first(applied.properties.at(property.name).index() + 1)));
            }
        }
        for (const auto& [name, value] : component.properties) {
            std::array<float, 4> numbers{};
            std::visit(
                [&](const auto& given) { std::memcpy(numbers.data(), &given, sizeof given); },
                value);
            BULTI_TRY(effects_.set_property(playing.instance, name,
                                            std::span(numbers).first(value.index() + 1)));
        }
        applied.properties = component.properties;
    }
    if (component.emitting && (!applied.emitting || applied.retriggers != component.retriggers)) {
        BULTI_TRY(effects_.retrigger(playing.instance));
        applied.finished = false;
    } else if (!component.emitting && applied.emitting) {
        BULTI_TRY(effects_.stop(playing.instance));
    }
    applied.emitting = component.emitting;
    applied.retriggers = component.retriggers;
    if (std::exchange(applied.paused, component.paused) != component.paused) {
        return effects_.set_paused(playing.instance, component.paused);
    }
    return {};
}

void ParticleSystems::report_finished(Scene& scene) {
    const std::span<const effects::Instance> finished = effects_.finished();
    for (Playing& playing : playing_) {
        playing.applied.finished |= std::ranges::find(finished, playing.instance) != finished.end();
        if (auto* component = scene.get<ParticleSystem>(playing.object)) {
            component->finished = playing.applied.finished;
        }
    }
}

Result<void> ParticleSystems::clear() {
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
