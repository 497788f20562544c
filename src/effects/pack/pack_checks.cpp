#include "effects/pack/pack_checks.h"

#include "core/image.h"
#include "effects/effect_plan.h"
#include "gpu/registers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr double kLongest = 1e9;
constexpr double kShortest = 1e-3;  // As in a scene file. The CPU works for each repeat.

/// False for NaN.
bool within(double value, double low, double high) {
    return value >= low && value <= high;
}

bool is_sound(const BirthSchedule& schedule, std::uint32_t tick_rate) {
    const Timing& timing = schedule.timing;
    return within(schedule.rate.value, 0, kMaxRate) &&
           within(schedule.rate_per_metre, 0, kMaxRate) && within(timing.delay, 0, kLongest) &&
           within(timing.prewarm * tick_rate, 0, kMaxPrewarmTicks) &&
           within(timing.duration.value_or(1), timing.loop ? kShortest : 0, kLongest) &&
           within(schedule.longest_life, 0, kInfinity) && !schedule.path.empty() &&
           std::ranges::is_sorted(schedule.path, {}, &PathKey::time) &&
           std::ranges::all_of(
               schedule.path,
               [](const PathKey& key) { return within(key.time, -kLongest, kLongest); }) &&
           std::ranges::all_of(schedule.bursts, [](const Burst& burst) {
               return within(burst.time, 0, kLongest) &&
                      within(burst.interval.value_or(1), kShortest, kLongest);
           });
}

bool is_sound(const CompiledLook& look, const CompiledEmitter& emitter, std::size_t textures) {
    const auto quads_fit = [&](const std::optional<CompiledQuads>& quads) {
        return !quads ||
               (quads->texture < textures && quads->motion_texture < textures &&
                within(static_cast<double>(quads->per_slot) * emitter.slot_limit, 1, kMaxCapacity));
    };
    const bool mesh_fits =
        !look.mesh || (look.mesh->texture < textures && !look.mesh->indices.empty() &&
                       look.mesh->constants.index_count == look.mesh->indices.size() &&
                       std::ranges::max(look.mesh->indices) < look.mesh->vertices.size());
    return look.blend <= BlendMode::Opaque && quads_fit(look.sprites) && quads_fit(look.strips) &&
           quads_fit(look.distortion) && mesh_fits;
}

bool is_sound(const CompiledEmitter& emitter, const CompiledEffect& effect) {
    return within(emitter.capacity, 1, emitter.slot_limit) && emitter.slot_limit <= kMaxCapacity &&
           std::uint64_t{emitter.streams.trail_points} * emitter.slot_limit <= kMaxCapacity &&
           !emitter.code.parameters.empty() &&
           emitter.code.parameters.size() <= kMaxParameterRows &&
           within(emitter.streams.events_per_tick, 1, kMaxIntervalsPerTick) &&
           emitter.events.size() <= kMaxEventsPerEmitter &&
           emitter.vector_fields.size() <= kMaxVectorFields &&
           is_sound(emitter.schedule, effect.tick_rate) &&
           is_sound(emitter.look, emitter, effect.textures.size()) &&
           std::ranges::all_of(emitter.events,
                               [&](const CompiledEvent& event) {
                                   return event.child < effect.emitters.size() &&
                                          event.constants.count > 0;
                               }) &&
           std::ranges::all_of(emitter.vector_fields, [&](std::uint32_t field) {
               return field < effect.vector_fields.size();
           });
}

bool is_sound(const gpu::Shader& shader) {
    return shader.stage <= gpu::Stage::Compute &&
           std::ranges::all_of(shader.bindings, [](const gpu::ShaderBinding& binding) {
               return binding.kind <= gpu::BindingKind::SamplerState &&
                      binding.slot < gpu::register_class(binding.kind).slots;
           });
}

}  // namespace

bool is_playable(const Pack& pack) {
    const CompiledEffect& effect = pack.effect;
    std::vector<std::uint32_t> order = effect.order;
    std::ranges::sort(order);
    const bool orders_each_once = order.size() == effect.emitters.size() &&
                                  std::ranges::adjacent_find(order) == order.end() &&
                                  (order.empty() || order.back() < order.size());
    return within(effect.tick_rate, 1, kMaxTickRate) && orders_each_once &&
           std::ranges::all_of(
               pack.shaders, [](const StoredShader& stored) { return is_sound(stored.shader); }) &&
           std::ranges::all_of(effect.textures, is_whole) &&
           std::ranges::all_of(effect.vector_fields,
                               [](const CompiledField& field) {
                                   return is_whole(field.slices) && field.depth > 0 &&
                                          field.slices.height % field.depth == 0;
                               }) &&
           std::ranges::all_of(effect.emitters, [&](const CompiledEmitter& emitter) {
               return is_sound(emitter, effect);
           });
}

}  // namespace bulti::effects
