// The effects of one pack, played as one: the file's own, and those that its objects carry.
#pragma once

#include "effects/effect_system.h"
#include "effects/pack/pack.h"

#include <map>

namespace bulti::effects {

/// A host holds only the handles of the file's own effect and its instances. Nothing is kept here
/// for a pack that carries no others.
class Ensembles {
public:
    /// `system` must outlive it.
    explicit Ensembles(EffectSystem& system) : system_(system) {}

    [[nodiscard]] Result<Effect> load(CompiledEffect own, std::vector<CarriedEffect> carried);
    [[nodiscard]] Result<void> unload(Effect effect);

    /// All of them play, or none does.
    [[nodiscard]] Result<Instance> play(Effect effect, const PlayOptions& options);
    [[nodiscard]] Result<void> destroy(Instance instance);
    /// In each effect that has the property. It fails only if none takes the value.
    [[nodiscard]] Result<void> set_property(Instance instance, std::string_view name,
                                            std::span<const float> value);

    /// Calls `change(member, effect_from_member)` for the instance and each that it carries.
    template <typename Change>
    [[nodiscard]] Result<void> change_each(Instance instance, const Change& change) {
        const auto found = members_.find(key_for(instance));
        if (found == members_.end()) {
            return change(instance, glm::mat4(1.0F));
        }
        for (const Member& member : found->second) {
            BULTI_TRY(change(member.instance, member.effect_from_member));
        }
        return {};
    }

    /// As change_each(), for a `restart(member)` after which the member will end again.
    template <typename Restart>
    [[nodiscard]] Result<void> restart_each(Instance instance, const Restart& restart) {
        return change_each(
            instance, [&](Instance member, const glm::mat4& /*place*/) -> Result<void> {
                BULTI_TRY(restart(member));
                if (const auto found = roles_.find(key_for(member)); found != roles_.end()) {
                    found->second.has_ended = false;
                }
                return {};
            });
    }

    /// Call it after each EffectSystem::simulate().
    void settle();
    /// The instances whose last member ended in that.
    [[nodiscard]] std::span<const Instance> finished() const { return finished_; }
    /// Good until the next call.
    [[nodiscard]] std::span<const Drop> drops();

private:
    struct Part {
        Effect effect;
        std::vector<Carrier> carriers;
    };

    struct Ensemble {
        Effect own;
        std::vector<Part> parts;
        std::uint32_t instances_played = 0;
    };

    struct Member {
        Instance instance;
        glm::mat4 effect_from_member{1.0F};
    };

    struct Role {
        Effect effect;  ///< These two are the host's handles.
        Instance instance;
        bool has_ended = false;
    };

    template <typename AnyHandle>
    [[nodiscard]] static std::uint64_t key_for(AnyHandle handle) {
        return std::uint64_t{handle.generation} << 32U | handle.index;
    }

    [[nodiscard]] Result<void> play_parts(const Ensemble& ensemble, Instance instance,
                                          const glm::mat4& world_from_effect, std::uint32_t seed);

    EffectSystem& system_;
    std::map<std::uint64_t, Ensemble> ensembles_;  ///< By the host's effect.
    std::map<std::uint64_t, std::vector<Member>>
        members_;                          ///< By the host's instance, which is first.
    std::map<std::uint64_t, Role> roles_;  ///< By member.
    std::vector<Instance> finished_;
    std::vector<Drop> drops_;
};

}  // namespace bulti::effects
