#include "effects/simulate/run.h"

#include "core/hash.h"

#include <algorithm>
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

std::int64_t first_tick_of(const BirthSchedule& schedule, std::uint32_t tick_rate) {
    return static_cast<std::int64_t>(
        std::floor(std::min(schedule.timing.start(), 0.0) * tick_rate));
}

/// How long a particle can hold its slot. Two spare ticks: the one that a birth is within, and one
/// for rounding.
std::int64_t ticks_in_slot(const BirthSchedule& schedule, std::uint32_t tick_rate) {
    constexpr double kForEver = 1e15;
    return static_cast<std::int64_t>(
               std::min(std::ceil(schedule.longest_life * tick_rate), kForEver)) +
           2;
}

}  // namespace

void RecentBirths::add(std::uint64_t count, std::int64_t tick, std::int64_t era_ticks) {
    if (tick >= era_end) {
        const bool follows = tick - era_ticks < era_end;
        births = {0, follows ? births[0] : 0};
        era_end = (follows ? era_end : tick) + era_ticks;
    }
    births[0] += count;
}

RunStore::RunStore(const CompiledEffect& compiled, std::span<LoadedEmitter> emitters)
    : effect(compiled),
      loaded(emitters),
      flicks_in_tick(kFlicksPerSecond / effect.tick_rate),
      flicks_left_over(kFlicksPerSecond % effect.tick_rate) {
    for (const CompiledEmitter& emitter : effect.emitters) {
        rules.push_back({BirthRules(emitter.schedule),
                         ticks_in_slot(emitter.schedule, effect.tick_rate), emitter.size});
        takes_whole_ticks |= !emitter.events.empty() || rules.back().births.has_varying_rate;
    }
}

Result<Run> Run::create(Arena& arena, RunStore& store, std::uint32_t index, fx::Instance owner) {
    const std::size_t runs = std::size_t{index} + 1;
    store.states.resize(std::max(store.states.size(), runs * store.loaded.size()));
    store.properties.resize(
        std::max(store.properties.size(), runs * store.effect.properties.size()));
    Run run(store, index, owner);
    for (std::size_t emitter = 0; emitter < store.loaded.size(); ++emitter) {
        Result<Pool> pool =
            Pool::create(arena, store.effect.emitters[emitter], store.rules[emitter].size);
        if (!pool) {
            run.release();
            return Failure(std::move(pool.error()));
        }
        run.state_of(emitter).pool = std::move(*pool);
    }
    return run;
}

void Run::release() {
    for (std::size_t emitter = 0; emitter < store_->loaded.size(); ++emitter) {
        state_of(emitter) = {};
    }
}

void Run::set_properties(std::span<const glm::vec4> values) {
    std::ranges::copy(values, properties().begin());
}

void Run::start(std::uint32_t seed, const glm::mat4& world_from_effect) {
    std::int64_t first_tick = 0;
    for (std::size_t index = 0; index < store_->loaded.size(); ++index) {
        const CompiledEmitter& emitter = store_->effect.emitters[index];
        EmitterState& state = state_of(index);
        state.pool.restart();
        state.cursor.start(store_->rules[index].births);
        state.seed = emitter_seed(store_->effect.seed, seed, emitter.name);
        state.last_birth = EmitterState::kLongAgo;
        state.recent = {};
        if (!emitter.schedule.prewarms_at_once) {
            first_tick =
                std::min(first_tick, first_tick_of(emitter.schedule, store_->effect.tick_rate));
        }
    }
    time_ = 0;
    enter_tick(first_tick);
    simulated_ = tick_end_ - 1;
    stop_time_.reset();
    playing_ = true;
    placement_.reset(world_from_effect);
}

void Run::stop_births() {
    stop_time_ = stop_time_.value_or(time_);
}

bool Run::needs_report(Flicks uncounted) const {
    if (!store_->takes_whole_ticks) {
        return false;
    }
    const auto rounds =
        static_cast<std::uint64_t>(uncounted * store_->effect.tick_rate / kFlicksPerSecond) + 1;
    return std::ranges::any_of(store_->effect.order, [&](std::uint32_t emitter) {
        return !store_->loaded[emitter].parents.empty() &&
               state_of(emitter).pool.needs_report(rounds);
    });
}

void Run::empty_pools() {
    for (std::size_t emitter = 0; emitter < store_->loaded.size(); ++emitter) {
        EmitterState& state = state_of(emitter);
        if (!state.pool.is_empty() && !state.has_changed) {
            state.pool.empty();
        }
    }
}

void Run::enter_tick(std::int64_t tick) {
    tick_start_ = playing_ && tick == tick_ + 1 ? tick_end_ : end_of_tick(tick - 1);
    tick_end_ = end_of_tick(tick);
    tick_ = tick;
    tick_is_new_ = true;
}

