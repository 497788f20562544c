// Works out when particles are born, in batches: the CPU's work does not grow with their number.
// Times are the emitter's own.
#pragma once

#include "effects/simulate/path.h"

namespace bulti::effects {

/// Births at `base_time + (skipped + k) * interval`, for k below `count`, all on one leg.
struct Births {
    std::uint32_t count = 0;
    std::uint32_t skipped = 0;
    double base_time = 0.0;
    double interval = 0.0;
    Leg leg;
};

/// The part of a tick whose births are due.
struct BirthWindow {
    double tick_start = 0.0;
    double until = 0.0;
    const glm::dmat4* drift = nullptr;  ///< See Placement::drift_at(). Null if there is none.
    std::span<const glm::vec4> properties;
};

/// What every tick needs of a schedule, in one place. Most emitters need no more of it.
struct BirthRules {
    /// `whole` must outlive it.
    explicit BirthRules(const BirthSchedule& whole);

    const BirthSchedule* schedule;
    double start;  ///< The effect's time at which the emitter's own is 0.
    double longest_life;
    double steady_rate;          ///< 0 if the rate is an expression.
    std::uint64_t steady_total;  ///< How many births that ever gives.
    glm::vec3 position;          ///< Unless it has a path.
    bool has_path;
    bool counts_metres;
    /// Whether births depend on what happens during a tick, which must then be taken whole.
    bool has_varying_rate;
};

/// How far through its schedule an emitter is.
class BirthCursor {
public:
    /// `rules` must outlive the cursor.
    void start(const BirthRules& rules);

    /// Takes the next births that are due, and returns whether any are. Only `count` and `skipped`
    /// depend on where earlier calls divided the tick.
    [[nodiscard]] bool take(const BirthWindow& window, Births& births);

    [[nodiscard]] bool has_births_left() const;

private:
    [[nodiscard]] std::uint64_t steady_births_by(double time) const;
    void take_steady(double tick_start, std::uint64_t end, Births& births);
    [[nodiscard]] Births take_burst();
    [[nodiscard]] bool take_varying(const BirthWindow& window, Births& births);
    void find_next_burst();

    const BirthRules* rules_ = nullptr;
    std::uint64_t steady_births_ = 0;     ///< The next steady birth is at steady_births_ / rate.
    double steady_time_ = 0.0;            ///< Just those are due by this time.
    std::vector<std::uint64_t> firings_;  ///< Of each burst.
    std::size_t next_burst_ = 0;
    double next_burst_time_ = 0.0;
    double varying_time_ = 0.0;  ///< Births by a computed rate or by distance are taken up to here.
    double until_next_birth_ = 0.0;  ///< In births: 1 just after one.
};

}  // namespace bulti::effects
