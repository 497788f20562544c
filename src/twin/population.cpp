#include "twin/population.h"

#include "twin/collision.h"
#include "twin/geometry.h"
#include "twin/launch.h"
#include "twin/motion.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

bool flies_freely(const EffectDesc& effect, const EmitterDesc& emitter) {
    return emitter.forces.empty() && (!emitter.scene_forces || effect.forces.empty()) &&
           !emitter.collision && emitter.kill.empty() && !emitter.speed_limit && !emitter.trail &&
           !emitter.gravity.expression && !emitter.drag.expression &&
           !emitter.speed_scale.expression &&
           !(emitter.spin.expression && varies_in_life(*emitter.spin.expression));
}

}  // namespace

std::vector<Outlet> outlets_of(const EmitterDesc& emitter) {
    std::vector<Outlet> outlets;
    for (const Trigger trigger :
         {Trigger::Birth, Trigger::Death, Trigger::Collision, Trigger::Interval}) {
        for (const EventDesc& event : emitter.events(trigger)) {
            if (event.count > 0) {
                outlets.push_back({trigger, &event});
            }
        }
    }
    return outlets;
}

Population::Population(const Emitter& emitter, bool is_child)
    : emitter_(emitter),
      schedule_(emitter.effect, emitter.desc, is_child),
      outlets_(outlets_of(emitter.desc)) {
    const EmitterDesc& desc = emitter.desc;
    if (outlets_.empty() && flies_freely(emitter.effect, desc)) {
        const bool has_curve = desc.gravity.keys.size() > 1 || desc.drag.keys.size() > 1 ||
                               desc.speed_scale.keys.size() > 1;
        flight_ = has_curve ? Flight::Reversible : Flight::Coasting;
    }
}

void Population::take_tick(std::int64_t tick) {
    tick_end_ = emitter_.seconds(static_cast<double>(tick));
    const double own_time = tick_end_ - emitter_.desc.timing.start();
    emitter_.on_path = path_at(emitter_.desc, own_time).position;
    for (Outlet& outlet : outlets_) {
        outlet.causes.clear();
    }
    for (std::size_t index = 0; index < slots_.size(); ++index) {
        std::optional<Slot>& slot = slots_[index];
        if (slot && slot->particle.age < slot->particle.end_age) {
            step(index, *slot, 1);
        } else {
            slot.reset();
        }
    }
    for (const double time : schedule_.take_until(own_time)) {
        give_own_birth(time);
    }
}

void Population::give_children(const Outlet& outlet) {
    const bool along_normal = outlet.desc->along_normal && outlet.trigger == Trigger::Collision;
    for (const auto& [slot, cause] : outlet.causes) {
        for (std::uint32_t child = 0; child < outlet.desc->count; ++child) {
            give_child(*outlet.desc, along_normal, cause);
        }
    }
}

Particle Population::newborn(double age) const {
    return {.id = next_id_, .time = tick_end_ - emitter_.seconds(age)};
}

void Population::give_own_birth(double own_time) {
    const EmitterDesc& desc = emitter_.desc;
    const double tick_rate = emitter_.effect.tick_rate;
    const double age = std::max((tick_end_ - desc.timing.start() - own_time) * tick_rate, 0.0);
    Particle particle = newborn(age);
    if (emitter_.is_local()) {
        launch(emitter_, particle, glm::dmat3(1), glm::dvec3(0));
    } else {
        const PathPoint point = path_at(desc, own_time);
        const glm::dvec3 origin = point.position + emitter_.offset(particle);
        const glm::dvec3 velocity = point.velocity + offset_velocity(particle);
        const double share = emitter_.value(desc.inherit_velocity, particle, "inherit_velocity");
        launch(emitter_, particle, emitter_.stored_from_effect,
               emitter_.world_from_effect * glm::dvec4(origin, 1));
        particle.velocity += emitter_.stored_from_effect * velocity * share;
    }
    admit(particle, age);
}

void Population::give_child(const EventDesc& event, bool along_normal, const Cause& cause) {
    Particle particle = newborn(cause.ticks_left);
    particle.parent = cause.parent;
    particle.inherited = glm::mix(particle.inherited, cause.look,
                                  glm::bvec4(glm::bvec3(event.inherit_color), event.inherit_size));
    glm::dvec3 origin = cause.position;
    glm::dvec3 velocity = emitter_.stored_from_world * cause.velocity;
    if (emitter_.is_local()) {
        const PathPoint point = path_before(cause.ticks_left);
        origin = glm::dvec3(emitter_.effect_from_world * glm::dvec4(origin, 1)) - point.position -
                 emitter_.offset(particle);
        velocity -= point.velocity + offset_velocity(particle);
    }
    glm::dmat3 axes = emitter_.stored_from_effect;
    if (along_normal) {
        const glm::dvec3 up = unit_or(emitter_.stored_from_world * cause.normal, kUp);
        axes = glm::dmat3(side_of(up), up, glm::cross(side_of(up), up)) * glm::length(axes[1]);
    }
    launch(emitter_, particle, axes, origin);
    particle.velocity += velocity * double{event.inherit_velocity};
    admit(particle, cause.ticks_left);
}

