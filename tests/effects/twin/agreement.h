// Fails a test if the GPU's particles are not the twin's.
#pragma once

#include "effects/stage.h"
#include "twin/comparison.h"

#include <initializer_list>

namespace bulti::testing::twin {

using namespace bulti::twin;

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
