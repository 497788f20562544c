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

void Run::RecentBirths::add(std::uint64_t count, std::int64_t tick, std::int64_t era_ticks) {
    if (tick >= era_end) {
        const bool follows = tick - era_ticks < era_end;
        births = {0, follows ? births[0] : 0};
        era_end = (follows ? era_end : tick) + era_ticks;
    }
    births[0] += count;
}

Result<std::unique_ptr<Run>> Run::create(Arena& arena, const CompiledEffect& effect,
                                         std::span<LoadedEmitter> emitters) {
    auto run = std::make_unique<Run>(effect, emitters);
    run->emitters_.reserve(emitters.size());
    for (const CompiledEmitter& emitter : effect.emitters) {
        BULTI_TRY_ASSIGN(Pool pool, Pool::create(arena, emitter));
        run->emitters_.push_back({.pool = std::move(pool),
                                  .era_ticks = ticks_in_slot(emitter.schedule, effect.tick_rate)});
    }
    return run;
}

Run::Run(const CompiledEffect& effect, std::span<LoadedEmitter> emitters)
    : effect_(effect),
      loaded_(emitters),
      takes_whole_ticks_(std::ranges::any_of(effect.emitters, [](const CompiledEmitter& emitter) {
          return !emitter.events.empty() || has_varying_rate(emitter.schedule);
      })) {}

