// Holds the GPU's particles to the twin's.
//
// No one tolerance suits both a falling particle and one that has glanced off a sphere. So the twin
// runs once exactly and a few times with errors the size of a float's, and each number of each
// particle may be off by a few times what those runs are. A particle that they leave in doubt is
// not compared, and there must be few of those.
#pragma once

#include "effects/stage.h"

#include <initializer_list>

namespace bulti::testing::twin {

/// Particles of one emitter, over all the moments looked at.
struct Tally {
    std::size_t compared = 0;
    std::size_t doubtful = 0;
};

/// Plays on to each of `times` after the start of `stage.instance`, which is new and is as `desc`
/// and `options` say. Fails the test for particles that differ, are missing or should not be there.
[[nodiscard]] std::vector<Tally> compare(Stage& stage, const EffectDesc& desc,
                                         const effects::PlayOptions& options,
                                         std::initializer_list<double> times);

/// Fails the test unless the tally has enough particles, and few enough in doubt, to mean
/// something.
void expect_telling(const Tally& tally, std::string_view name);

/// Compares at moments within and at the end of a tick, as the effect is and with its instance
/// placed, turned, scaled and seeded. Every emitter must have particles to compare.
void expect_agreement(const EffectDesc& desc);

}  // namespace bulti::testing::twin
