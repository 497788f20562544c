// Holds the GPU's particles to the twin's.
//
// No one tolerance suits both a falling particle and one that has glanced off a sphere. So the twin
// runs once exactly and a few times with errors the size of a float's, and each number of each
// particle may be off by a few times what those runs are. A particle that they leave in doubt is
// not compared, and there must be few of those.
#pragma once

#include "twin/simulation.h"

#include <deque>

namespace bulti::twin {

/// Particles of one emitter, over all the moments looked at.
struct Tally {
    std::size_t compared = 0;
    std::size_t doubtful = 0;
    /// The largest error, in tolerances. It is infinite if a particle is missing, has another
    /// parent, or should not be there.
    double error = 0;
    std::string worst;  ///< That error in words.

    void add(const Tally& other);
    /// Whether it has enough particles, and few enough in doubt, to mean something.
    [[nodiscard]] bool is_telling() const { return compared >= 10 && doubtful <= compared / 20; }
};

class Comparison {
public:
    /// `desc` must outlive the comparison.
    Comparison(const EffectDesc& desc, const effects::PlayOptions& options);

    /// Plays on to `time`, at which the device has `actual`.
    void look_at(double time, std::span<const effects::ParticleRecord> actual);

    /// One for each emitter.
    [[nodiscard]] const std::vector<Tally>& tallies() const { return tallies_; }

private:
    const EffectDesc& desc_;
    std::deque<Simulation> twins_;  ///< The first is the exact one.
    std::vector<Tally> tallies_;
};

}  // namespace bulti::twin
