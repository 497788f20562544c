// What follows from an effect's description alone, with no device: the order of its emitters, how
// long their particles can live, and how many there can be.
#pragma once

#include "effects/plan/attributes.h"

namespace bulti {

/// Vulkan promises 128 MiB for one binding, and a position has 12 bytes.
constexpr std::uint32_t kMaxCapacity = 11'000'000;
constexpr std::uint32_t kMaxEmitters = 4096;
/// A particle goes through every key of a curve.
constexpr std::uint32_t kMaxCurveKeys = 64;
constexpr std::uint32_t kMaxTickRate = 1000;
/// Keeps the births of one tick, dropped ones included, within 32 bits.
constexpr double kMaxRate = 1e9;
constexpr std::uint32_t kMaxPrewarmTicks = 18'000;
constexpr std::uint32_t kMaxEventsPerEmitter = 8;
constexpr std::uint32_t kMaxIntervalsPerTick = 32;
/// Every particle meets each of them in every tick.
constexpr std::uint32_t kMaxColliders = 128;
constexpr std::uint32_t kMaxForces = 32;

struct PlannedEvent {
    Trigger trigger = Trigger::Birth;
    const EventDesc* desc = nullptr;
    std::uint32_t child = 0;
};

/// How many slots one instance of an emitter takes at its peak. Any of these may be infinite.
struct ParticleCounts {
    double least = 0.0;     ///< It is sure to reach this many.
    double expected = 0.0;  ///< A guess, which chooses how it is run and never what it does.
    double most = 0.0;      ///< It is sure to stay within this many.
};

struct EmitterPlan {
    Rate rate;
    Interval lifetime;
    ParticleCounts counts;
    /// The most particles that one instance may have: its `capacity`, or what a pool can hold.
    std::uint32_t limit = kMaxCapacity;
    AttributeRows attribute_rows{};
    std::vector<PlannedEvent> events;
    std::uint32_t events_per_tick = 1;  ///< The most of one kind that one particle can have.
    bool is_child = false;
    std::uint32_t depth = 0;  ///< The longest chain of parents above it.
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
