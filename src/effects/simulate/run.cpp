#include "effects/simulate/run.h"

#include "core/hash.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace bulti::effects {
namespace {

/// From the emitter's name, not its place, so that editing the others leaves it as it was.
std::uint32_t emitter_seed(std::uint32_t effect_seed, std::uint32_t run_seed,
                           std::string_view name) {
    const std::uint64_t seeds = std::uint64_t{effect_seed} << 32U | run_seed;
    std::array<char, sizeof(seeds)> bytes{};
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        bytes[index] = static_cast<char>(seeds >> (8 * index));
    }
    const std::uint64_t hash = stable_hash(name, stable_hash({bytes.data(), bytes.size()}));
    return static_cast<std::uint32_t>(hash ^ (hash >> 32U));
}

}  // namespace

void EmitterRound::reset() {
    updated.clear();
    present.clear();
    batches.clear();
    most_births = 0;
    dropped = 0;
    has_work = false;
}

Run::Run(const CompiledEffect& effect, std::uint32_t region)
    : effect_(&effect),
      region_(region),
      takes_whole_ticks_(std::ranges::any_of(effect.emitters,
                                             [](const CompiledEmitter& emitter) {
                                                 return !emitter.events.empty() ||
                                                        has_varying_rate(emitter.schedule);
                                             })),
      emitters_(effect.emitters.size()) {}

void Run::start(std::uint32_t seed, const glm::mat4& world_from_effect) {
    clear();
    double earliest = 0.0;
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        const CompiledEmitter& emitter = effect_->emitters[index];
        EmitterState& state = emitters_[index];
        state.cursor.start(emitter.schedule);
        state.seed = emitter_seed(effect_->seed, seed, emitter.name);
        state.last_birth = kLongAgo;
        state.births = {};
        state.has_ids = false;
        earliest = std::min(earliest, emitter.schedule.timing.start());
    }
    time_ = 0;
    tick_ = static_cast<std::int64_t>(std::floor(earliest * effect_->tick_rate));
    simulated_ = end_of_tick(tick_) - 1;
    stop_time_.reset();
    playing_ = true;
    tick_is_new_ = true;
    placement_.reset(world_from_effect);
}

void Run::clear() {
    must_clear_ = std::ranges::any_of(emitters_, &EmitterState::holds_slots);
    playing_ = false;
}

void Run::stop_births() {
    stop_time_ = stop_time_.value_or(time_);
}

void Run::take_round(bool may_tick, std::span<const glm::vec4> properties,
                     std::span<EmitterRound> rounds) {
    Step step;
    step.clears = may_tick && std::exchange(must_clear_, false);
    step.ticks = may_tick && !step.clears && has_work() && simulated_ == end_of_tick(tick_);
    if (step.ticks) {
        ++tick_;
        tick_is_new_ = true;
    }
    const Flicks until = std::min(time_, end_of_tick(tick_));
    const bool moves_on = playing_ && !must_clear_ && until > simulated_;
    if (moves_on) {
        simulated_ = until;
        step.gives_births = std::exchange(tick_is_new_, false) || !takes_whole_ticks_;
        placement_.head_for(seconds_from_flicks(time_));
    }
    for (const std::uint32_t emitter : effect_->order) {
        take_emitter_round(emitter, step, properties, rounds[emitter]);
    }
    if (moves_on && simulated_ == time_) {
        placement_.arrive();
    }
    if (moves_on && has_played_out()) {
        clear();
    }
}

void Run::take_emitter_round(std::uint32_t emitter, const Step& step,
                             std::span<const glm::vec4> properties, EmitterRound& round) {
    EmitterState& state = emitters_[emitter];
    const bool held_slots = state.holds_slots;
    const bool is_updated = held_slots && (step.clears || step.ticks);
    const bool may_get_children = std::exchange(state.parent_has_work, false);
    if (!held_slots && !step.gives_births) {
        return;
    }
    hlsl::RunState run = state_at(emitter, end_of_tick(tick_));
    run.flags = step.clears ? hlsl::kRunClears : 0;
    if (is_updated) {
        round.updated.push_back(run);
    }
    if (step.gives_births) {
        take_births(emitter, properties, run, round);
    }

    // The extra tick covers a lifetime that rounds up across the end of a tick.
    const bool is_needed =
        playing_ && last_death(emitter) > static_cast<double>(tick_ - 2) / effect_->tick_rate;
    state.holds_slots = is_updated || !held_slots ? is_needed : true;
    if (!held_slots && !state.holds_slots) {
        return;
    }
    const bool has_work = is_updated || run.births > 0 || may_get_children;
    if (has_work && state.holds_slots && !std::exchange(state.has_ids, true)) {
        run.flags |= hlsl::kRunStartsIds;
    }
    round.present.push_back(run);
    round.has_work |= has_work;
    for (const CompiledEvent& event : effect_->emitters[emitter].events) {
        EmitterState& child = emitters_[event.child];
        child.last_birth =
            std::max(child.last_birth,
                     event.trigger == Trigger::Birth ? state.last_birth : last_death(emitter));
        child.is_child = true;
        child.parent_has_work |= has_work;
    }
}

