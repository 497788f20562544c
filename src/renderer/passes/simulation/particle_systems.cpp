#include "renderer/passes/simulation/particle_systems.h"

#include "effects/plan/framing.h"
#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <set>

namespace bulti::renderer {

Result<void> ParticleSystems::follow(const Scene& scene, std::span<const PlacedObject> objects) {
    BULTI_TRY(end_orphans(scene));
    bounds_ = {};
    std::set<const EffectDesc*> used;
    for (const auto& [object, place] : objects) {
        const auto* component = scene.get<ParticleSystem>(object);
        if (component == nullptr || !component->effect) {
            continue;
        }
        if (!is_finite(place)) {
            return fail(Code::BadValue,
                        "the transform of an object with particles has a NaN or an infinity in it");
        }
        const Key key(object.index, object.generation);
        if (!playing_.contains(key)) {
            BULTI_TRY_ASSIGN(Playing started, start(*component, place));
            playing_.emplace(key, std::move(started));
        }
        BULTI_TRY(apply(playing_.at(key), *component, place));
        bounds_.include(transformed(loaded_.at(component->effect).bounds, place));
        used.insert(component->effect.get());
    }
    for (auto entry = loaded_.begin(); entry != loaded_.end();) {
        // One that the user still holds may well be played again, and is not compiled twice.
        if (used.contains(entry->first.get()) || entry->first.use_count() > 1) {
            ++entry;
            continue;
        }
        BULTI_TRY(effects_.unload(entry->second.effect));
        entry = loaded_.erase(entry);
    }
    return {};
}

Result<void> ParticleSystems::end_orphans(const Scene& scene) {
    for (auto entry = playing_.begin(); entry != playing_.end();) {
        const auto* component =
            scene.get<ParticleSystem>({entry->first.first, entry->first.second});
        const ParticleSystem& applied = entry->second.applied;
        if (component != nullptr && component->effect == applied.effect &&
            component->seed == applied.seed) {
            ++entry;
            continue;
        }
        BULTI_TRY(effects_.destroy(entry->second.instance));
        entry = playing_.erase(entry);
    }
    return {};
}

Result<ParticleSystems::Playing> ParticleSystems::start(const ParticleSystem& component,
                                                        const glm::mat4& place) {
    if (!loaded_.contains(component.effect)) {
        BULTI_TRY_ASSIGN(const effects::Effect effect, effects_.load(*component.effect));
        loaded_[component.effect] = {effect, estimate_bounds(*component.effect)};
    }
    Loaded& loaded = loaded_.at(component.effect);
    const std::uint32_t seed = component.seed ? *component.seed : loaded.next_seed++;
    BULTI_TRY_ASSIGN(const effects::Instance instance, effects_.play(loaded.effect, {place, seed}));
    return Playing{
        instance,
        {.effect = component.effect, .seed = component.seed, .retriggers = component.retriggers},
        place};
}

Result<void> ParticleSystems::apply(Playing& playing, const ParticleSystem& component,
                                   const glm::mat4& place) {
    ParticleSystem& applied = playing.applied;
    if (std::exchange(playing.world_from_effect, place) != place) {
        BULTI_TRY(effects_.move(playing.instance, place));
    }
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
    for (auto& [key, playing] : playing_) {
        playing.applied.finished |= std::ranges::find(finished, playing.instance) != finished.end();
        if (auto* component = scene.get<ParticleSystem>({key.first, key.second})) {
            component->finished = playing.applied.finished;
        }
    }
}

Result<void> ParticleSystems::clear() {
    for (const auto& [key, playing] : std::exchange(playing_, {})) {
        BULTI_TRY(effects_.destroy(playing.instance));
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
    const auto found = playing_.find({object.index, object.generation});
    return found == playing_.end() ? effects::Instance{} : found->second.instance;
}

}  // namespace bulti::renderer