// A birth takes the lowest free slot. One for which there is no room takes no id.
void Population::admit(const Particle& particle, double age) {
    const std::size_t index =
        std::ranges::find_if(slots_, [](const auto& slot) { return !slot; }) - slots_.begin();
    if (index >= emitter_.desc.capacity.value_or(UINT32_MAX)) {
        return;
    }
    slots_.resize(std::max(slots_.size(), index + 1));
    ++next_id_;
    record(Trigger::Birth, index, particle, age);
    step(index, slots_[index].emplace(Slot{particle, particle}), age);
}

void Population::step(std::size_t index, Slot& slot, double ticks) {
    Particle& particle = slot.particle;
    slot.last_position = particle.position;
    if (flight_ == Flight::Coasting) {
        particle = emitter_.aged(particle, ticks);
        return;
    }
    if (flight_ == Flight::Reversible) {
        particle = flown(emitter_, particle, ticks);
    } else {
        live(index, particle, ticks);
    }
    particle.position = emitter_.rounding.blurred(particle.position, kFloatError);
    particle.velocity = emitter_.rounding.blurred(particle.velocity, kFloatError);
}

// A particle that dies on the way stays where it died, though its age goes on.
void Population::live(std::size_t index, Particle& particle, double ticks) {
    const Particle start = particle;
    const double tick_end_age = start.age + ticks;
    const double lived = std::min(ticks, start.end_age - start.age);
    std::optional<Impact> impact;
    if (const std::optional<CollisionDesc>& collision = emitter_.desc.collision) {
        impact = move_and_collide(emitter_, *collision, particle, lived);
    } else {
        particle = flown(emitter_, particle, lived);
    }
    particle = emitter_.aged(particle, std::min(tick_end_age, particle.end_age) - particle.age);
    apply_kill_volumes(emitter_, start, particle);

    for (Outlet& outlet : outlets_) {
        if (outlet.trigger == Trigger::Interval) {
            record_intervals(outlet, index, start, particle, tick_end_age);
        }
    }
    if (impact && impact->particle.age <= particle.end_age) {
        record(Trigger::Collision, index, impact->particle, tick_end_age, impact->normal);
    }
    if (tick_end_age >= particle.end_age) {
        const bool is_contact = impact && emitter_.desc.collision && emitter_.desc.collision->kill;
        record(Trigger::Death, index, particle, tick_end_age,
               is_contact ? impact->normal : glm::dvec3(0));
    }
    particle.age = tick_end_age;
    particle.time = tick_end_;
}

glm::dvec3 Population::offset_velocity(const Particle& particle) const {
    const glm::dvec3 stride =
        emitter_.rounding.blurred(emitter_.offset(emitter_.aged(particle, 0.5)), kFloatError) -
        emitter_.offset(emitter_.aged(particle, -0.5));
    return stride / emitter_.seconds(1);
}

PathPoint Population::path_before(double ticks_left) const {
    const double slack = emitter_.seconds(1e-4);  // A moment this near a key is past it.
    const double time = tick_end_ - emitter_.seconds(ticks_left) - emitter_.desc.timing.start();
    PathPoint point = path_at(emitter_.desc, time + slack);
    point.position -= point.velocity * slack;
    return point;
}

// A contact stays on its surface.
Cause Population::carried(Cause cause, const glm::dvec3& stored_normal) const {
    if (emitter_.is_local()) {
        const PathPoint point = path_before(cause.ticks_left);
        const glm::dvec3 shift = point.position - emitter_.on_path;
        cause.position +=
            emitter_.world_from_stored * (shift - stored_normal * glm::dot(shift, stored_normal));
        cause.velocity += emitter_.world_from_stored * point.velocity;
    }
    return cause;
}

Cause Population::cause_of(const Particle& particle, double tick_end_age) const {
    const glm::dvec4 look(glm::dvec3(emitter_.color(particle)), emitter_.size(particle));
    const glm::dvec3 velocity = particle.velocity * emitter_.speed_scale(particle) +
                                (emitter_.is_local() ? offset_velocity(particle) : glm::dvec3(0));
    return {.parent = particle.id,
            .ticks_left = std::max(tick_end_age - particle.age, 0.0),
            .position = emitter_.in_world(particle),
            .velocity = emitter_.world_from_stored * velocity,
            .look = look * (1 + emitter_.rounding.lean() * kHalfError)};
}