void Run::take_round(bool may_tick, Round& round) {
    Step step{.ticks = may_tick && is_behind() && simulated_ == tick_end_};
    if (step.ticks) {
        enter_tick(tick_ + 1);
    }
    const Flicks until = std::min(time_, tick_end_);
    if (!playing_ || until <= simulated_) {
        return;
    }
    const Flicks from = std::exchange(simulated_, until);
    placement_.head_for(seconds_from_flicks(time_));
    if (std::exchange(tick_is_new_, false) || !store_->takes_whole_ticks) {
        step.span = span_of(tick_, tick_start_, births_end());
        step.run_row = write_run(round.tables(), tick_end_, write_track(round.tables(), from));
        for (const std::uint32_t emitter : store_->effect.order) {
            take_emitter_round(emitter, step, round);
        }
    }
    if (simulated_ == time_) {
        placement_.arrive();
    }
    playing_ = !has_played_out();
}

void Run::take_emitter_round(std::uint32_t emitter, const Step& step, Round& round) {
    EmitterState& state = state_of(emitter);
    const LoadedEmitter& loaded = store_->loaded[emitter];
    hlsl::BirthJob job = take_births(emitter, step, round.tables());
    std::uint64_t children = 0;
    for (const ParentEvent& source : loaded.parents) {
        const bool at_birth =
            store_->effect.emitters[source.parent].events[source.event].trigger == Trigger::Birth;
        state.last_birth = std::max(state.last_birth, at_birth ? state_of(source.parent).last_birth
                                                               : last_death(source.parent));
        children += most_children(source);
    }
    const std::uint64_t births = job.count + children;
    state.recent.add(births, tick_, store_->rules[emitter].era_ticks);
    state.newborn = 0;
    state.moved = 0;

    if (step.ticks && births == 0 && !state.pool.is_empty() && have_all_died(emitter)) {
        state.pool.empty();
    }
    const bool is_updated = step.ticks && !state.pool.is_empty();
    if (!is_updated && births == 0 && job.skipped_ids == 0) {
        return;
    }
    const std::uint32_t slots_before = state.pool.slots();
    state.pool.admit(births, state.recent.total());
    state.newborn = static_cast<std::uint32_t>(std::min<std::uint64_t>(births, state.pool.slots()));
    state.moved =
        is_updated ? std::min(slots_before + state.newborn, state.pool.slots()) : state.newborn;
    state.has_changed = true;

    PoolInTables pool;
    write_pool(round.tables(), emitter, step.run_row, tick_end_, pool);
    state.row = pool.row;
    if (is_updated) {
        round.update(pool);
    }
    // Allocating also finds the last slot in use, so it follows an update even with no births.
    if (children == 0 || job.count > 0) {
        round.give_births(pool, write_job(round.tables(), pool, emitter, job), job.flags,
                          job.count);
    }
    if (children > 0) {
        give_children(pool, emitter, round);
    }
}

std::uint32_t Run::write_job(Tables& tables, const PoolInTables& pool, std::uint32_t emitter,
                             const hlsl::BirthJob& job) {
    Pool& own = state_of(emitter).pool;
    const std::uint32_t row = tables.size();
    tables.append<hlsl::BirthJob>() = {
        .pool = pool.row,
        .flags = job.flags | own.take_start_flags(),
        .count = job.count,
        .limit = own.limit(),
        .first_source = job.first_source,
        .source_count = job.source_count,
        .skipped_ids = job.skipped_ids,
        .first_triangle = pool.emitter->lent_surface ? 0 : pool.emitter->first_triangle};
    return row;
}

Run::TickSpan Run::span_of(std::int64_t tick, Flicks start, Flicks until) const {
    return {tick, seconds_from_flicks(start),
            seconds_from_flicks(std::min(until, stop_time_.value_or(until)))};
}

hlsl::BirthJob Run::take_births(std::uint32_t emitter, const Step& step, Tables& tables) {
    const BirthSchedule& schedule = store_->effect.emitters[emitter].schedule;
    hlsl::BirthJob job{.first_source = tables.size()};
    if (tick_ < 0 && schedule.prewarms_at_once) {
        return job;
    }
    if (tick_ == 0 && schedule.prewarms_at_once) {
        job.flags = hlsl::kBirthsCatchUp;
        for (std::int64_t tick = first_tick_of(schedule, store_->effect.tick_rate); tick < 0;
             ++tick) {
            take_tick_of_births(emitter, span_of(tick, end_of_tick(tick - 1), end_of_tick(tick)),
                                job, tables);
        }
    }
    take_tick_of_births(emitter, step.span, job, tables);
    return job;
}

