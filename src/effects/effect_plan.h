// What follows from an effect's description alone, with no device: the order of its emitters, how
// long their particles can live, and how many there can be.
#pragma once

#include "effects/effect_desc.h"

namespace bulti {

/// Vulkan promises 128 MiB for one binding, and a pool's streams have 12 bytes an element.
constexpr std::uint32_t kMaxCapacity = 11'000'000;
constexpr std::uint32_t kMaxEmitters = 4096;
/// Each key is a few instructions in the emitter's kernels.
constexpr std::uint32_t kMaxCurveKeys = 64;
constexpr std::uint32_t kMaxTickRate = 1000;
/// Keeps the births of one tick, dropped ones included, within 32 bits.
constexpr double kMaxRate = 1e9;
/// All of it is recorded in the effect's first frame.
constexpr std::uint32_t kMaxPrewarmTicks = 18'000;
constexpr std::uint32_t kMaxEventsPerEmitter = 8;
constexpr std::uint32_t kMaxIntervalsPerTick = 32;
/// Colliders, and the values of forces, share the 16 KiB that Vulkan promises for constants.
constexpr std::uint32_t kMaxColliders = 128;
constexpr std::uint32_t kMaxForces = 32;

struct PlannedEvent {
    Trigger trigger = Trigger::Birth;
    const EventDesc* desc = nullptr;
    std::uint32_t child = 0;
};

struct EmitterPlan {
    Rate rate;
    Interval lifetime;
    std::uint32_t capacity = 1;
    bool stores_last_step = false;  ///< See shaders/pool_types.h.
    bool stores_traits = false;
    std::uint32_t trail_points = 0;  ///< For each particle.
    /// The most slots that the emitter's pool can have, over all instances.
    std::uint32_t slot_limit = kMaxCapacity;
    std::vector<PlannedEvent> events;
    std::uint32_t events_per_tick = 1;  ///< The most of one kind that one particle can have.
    bool is_child = false;
};

/// It points into the description.
struct EffectPlan {
    std::vector<EmitterPlan> emitters;
    std::vector<std::uint32_t> order;  ///< Parents before their children.
};

struct PlanProblem {
    std::uint32_t emitter = 0;
    std::string_view key;  ///< The emitter's key that is at fault.
    Diagnostic diagnostic;
};

[[nodiscard]] tl::expected<EffectPlan, std::vector<PlanProblem>> plan_effect(
    const EffectDesc& desc);

struct TrailPlan {
    std::uint32_t ticks_per_segment = 1;
    std::uint32_t segments = 1;
};

[[nodiscard]] TrailPlan plan_trail(const TrailDesc& trail, std::uint32_t tick_rate);

[[nodiscard]] bool has_forces(const EffectDesc& desc, const EmitterDesc& emitter);

}  // namespace bulti