void Run::take_births(std::uint32_t emitter, std::span<const glm::vec4> properties,
                      hlsl::RunState& run, EmitterRound& round) {
    const CompiledEmitter& compiled = effect_->emitters[emitter];
    EmitterState& state = emitters_[emitter];
    const double start = compiled.schedule.timing.start();
    const Flicks until = takes_whole_ticks_ ? end_of_tick(tick_) : simulated_;
    const BirthWindow window{
        .tick_start = seconds_from_flicks(end_of_tick(tick_ - 1)) - start,
        .until = seconds_from_flicks(std::min(until, stop_time_.value_or(until))) - start,
        .instance_velocity = placement_.velocity_in_effect(),
        .properties = properties};
    run.first_batch = static_cast<std::uint32_t>(round.batches.size());
    while (std::optional<Births> births = state.cursor.take(window)) {
        const std::uint32_t count = std::min(births->count, compiled.capacity - run.births);
        round.dropped += births->count - count;
        if (count == 0) {
            continue;
        }
        state.last_birth = std::max(
            state.last_birth,
            start + births->base_time + (births->skipped + births->count - 1) * births->interval);
        births->count = count;
        round.batches.emplace_back(make_batch(*births, start)).first_birth = run.births;
        ++run.batch_count;
        run.births += count;
    }
    round.most_births = std::max(round.most_births, run.births);
    state.births = recent_births(emitter);
    state.births[0] += run.births;
    state.era = current_era(emitter);
}

hlsl::BirthBatch Run::make_batch(const Births& births, double emitter_start) const {
    const double tick_rate = effect_->tick_rate;
    const auto age_at = [&](double time) {
        return static_cast<float>(static_cast<double>(tick_) - (emitter_start + time) * tick_rate);
    };
    const double anchor_time = std::max(births.base_time, births.leg.start);
    const double first_birth = emitter_start + births.base_time + births.skipped * births.interval;
    const std::uint32_t gaps = births.count - 1;
    return {.instance_velocity = placement_.velocity(),
            .skipped = births.skipped,
            .base_age = age_at(births.base_time),
            // More than a tick apart, a birth is alone in its tick and the step goes unused.
            .age_step = static_cast<float>(std::min(births.interval * tick_rate, 2.0)),
            .blend_step = gaps == 0 ? 0.0F : 1.0F / static_cast<float>(gaps),
            .anchor = births.leg.position_at(anchor_time),
            .anchor_age = age_at(anchor_time),
            .path_step = births.leg.velocity / tick_rate,
            .first_world_from_effect = placement_.world_from_effect_at(first_birth),
            .last_world_from_effect =
                placement_.world_from_effect_at(first_birth + gaps * births.interval)};
}

hlsl::RunState Run::state_at(std::size_t emitter, Flicks time) const {
    const BirthSchedule& schedule = effect_->emitters[emitter].schedule;
    const double own_time = seconds_from_flicks(time) - schedule.timing.start();
    hlsl::RunState state = placement_.state();
    state.emitter_position = leg_at(schedule, own_time).position_at(own_time);
    state.time = static_cast<float>(seconds_from_flicks(end_of_tick(tick_)));
    state.region = region_;
    state.seed = emitters_[emitter].seed;
    state.rewind =
        static_cast<float>(seconds_from_flicks(end_of_tick(tick_) - time) * effect_->tick_rate);
    return state;
}

hlsl::RunState Run::shown_state(std::size_t emitter) const {
    return state_at(emitter, simulated_);
}

glm::vec3 Run::shown_velocity(std::size_t emitter) const {
    const BirthSchedule& schedule = effect_->emitters[emitter].schedule;
    const double own_time = seconds_from_flicks(simulated_) - schedule.timing.start();
    const glm::vec4 along(leg_at(schedule, own_time).velocity, 0.0F);
    const hlsl::Affine& turn = placement_.state().world_from_effect;
    return placement_.velocity() +
           glm::vec3(glm::dot(turn.x, along), glm::dot(turn.y, along), glm::dot(turn.z, along));
}

std::uint32_t Run::most_alive(std::size_t emitter) const {
    const std::uint32_t capacity = effect_->emitters[emitter].capacity;
    const std::array<std::uint64_t, 2> births = recent_births(emitter);
    // Until a restarted run is cleared, the GPU holds particles that `births` has forgotten.
    return must_clear_ || emitters_[emitter].is_child || births[0] + births[1] > capacity
               ? capacity
               : static_cast<std::uint32_t>(births[0] + births[1]);
}

std::int64_t Run::current_era(std::size_t emitter) const {
    // Two spare ticks: one that a birth is within, and one for rounding.
    const double ticks =
        effect_->emitters[emitter].schedule.longest_life * effect_->tick_rate + 2.0;
    return static_cast<std::int64_t>(std::floor(static_cast<double>(tick_) / ticks));
}

std::array<std::uint64_t, 2> Run::recent_births(std::size_t emitter) const {
    const EmitterState& state = emitters_[emitter];
    const std::int64_t passed = current_era(emitter) - state.era;
    return passed == 0 ? state.births
                       : std::array<std::uint64_t, 2>{0, passed == 1 ? state.births[0] : 0};
}

double Run::last_death(std::size_t emitter) const {
    return emitters_[emitter].last_birth + effect_->emitters[emitter].schedule.longest_life;
}

bool Run::has_played_out() const {
    const bool births_are_over = stop_time_ && simulated_ >= *stop_time_;
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        if (last_death(index) > seconds_from_flicks(simulated_) ||
            (!births_are_over && emitters_[index].cursor.has_births_left())) {
            return false;
        }
    }
    return true;
}

/// Rounded to a flick towards time 0. Whole seconds are split off against overflow.
Flicks Run::end_of_tick(std::int64_t tick) const {
    const std::int64_t rate = effect_->tick_rate;
    return tick / rate * kFlicksPerSecond + tick % rate * kFlicksPerSecond / rate;
}

}  // namespace bulti::effects