void Run::take_tick_of_births(std::uint32_t emitter, const TickSpan& span, hlsl::BirthJob& job,
                              Tables& tables) {
    const EmitterRules& rules = store_->rules[emitter];
    EmitterState& state = state_of(emitter);
    const double start = rules.births.start;
    BirthWindow window{
        .tick_start = span.start - start, .until = span.until - start, .properties = properties()};
    if (placement_.is_moving() && rules.births.counts_metres) {
        store_->drift = placement_.drift_at(start + 0.5 * (window.tick_start + window.until));
        window.drift = &store_->drift;
    }
    // In a prewarm: those that would have died and given up their slots by now only use up ids.
    const bool are_gone = static_cast<double>(tick_ - span.tick) >
                          rules.births.longest_life * store_->effect.tick_rate + 1.0;
    Births& births = store_->births;
    while (state.cursor.take(window, births)) {
        if (are_gone) {
            job.skipped_ids += births.count;
            continue;
        }
        const std::uint32_t count = std::min(births.count, rules.size.most - job.count);
        if (count < births.count) {
            store_->loaded[emitter].dropped += births.count - count;
        }
        if (count == 0) {
            continue;
        }
        state.last_birth =
            std::max(state.last_birth, start + births.base_time +
                                           (births.skipped + births.count - 1) * births.interval);
        hlsl::BirthBatch& batch = tables.append<hlsl::BirthBatch>();
        fill_batch(batch, births, start, span.tick);
        batch.first_birth = job.count;
        if ((store_->loaded[emitter].features & hlsl::kProgramRibbon) != 0) {
            // In local space, what has been born jumps along.
            const std::uint64_t jumps =
                store_->loaded[emitter].is_local()
                    ? 0
                    : jumps_before(*rules.births.schedule, births.leg) + placement_.teleports();
            batch.follows_jump = std::exchange(state.jumps, jumps) != jumps ? 1 : 0;
        }
        job.count += count;
        ++job.source_count;
    }
}

void Run::fill_batch(hlsl::BirthBatch& batch, const Births& births, double emitter_start,
                     std::int64_t tick) const {
    const double tick_rate = store_->effect.tick_rate;
    const auto age_at = [&](double time) {
        return static_cast<float>(static_cast<double>(tick) - (emitter_start + time) * tick_rate);
    };
    const double anchor_time = std::max(births.base_time, births.leg.start);
    batch = {.skipped = births.skipped,
             .base_age = age_at(births.base_time),
             // More than a tick apart, a birth is alone in its tick and the step goes unused.
             .age_step = static_cast<float>(std::min(births.interval * tick_rate, 2.0)),
             .anchor = births.leg.position_at(anchor_time),
             .anchor_age = age_at(anchor_time),
             .path_step = births.leg.velocity * (1.0 / tick_rate),
             .ticks_ago = static_cast<std::uint32_t>(tick_ - tick)};
}

std::uint64_t Run::most_children(const ParentEvent& source) const {
    const auto& [child, trigger, event] =
        store_->effect.emitters[source.parent].events[source.event];
    const EmitterState& parent = state_of(source.parent);
    const std::uint64_t events = trigger == Trigger::Birth ? parent.newborn
                                 : trigger == Trigger::Interval
                                     ? std::uint64_t{parent.moved} * event.events_per_tick
                                     : parent.moved;
    return std::min<std::uint64_t>(events * event.children,
                                   std::numeric_limits<std::uint32_t>::max());
}

// A dispatch can bind the segment of only one parent, so there is a stage for each change of it.
void Run::give_children(const PoolInTables& pool, std::uint32_t emitter, Round& round) {
    constexpr std::uint32_t kStagesPerDepth = 1U << 16U;
    std::uint32_t stage = store_->effect.emitters[emitter].depth * kStagesPerDepth;
    std::span<const ParentEvent> rest = store_->loaded[emitter].parents;
    while (!rest.empty()) {
        const std::uint32_t segment = state_of(rest.front().parent).pool.location().segment;
        hlsl::BirthJob job{.flags = hlsl::kBirthsAreChildren};
        // The list jobs take rows too, so the sources' own are set aside first.
        job.first_source = round.tables().size();
        for (std::size_t row = 0; row < rest.size() * hlsl::kRowsPerEventSource; ++row) {
            round.tables().add(glm::uvec4(0));
        }
        std::uint64_t children = 0;
        for (; !rest.empty() && state_of(rest.front().parent).pool.location().segment == segment;
             rest = rest.subspan(1)) {
            const auto [parent, event] = rest.front();
            if (const std::uint64_t most = most_children(rest.front()); most > 0) {
                children += most;
                const std::uint32_t row =
                    job.first_source + job.source_count++ * hlsl::kRowsPerEventSource;
                round.tables().set(
                    row, round.list_events(state_of(parent).pool, store_->effect.emitters[parent],
                                           event, stage));
                round.tables().set(
                    row + hlsl::kRowsPerEventSource - 1,
                    hlsl::EventParent{.pool = state_of(parent).row,
                                      .is_local = store_->loaded[parent].is_local() ? 1U : 0U});
            }
        }
        if (children > 0) {
            round.give_births(
                pool, write_job(round.tables(), pool, emitter, job), job.flags,
                static_cast<std::uint32_t>(std::min<std::uint64_t>(children, pool.slots)), stage++,
                segment);
        }
    }
}

