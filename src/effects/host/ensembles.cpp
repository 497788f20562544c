#include "effects/host/ensembles.h"

#include <algorithm>

namespace bulti::effects {

Result<Effect> Ensembles::load(CompiledEffect own, std::vector<CarriedEffect> carried) {
    BULTI_TRY_ASSIGN(const Effect effect, system_.load(std::move(own)));
    for (CarriedEffect& part : carried) {
        Result<Effect> loaded = system_.load(std::move(part.effect));
        if (!loaded) {
            std::ignore = unload(effect);
            return loaded;
        }
        Ensemble& ensemble = ensembles_[key_for(effect)];
        ensemble.own = effect;
        ensemble.parts.push_back({*loaded, std::move(part.carriers)});
    }
    return effect;
}

Result<void> Ensembles::unload(Effect effect) {
    BULTI_TRY(system_.unload(effect));
    if (const auto node = ensembles_.extract(key_for(effect))) {
        for (const Part& part : node.mapped().parts) {
            BULTI_TRY(system_.unload(part.effect));
        }
        std::erase_if(members_,
                      [&](const auto& entry) { return roles_.at(entry.first).effect == effect; });
        std::erase_if(roles_, [&](const auto& entry) { return entry.second.effect == effect; });
    }
    return {};
}

Result<Instance> Ensembles::play(Effect effect, const PlayOptions& options) {
    const auto found = ensembles_.find(key_for(effect));
    if (found == ensembles_.end()) {
        return system_.play(effect, options);
    }
    Ensemble& ensemble = found->second;
    const std::uint32_t seed = options.seed.value_or(ensemble.instances_played);
    BULTI_TRY_ASSIGN(const Instance instance,
                     system_.play(effect, {options.world_from_effect, seed}));
    members_[key_for(instance)] = {{instance}};
    roles_[key_for(instance)] = {effect, instance};
    if (Result<void> played = play_parts(ensemble, instance, options.world_from_effect, seed);
        !played) {
        std::ignore = destroy(instance);
        return Failure(std::move(played.error()));
    }
    ++ensemble.instances_played;
    return instance;
}

Result<void> Ensembles::play_parts(const Ensemble& ensemble, Instance instance,
                                   const glm::mat4& world_from_effect, std::uint32_t seed) {
    for (const Part& part : ensemble.parts) {
        // Seed 0 gives the particles of the scene file, and no two seeds give a carrier the same.
        const std::uint32_t first_seed = seed * (part.carriers.back().seed + 1);
        for (const Carrier& carrier : part.carriers) {
            BULTI_TRY_ASSIGN(const Instance member,
                             system_.play(part.effect, {world_from_effect * carrier.place,
                                                        first_seed + carrier.seed}));
            members_[key_for(instance)].push_back({member, carrier.place});
            roles_[key_for(member)] = {ensemble.own, instance};
        }
    }
    return {};
}

Result<void> Ensembles::destroy(Instance instance) {
    BULTI_TRY(change_each(instance, [this](Instance member, const glm::mat4& /*place*/) {
        roles_.erase(key_for(member));
        return system_.destroy(member);
    }));
    members_.erase(key_for(instance));
    return {};
}

Result<void> Ensembles::set_property(Instance instance, std::string_view name,
                                     std::span<const float> value) {
    Result<void> outcome;
    BULTI_TRY(change_each(instance, [&](Instance member, const glm::mat4& /*place*/) {
        Result<void> taken = system_.set_property(member, name, value);
        if (member == instance || taken ||
            (!outcome && outcome.error()[0].code == Code::UnknownKey)) {
            outcome = std::move(taken);
        }
        return Result<void>();
    }));
    return outcome;
}

void Ensembles::settle() {
    finished_.clear();
    for (const Instance ended : system_.finished()) {
        const auto found = roles_.find(key_for(ended));
        if (found == roles_.end()) {
            finished_.push_back(ended);
            continue;
        }
        found->second.has_ended = true;
        const Instance instance = found->second.instance;
        // Those that end together come in their order, so the search starts from the back.
        const std::vector<Member>& members = members_.at(key_for(instance));
        if (std::all_of(members.rbegin(), members.rend(), [this](const Member& member) {
                return roles_.at(key_for(member.instance)).has_ended;
            })) {
            finished_.push_back(instance);
        }
    }
}

std::span<const Drop> Ensembles::drops() {
    const std::span<const Drop> own = system_.drops();
    drops_.assign(own.begin(), own.end());
    for (Drop& drop : drops_) {
        for (const auto& [key, ensemble] : ensembles_) {
            if (std::ranges::count(ensemble.parts, drop.effect, &Part::effect) > 0) {
                drop.effect = ensemble.own;
            }
        }
    }
    return drops_;
}

}  // namespace bulti::effects
