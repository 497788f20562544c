// The particles of one emitter, tick by tick, and what happens to them.
#pragma once

#include "effects/effect_system.h"
#include "twin/emitter.h"
#include "twin/schedule.h"

#include <map>

namespace bulti::twin {

/// One event of one particle, in world space.
struct Cause {
    std::uint32_t parent = 0;
    double ticks_left = 0;  ///< To the end of the tick.
    glm::dvec3 position{0};
    glm::dvec3 velocity{0};
    glm::dvec3 normal{0};
    glm::dvec4 look{1};  ///< Red, green, blue and size.
};

/// An event that has children, with its causes in this tick.
struct Outlet {
    Trigger trigger = Trigger::Birth;
    const EventDesc* desc = nullptr;
    std::multimap<std::size_t, Cause> causes;  ///< By the parent's slot, and then by time.
};

/// In the order in which they give their children.
[[nodiscard]] std::vector<Outlet> outlets_of(const EmitterDesc& emitter);

class Population {
public:
    Population(const Emitter& emitter, bool is_child);

    /// Frees the slots of those that died in the last tick, takes the others to the end of this
    /// one, and gives the emitter's own births.
    void take_tick(std::int64_t tick);
    /// After take_tick().
    void give_children(const Outlet& outlet);

    [[nodiscard]] const std::vector<Outlet>& outlets() const { return outlets_; }

    /// Those alive at `time`, which is within the last tick taken, by id.
    [[nodiscard]] std::vector<effects::ParticleRecord> show(double time) const;

private:
    struct Slot {
        Particle newborn;
        Particle particle;
        glm::dvec3 last_position{0};  ///< At the start of the tick, or at birth.
    };

    /// How a particle is found between two ticks.
    enum class Flight : std::uint8_t {
        Coasting,    ///< In one step from its birth.
        Reversible,  ///< By a step back.
        Eventful,    ///< On the straight line of its last step.
    };

    [[nodiscard]] Particle newborn(double age) const;
    void give_own_birth(double own_time);
    void give_child(const EventDesc& event, bool along_normal, const Cause& cause);
    void admit(const Particle& particle, double age);
    void step(std::size_t index, Slot& slot, double ticks);
    void live(std::size_t index, Particle& particle, double ticks);
    [[nodiscard]] Cause cause_of(const Particle& particle, double tick_end_age) const;
    /// Of the offset, in the effect.
    [[nodiscard]] glm::dvec3 offset_velocity(const Particle& particle) const;
    /// Where the emitter is on its path, `ticks_left` before the end of the tick.
    [[nodiscard]] PathPoint path_before(double ticks_left) const;
    /// Adds the motion of the path that carries a particle in local space.
    [[nodiscard]] Cause carried(Cause cause, const glm::dvec3& stored_normal = glm::dvec3(0)) const;
    void record(Trigger trigger, std::size_t index, const Particle& particle, double tick_end_age,
                const glm::dvec3& normal = glm::dvec3(0));
    void record_intervals(Outlet& outlet, std::size_t index, const Particle& start,
                          const Particle& end, double tick_end_age) const;
    [[nodiscard]] Particle rewound(const Slot& slot, double ticks) const;

    Emitter emitter_;
    Schedule schedule_;
    std::vector<Outlet> outlets_;
    Flight flight_ = Flight::Eventful;
    std::vector<std::optional<Slot>> slots_;
    std::uint32_t next_id_ = 0;
    double tick_end_ = 0;  ///< Seconds.
};

}  // namespace bulti::twin
