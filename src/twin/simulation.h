// The simulation's plain twin: one particle at a time, in doubles, tick by tick.
//
// It plays one firing of an instance that stands still. It has no mesh, depth or host colliders,
// and it drops births only for a `capacity` that the description gives.
#pragma once

#include "twin/population.h"

namespace bulti::twin {

class Simulation {
public:
    /// `desc` must outlive the simulation. See Rounding for `rounding_seed`.
    Simulation(const EffectDesc& desc, const effects::PlayOptions& options,
               std::uint32_t rounding_seed);
    Simulation(const Simulation&) = delete;
    Simulation& operator=(const Simulation&) = delete;

    /// Plays on to `time`, and returns the particles alive, by emitter and id.
    [[nodiscard]] std::vector<effects::ParticleRecord> run_to(double time);

private:
    [[nodiscard]] std::size_t child_of(const Outlet& outlet) const;
    void put_before_children(std::size_t emitter);

    const EffectDesc& desc_;
    Rounding rounding_;
    std::vector<Population> populations_;
    std::vector<std::size_t> order_;  ///< In which parents give their children, and so their ids.
    std::int64_t next_tick_ = 0;
};

}  // namespace bulti::twin