void Run::start(std::uint32_t seed, const glm::mat4& world_from_effect) {
    std::int64_t first_tick = 0;
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        const CompiledEmitter& emitter = effect_.emitters[index];
        EmitterState& state = emitters_[index];
        state.pool.restart();
        state.cursor.start(emitter.schedule);
        state.seed = emitter_seed(effect_.seed, seed, emitter.name);
        state.last_birth = kLongAgo;
        state.recent = {};
        if (!emitter.schedule.prewarms_at_once) {
            first_tick = std::min(first_tick, first_tick_of(emitter.schedule, effect_.tick_rate));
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
    if (!takes_whole_ticks_) {
        return false;
    }
    const auto rounds =
        static_cast<std::uint64_t>(uncounted * effect_.tick_rate / kFlicksPerSecond) + 1;
    return std::ranges::any_of(effect_.order, [&](std::uint32_t emitter) {
        return !loaded_[emitter].parents.empty() && emitters_[emitter].pool.needs_report(rounds);
    });
}

void Run::empty_pools() {
    for (EmitterState& state : emitters_) {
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
    step.gives_births = std::exchange(tick_is_new_, false) || !takes_whole_ticks_;
    placement_.head_for(seconds_from_flicks(time_));
    if (step.gives_births) {
        step.run_row = write_run(round.tables(), tick_end_, write_track(round.tables(), from));
        for (const std::uint32_t emitter : effect_.order) {
            take_emitter_round(emitter, step, round);
        }
    }
    if (simulated_ == time_) {
        placement_.arrive();
    }
    playing_ = !has_played_out();
}

void Run::take_emitter_round(std::uint32_t emitter, const Step& step, Round& round) {
    EmitterState& state = emitters_[emitter];
    const LoadedEmitter& loaded = loaded_[emitter];
    hlsl::BirthJob job = take_births(emitter);
    std::uint64_t children = 0;
    for (const ParentEvent& source : loaded.parents) {
        const bool at_birth =
            effect_.emitters[source.parent].events[source.event].trigger == Trigger::Birth;
        state.last_birth = std::max(state.last_birth, at_birth ? emitters_[source.parent].last_birth
                                                               : last_death(source.parent));
        children += most_children(source);
    }
    const std::uint64_t births = job.count + children;
    state.recent.add(births, tick_, state.era_ticks);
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

    const PoolInTables pool = write_pool(round.tables(), emitter, step.run_row, tick_end_);
    state.row = pool.row;
    if (is_updated) {
        round.update(pool);
    }
    // Allocating also finds the last slot in use, so it follows an update even with no births.
    if (children == 0 || job.count > 0) {
        job.first_source = round.tables().add_all<hlsl::BirthBatch>(batches_);
        round.give_births(pool, job_for(pool, emitter, job), job.count);
    }
    if (children > 0) {
        give_children(pool, emitter, round);
    }
}

hlsl::BirthJob Run::job_for(const PoolInTables& pool, std::uint32_t emitter, hlsl::BirthJob job) {
    Pool& own = emitters_[emitter].pool;
    job.pool = pool.row;
    job.flags |= own.take_start_flags();
    job.limit = own.limit();
    job.first_triangle = pool.emitter->lent_surface ? 0 : pool.emitter->first_triangle;
    return job;
}

hlsl::BirthJob Run::take_births(std::uint32_t emitter) {
    const BirthSchedule& schedule = effect_.emitters[emitter].schedule;
    hlsl::BirthJob job{};
    batches_.clear();
    if (schedule.prewarms_at_once && tick_ < 0) {
        return job;
    }
    if (schedule.prewarms_at_once && tick_ == 0) {
        job.flags = hlsl::kBirthsCatchUp;
        for (std::int64_t tick = first_tick_of(schedule, effect_.tick_rate); tick < 0; ++tick) {
            take_tick_of_births(emitter, tick, end_of_tick(tick), job);
        }
    }
    take_tick_of_births(emitter, tick_, births_end(), job);
    job.source_count = static_cast<std::uint32_t>(batches_.size());
    return job;
}

void Run::take_tick_of_births(std::uint32_t emitter, std::int64_t tick, Flicks until,
                              hlsl::BirthJob& job) {
    const CompiledEmitter& compiled = effect_.emitters[emitter];
    EmitterState& state = emitters_[emitter];
    const double start = compiled.schedule.timing.start();
    BirthWindow window{
        .tick_start =
            seconds_from_flicks(tick == tick_ ? tick_start_ : end_of_tick(tick - 1)) - start,
        .until = seconds_from_flicks(std::min(until, stop_time_.value_or(until))) - start,
        .properties = properties_};
    std::optional<glm::dmat4> drift;
    if (placement_.is_moving() && compiled.schedule.rate_per_metre > 0.0) {
        window.drift =
            &drift.emplace(placement_.drift_at(start + 0.5 * (window.tick_start + window.until)));
    }
    // In a prewarm: those that would have died and given up their slots by now only use up ids.
    const bool are_gone = static_cast<double>(tick_ - tick) >
                          compiled.schedule.longest_life * effect_.tick_rate + 1.0;
    while (std::optional<Births> births = state.cursor.take(window)) {
        if (are_gone) {
            job.skipped_ids += births->count;
            continue;
        }
        const std::uint32_t count = std::min(births->count, compiled.size.most - job.count);
        loaded_[emitter].dropped += births->count - count;
        if (count == 0) {
            continue;
        }
        state.last_birth = std::max(
            state.last_birth,
            start + births->base_time + (births->skipped + births->count - 1) * births->interval);
        births->count = count;
        hlsl::BirthBatch& batch = batches_.emplace_back(make_batch(*births, start, tick));
        batch.first_birth = job.count;
        if ((loaded_[emitter].features & hlsl::kProgramRibbon) != 0) {
            // In local space, what has been born jumps along.
            const std::uint64_t jumps =
                loaded_[emitter].is_local()
                    ? 0
                    : jumps_before(compiled.schedule, births->leg) + placement_.teleports();
            batch.follows_jump = std::exchange(state.jumps, jumps) != jumps ? 1 : 0;
        }
        job.count += count;
    }
}

hlsl::BirthBatch Run::make_batch(const Births& births, double emitter_start,
                                 std::int64_t tick) const {
    const double tick_rate = effect_.tick_rate;
    const auto age_at = [&](double time) {
        return static_cast<float>(static_cast<double>(tick) - (emitter_start + time) * tick_rate);
    };
    const double anchor_time = std::max(births.base_time, births.leg.start);
    return {.skipped = births.skipped,
            .base_age = age_at(births.base_time),
            // More than a tick apart, a birth is alone in its tick and the step goes unused.
            .age_step = static_cast<float>(std::min(births.interval * tick_rate, 2.0)),
            .anchor = births.leg.position_at(anchor_time),
            .anchor_age = age_at(anchor_time),
            .path_step = births.leg.velocity * (1.0 / tick_rate),
            .ticks_ago = static_cast<std::uint32_t>(tick_ - tick)};
}

std::uint64_t Run::most_children(const ParentEvent& source) const {
    const auto& [child, trigger, event] = effect_.emitters[source.parent].events[source.event];
    const EmitterState& parent = emitters_[source.parent];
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
    std::uint32_t stage = effect_.emitters[emitter].depth * kStagesPerDepth;
    std::span<const ParentEvent> rest = loaded_[emitter].parents;
    while (!rest.empty()) {
        const std::uint32_t segment = emitters_[rest.front().parent].pool.placed().segment;
        hlsl::BirthJob job{.flags = hlsl::kBirthsAreChildren};
        // The list jobs take rows too, so the sources' own are set aside first.
        job.first_source = round.tables().size();
        for (std::size_t row = 0; row < rest.size() * hlsl::kRowsPerEventSource; ++row) {
            round.tables().add(glm::uvec4(0));
        }
        std::uint64_t children = 0;
        for (; !rest.empty() && emitters_[rest.front().parent].pool.placed().segment == segment;
             rest = rest.subspan(1)) {
            const auto [parent, event] = rest.front();
            if (const std::uint64_t most = most_children(rest.front()); most > 0) {
                children += most;
                const std::uint32_t row =
                    job.first_source + job.source_count++ * hlsl::kRowsPerEventSource;
                round.tables().set(row, round.list_events(emitters_[parent].pool,
                                                          effect_.emitters[parent], event, stage));
                round.tables().set(
                    row + hlsl::kRowsPerEventSource - 1,
                    hlsl::EventParent{.pool = emitters_[parent].row,
                                      .is_local = loaded_[parent].is_local() ? 1U : 0U});
            }
        }
        if (children > 0) {
            round.give_births(
                pool, job_for(pool, emitter, job),
                static_cast<std::uint32_t>(std::min<std::uint64_t>(children, pool.slots)), stage++,
                segment);
        }
    }
}

std::uint32_t Run::write_track(Tables& tables, Flicks from) const {
    if (!placement_.is_moving()) {
        return hlsl::kNoTrack;
    }
    return placement_.write_track(tables, {.from = seconds_from_flicks(from),
                                           .until = seconds_from_flicks(births_end()),
                                           .tick_end = seconds_from_flicks(tick_end_),
                                           .tick_rate = static_cast<double>(effect_.tick_rate)});
}

std::uint32_t Run::write_run(Tables& tables, Flicks time, std::uint32_t track) const {
    hlsl::RunState state = placement_.state();
    state.track = track;
    state.time = static_cast<float>(seconds_from_flicks(tick_end_));
    state.rewind = static_cast<float>(seconds_from_flicks(tick_end_ - time) * effect_.tick_rate);
    const std::uint32_t row = tables.add(state);
    tables.add_all<glm::vec4>(properties_);
    return row;
}

PoolInTables Run::write_pool(Tables& tables, std::size_t emitter, std::uint32_t run_row,
                             Flicks time) const {
    const LoadedEmitter& loaded = loaded_[emitter];
    const BirthSchedule& schedule = loaded.compiled->schedule;
    const EmitterState& state = emitters_[emitter];
    const Arena::Placed& placed = state.pool.placed();
    hlsl::PoolState pool{.place = placed.place,
                         .emitter_position = schedule.path.front().position,
                         .seed = state.seed,
                         .run = run_row};
    pool.place.program = loaded.program;
    if (schedule.path.size() > 1) {
        const double own_time = seconds_from_flicks(time) - schedule.timing.start();
        pool.emitter_position = leg_at(schedule, own_time).position_at(own_time);
        const bool has_family = !loaded.parents.empty() || !loaded.compiled->events.empty();
        if (loaded.is_local() && has_family && time == tick_end_) {
            pool.first_leg = tables.size();
            pool.leg_count = write_legs(tables, schedule, own_time, effect_.tick_rate);
        }
    }
    // What bounds the births of children depends on reports, so it must not choose how to draw.
    const PoolSize& size = loaded.compiled->size;
    const std::uint64_t expected = loaded.parents.empty()
                                       ? std::min<std::uint64_t>(state.recent.total(), size.most)
                                       : size.expected;
    return {&loaded, tables.add(pool), placed.segment, std::max(state.pool.slots(), 1U),
            static_cast<std::uint32_t>(expected)};
}

glm::vec3 Run::shown_velocity(std::size_t emitter) const {
    const BirthSchedule& schedule = effect_.emitters[emitter].schedule;
    const double own_time = seconds_from_flicks(simulated_) - schedule.timing.start();
    const glm::vec4 along(leg_at(schedule, own_time).velocity, 0.0F);
    const hlsl::Affine& turn = placement_.state().world_from_effect;
    return {glm::dot(turn.x, along), glm::dot(turn.y, along), glm::dot(turn.z, along)};
}

double Run::last_death(std::size_t emitter) const {
    return emitters_[emitter].last_birth + effect_.emitters[emitter].schedule.longest_life;
}

// The extra tick covers a lifetime that rounds up across the end of a tick.
bool Run::have_all_died(std::size_t emitter) const {
    return last_death(emitter) * effect_.tick_rate <= static_cast<double>(tick_ - 2);
}

bool Run::has_played_out() const {
    const bool births_are_over = stop_time_ && simulated_ >= *stop_time_;
    const double now = seconds_from_flicks(simulated_);
    for (std::size_t index = 0; index < emitters_.size(); ++index) {
        if (last_death(index) > now ||
            (!births_are_over && emitters_[index].cursor.has_births_left())) {
            return false;
        }
    }
    return true;
}

/// Rounded to a flick towards time 0. Whole seconds are split off against overflow.
Flicks Run::end_of_tick(std::int64_t tick) const {
    const std::int64_t rate = effect_.tick_rate;
    return tick / rate * kFlicksPerSecond + tick % rate * kFlicksPerSecond / rate;
}

}  // namespace bulti::effects
