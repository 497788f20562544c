#include "effects/simulate/run.h"

#include "core/hash.h"

#include <glm/ext/matrix_transform.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace bulti::effects {
namespace {

/// The last flick that is not after the tick's end. Whole seconds are split off against overflow.
Flicks end_of_tick(std::int64_t tick, std::int64_t tick_rate) {
    return tick / tick_rate * kFlicksPerSecond + tick % tick_rate * kFlicksPerSecond / tick_rate;
}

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

hlsl::Affine affine_of(const glm::mat4& matrix) {
    const glm::mat4 rows = glm::transpose(matrix);
    return {rows[0], rows[1], rows[2]};
}

}  // namespace

void EmitterRound::reset() {
    updated.clear();
    present.clear();
    batches.clear();
    most_births = 0;
    dropped = 0;
}

void Run::start(const CompiledEffect& effect, std::uint32_t seed,
                const glm::mat4& world_from_effect) {
    clear();
    emitters_.resize(effect.emitters.size());
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        emitters_[index] = {.seed = emitter_seed(effect.seed, seed, effect.emitters[index].name),
                            .holds_slots = emitters_[index].holds_slots};
    }
    time_ = 0;
    simulated_ = -1;
    tick_ = 0;
    stop_time_.reset();
    playing_ = true;
    move(world_from_effect, true);
    move_start_ = 0;
}

void Run::clear() {
    must_clear_ = std::ranges::any_of(emitters_, &EmitterState::holds_slots);
    playing_ = false;
}

void Run::stop_births() {
    stop_time_ = stop_time_.value_or(time_);
}

void Run::move(const glm::mat4& world_from_effect, bool teleport) {
    world_from_effect_ = world_from_effect;
    if (teleport) {
        moved_from_ = world_from_effect;
    }
}

bool Run::has_work() const {
    return must_clear_ || (playing_ && simulated_ < time_);
}

bool Run::may_have_particles(std::size_t emitter) const {
    return emitter < emitters_.size() && emitters_[emitter].holds_slots;
}

void Run::take_round(const CompiledEffect& effect, bool may_tick, std::span<EmitterRound> rounds) {
    const bool clears = may_tick && std::exchange(must_clear_, false);
    const bool ticks =
        may_tick && !clears && has_work() && simulated_ == end_of_tick(tick_, effect.tick_rate);
    if (ticks) {
        ++tick_;
    }
    const Flicks until = std::min(time_, end_of_tick(tick_, effect.tick_rate));
    const bool moves_on = playing_ && !must_clear_ && until > simulated_;
    if (moves_on) {
        simulated_ = until;
    }
    // The extra tick covers a lifetime that rounds up across the end of a tick.
    const double all_freed_if_dead_by = static_cast<double>(tick_ - 2) / effect.tick_rate;

    for (std::size_t emitter = 0; emitter < emitters_.size(); ++emitter) {
        EmitterState& state = emitters_[emitter];
        EmitterRound& round = rounds[emitter];
        const bool held_slots = state.holds_slots;
        hlsl::RunState run{
            .region = region_, .seed = state.seed, .flags = clears ? hlsl::kRunClears : 0};
        if (held_slots && (clears || ticks)) {
            round.updated.push_back(run);
            state.holds_slots = ticks && state.last_death > all_freed_if_dead_by;
        }
        if (moves_on) {
            take_births_of(effect, emitter, run, round);
        }
        if (held_slots || state.holds_slots) {
            round.present.push_back(run);
        }
    }

    if (moves_on && simulated_ == time_) {
        moved_from_ = world_from_effect_;
        move_start_ = time_;
    }
    if (moves_on && has_played_out(effect)) {
        clear();
    }
}

void Run::take_births_of(const CompiledEffect& effect, std::size_t emitter, hlsl::RunState& run,
                         EmitterRound& round) {
    const CompiledEmitter& compiled = effect.emitters[emitter];
    EmitterState& state = emitters_[emitter];
    run.flags |= state.last_death < 0.0 ? hlsl::kRunStartsIds : 0;
    run.first_batch = static_cast<std::uint32_t>(round.batches.size());
    const double tick_start = seconds_from_flicks(end_of_tick(tick_ - 1, effect.tick_rate));
    const double until = seconds_from_flicks(std::min(simulated_, stop_time_.value_or(simulated_)));

    while (std::optional<Births> births =
               take_births(compiled.schedule, state.cursor, tick_start, until)) {
        const std::uint32_t count = std::min(births->count, compiled.capacity - run.births);
        round.dropped += births->count - count;
        if (count == 0) {
            continue;
        }
        const double last_birth =
            births->base_time + (births->skipped + births->count - 1) * births->interval;
        state.last_death = last_birth + compiled.schedule.longest_life;
        state.holds_slots = true;

        births->count = count;
        round.batches.emplace_back(make_batch(*births, effect.tick_rate)).first_birth = run.births;
        ++run.batch_count;
        run.births += count;
    }
    round.most_births = std::max(round.most_births, run.births);
}

hlsl::BirthBatch Run::make_batch(const Births& births, std::uint32_t tick_rate) const {
    const auto age_at = [&](double time) {
        return static_cast<float>(static_cast<double>(tick_) - time * tick_rate);
    };
    const double first_birth = births.base_time + births.skipped * births.interval;
    const std::uint32_t gaps = births.count - 1;
    return {.skipped = births.skipped,
            .base_age = age_at(births.base_time),
            // More than a tick apart, a birth is alone in its tick and the step goes unused.
            .age_step = static_cast<float>(std::min(births.interval * tick_rate, 2.0)),
            .blend_step = gaps == 0 ? 0.0F : 1.0F / static_cast<float>(gaps),
            .anchor = births.anchor,
            .anchor_age = age_at(births.anchor_time),
            .path_step = births.velocity / static_cast<float>(tick_rate),
            .first_world_from_effect = transform_at(first_birth),
            .last_world_from_effect = transform_at(first_birth + gaps * births.interval)};
}

hlsl::Affine Run::transform_at(double time) const {
    const double start = seconds_from_flicks(move_start_);
    const double span = seconds_from_flicks(time_) - start;
    const double amount = span > 0.0 ? std::clamp((time - start) / span, 0.0, 1.0) : 1.0;
    return affine_of(moved_from_ + (world_from_effect_ - moved_from_) * static_cast<float>(amount));
}

bool Run::has_played_out(const CompiledEffect& effect) const {
    const bool births_are_over = stop_time_ && simulated_ >= *stop_time_;
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        const EmitterState& state = emitters_[index];
        if (state.last_death > seconds_from_flicks(simulated_) ||
            (!births_are_over && has_births_left(effect.emitters[index].schedule, state.cursor))) {
            return false;
        }
    }
    return true;
}

hlsl::RunState Run::state_of(const CompiledEffect& effect, std::size_t emitter) const {
    const glm::vec3 on_path =
        position_on_path(effect.emitters[emitter].schedule.path, seconds_from_flicks(simulated_));
    const double rewind = seconds_from_flicks(end_of_tick(tick_, effect.tick_rate) - simulated_);
    return {.world_from_emitter = affine_of(glm::translate(world_from_effect_, on_path)),
            .region = region_,
            .seed = emitters_[emitter].seed,
            .rewind = static_cast<float>(rewind * effect.tick_rate),
            .scale = std::cbrt(std::abs(glm::determinant(glm::mat3(world_from_effect_))))};
}

}  // namespace bulti::effects