void Population::record(Trigger trigger, std::size_t index, const Particle& particle,
                        double tick_end_age, const glm::dvec3& normal) {
    for (Outlet& outlet : outlets_) {
        if (outlet.trigger == trigger) {
            Cause cause = carried(cause_of(particle, tick_end_age), normal);
            cause.normal =
                emitter_.rounding.blurred(emitter_.world_from_stored * normal, kHalfError);
            outlet.causes.emplace(index, cause);
        }
    }
}

// Intervals after the first of a tick differ from it only in their place and their time.
void Population::record_intervals(Outlet& outlet, std::size_t index, const Particle& start,
                                  const Particle& end, double tick_end_age) const {
    const double interval = outlet.desc->interval * emitter_.effect.tick_rate;
    const auto passed = [&](double age) { return static_cast<int>(age / interval + 1e-4); };
    const int repeats = passed(end.age) - passed(start.age);
    for (int repeat = 0; repeat < repeats; ++repeat) {
        const double span = end.age - start.age;
        const double wait = (passed(start.age) + 1) * interval - start.age;
        Particle first = emitter_.aged(start, wait);
        first.position = glm::mix(start.position, end.position, wait / span);
        first.velocity = glm::mix(start.velocity, end.velocity, wait / span);
        glm::dvec3 stride = (end.position - start.position) * std::min(interval / span, 1.0);
        Cause cause = cause_of(first, tick_end_age);
        if (emitter_.is_local() && repeats > 1) {
            // The offset goes straight from the first repeat to the last.
            const double ticks = (repeats - 1) * interval;
            const glm::dvec3 way = emitter_.rounding.blurred(
                                       emitter_.offset(emitter_.aged(first, ticks)), kFloatError) -
                                   emitter_.offset(first);
            stride += way / (repeats - 1.0);
            cause.velocity += emitter_.world_from_stored *
                              (way / emitter_.seconds(ticks) - offset_velocity(first));
        }
        cause.position += emitter_.rounding.blurred(
            emitter_.world_from_stored * stride * static_cast<double>(repeat), kHalfError);
        cause.ticks_left = std::max(cause.ticks_left - repeat * interval, 0.0);
        outlet.causes.emplace(index, carried(cause));
    }
}

Particle Population::rewound(const Slot& slot, double ticks) const {
    const Particle& stored = slot.particle;
    if (flight_ == Flight::Coasting) {
        return flown(emitter_, slot.newborn, stored.age - ticks);
    }
    if (flight_ == Flight::Reversible) {
        return flown(emitter_, stored, -ticks);
    }
    const double start = std::max(stored.age - 1, 0.0);
    const double span = std::min(stored.age, stored.end_age) - start;
    Particle particle = emitter_.aged(stored, -ticks);
    particle.position = glm::mix(slot.last_position, stored.position,
                                 span > 0 ? saturated((particle.age - start) / span) : 1);
    return particle;
}

std::vector<effects::ParticleRecord> Population::show(double time) const {
    constexpr double kBirthSlack = 1e-4;
    const double rewind = std::max(tick_end_ - time, 0.0) * emitter_.effect.tick_rate;
    const PathPoint point = path_at(emitter_.desc, time - emitter_.desc.timing.start());
    Emitter shown = emitter_;
    shown.on_path = point.position;
    const glm::dvec3 carried = shown.is_local() ? point.velocity : glm::dvec3(0);

    std::vector<effects::ParticleRecord> records;
    for (const std::optional<Slot>& slot : slots_) {
        if (!slot || slot->particle.age + kBirthSlack < rewind) {
            continue;
        }
        const Particle particle = rewound(*slot, std::min(rewind, slot->particle.age));
        if (particle.age < particle.end_age) {
            records.push_back(
                {.id = particle.id,
                 .parent = particle.parent,
                 .age = static_cast<float>(shown.seconds(particle.age)),
                 .lifetime = static_cast<float>(shown.seconds(particle.lifetime)),
                 .position = shown.in_world(particle),
                 .velocity = shown.world_from_stored *
                             (particle.velocity * shown.speed_scale(particle) + carried),
                 .size = static_cast<float>(shown.size(particle) * shown.scale),
                 .color = shown.color(particle)});
        }
    }
    std::ranges::sort(records, {}, &effects::ParticleRecord::id);
    return records;
}

}  // namespace bulti::twin
