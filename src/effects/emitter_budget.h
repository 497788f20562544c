// What follows from an emitter's description alone, with no device.
#pragma once

#include "effects/effect_desc.h"

namespace bulti {

/// The widest particle stream has 16 bytes an element, and 128 MiB is all that Vulkan promises
/// for one binding.
constexpr std::uint32_t kMaxCapacity = 8'000'000;

/// Each key is a few instructions in the emitter's kernels.
constexpr std::uint32_t kMaxCurveKeys = 64;

constexpr std::uint32_t kMaxTickRate = 1000;

/// Keeps the births of one tick, dropped ones included, within 32 bits.
constexpr double kMaxRate = 1e9;

/// The given rate; without one, 100 a second, or none if the emitter has bursts.
[[nodiscard]] double birth_rate(const EmitterDesc& emitter);

/// The given capacity, or else enough slots that no birth is ever dropped. At least 1; it may be
/// above kMaxCapacity.
[[nodiscard]] std::uint64_t required_capacity(const EmitterDesc& emitter, std::uint32_t tick_rate);

/// About where the emitter's particles go, for framing a camera.
[[nodiscard]] Bounds estimate_bounds(const EmitterDesc& emitter);

}  // namespace bulti