std::uint32_t Run::write_track(Tables& tables, Flicks from) const {
    if (!placement_.is_moving()) {
        return hlsl::kNoTrack;
    }
    return placement_.write_track(tables,
                                  {.from = seconds_from_flicks(from),
                                   .until = seconds_from_flicks(births_end()),
                                   .tick_end = seconds_from_flicks(tick_end_),
                                   .tick_rate = static_cast<double>(store_->effect.tick_rate)});
}

std::uint32_t Run::write_run(Tables& tables, Flicks time, std::uint32_t track) const {
    const std::uint32_t row = tables.size();
    hlsl::RunState& state = tables.append(placement_.state());
    state.track = track;
    state.time = static_cast<float>(seconds_from_flicks(tick_end_));
    state.rewind =
        static_cast<float>(seconds_from_flicks(tick_end_ - time) * store_->effect.tick_rate);
    tables.add_all<glm::vec4>(properties());
    return row;
}

void Run::write_pool(Tables& tables, std::size_t emitter, std::uint32_t run_row, Flicks time,
                     PoolInTables& written) const {
    const LoadedEmitter& loaded = store_->loaded[emitter];
    const EmitterRules& rules = store_->rules[emitter];
    const EmitterState& state = state_of(emitter);
    glm::vec3 position = rules.births.position;
    const std::uint32_t first_leg = tables.size();
    std::uint32_t leg_count = 0;
    if (rules.births.has_path) {
        const BirthSchedule& schedule = *rules.births.schedule;
        const double own_time = seconds_from_flicks(time) - schedule.timing.start();
        position = leg_at(schedule, own_time).position_at(own_time);
        const bool has_family = !loaded.parents.empty() || !loaded.compiled->events.empty();
        if (loaded.is_local() && has_family && time == tick_end_) {
            leg_count = write_legs(tables, schedule, own_time, store_->effect.tick_rate);
        }
    }
    const Arena::Location& location = state.pool.location();
    written.emitter = &loaded;
    written.row = tables.size();
    written.segment = location.segment;
    written.slots = std::max(state.pool.slots(), 1U);
    hlsl::PoolState& pool = tables.append<hlsl::PoolState>();
    pool = {.place = location.place,
            .emitter_position = position,
            .seed = state.seed,
            .run = run_row,
            .first_leg = first_leg,
            .leg_count = leg_count};
    pool.place.program = loaded.program;
    // What bounds the births of children depends on reports, so it must not choose how to draw.
    const PoolSize& size = rules.size;
    written.expected =
        loaded.parents.empty()
            ? static_cast<std::uint32_t>(std::min<std::uint64_t>(state.recent.total(), size.most))
            : size.expected;
}

glm::vec3 Run::shown_velocity(std::size_t emitter) const {
    const BirthSchedule& schedule = store_->effect.emitters[emitter].schedule;
    const double own_time = seconds_from_flicks(simulated_) - schedule.timing.start();
    const glm::vec4 along(leg_at(schedule, own_time).velocity, 0.0F);
    const hlsl::Affine& turn = placement_.state().world_from_effect;
    return {glm::dot(turn.x, along), glm::dot(turn.y, along), glm::dot(turn.z, along)};
}

double Run::last_death(std::size_t emitter) const {
    return state_of(emitter).last_birth + store_->rules[emitter].births.longest_life;
}

// The extra tick covers a lifetime that rounds up across the end of a tick.
bool Run::have_all_died(std::size_t emitter) const {
    return last_death(emitter) * store_->effect.tick_rate <= static_cast<double>(tick_ - 2);
}

bool Run::has_played_out() const {
    const bool births_are_over = stop_time_ && simulated_ >= *stop_time_;
    const double now = seconds_from_flicks(simulated_);
    for (std::size_t index = 0; index < store_->loaded.size(); ++index) {
        if (last_death(index) > now ||
            (!births_are_over && state_of(index).cursor.has_births_left())) {
            return false;
        }
    }
    return true;
}

/// Rounded to a flick towards time 0. Whole flicks are split off against overflow.
Flicks Run::end_of_tick(std::int64_t tick) const {
    const Flicks whole = tick * store_->flicks_in_tick;
    return store_->flicks_left_over == 0
               ? whole
               : whole + tick * store_->flicks_left_over / store_->effect.tick_rate;
}

}  // namespace bulti::effects
