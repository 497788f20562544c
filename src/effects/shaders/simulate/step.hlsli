// Takes a live particle to the end of the tick, with all that happens on the way, and stores it.
#define WRITES_STREAMS
#include "effects/shaders/simulate/collision.hlsli"
#include "effects/shaders/simulate/events.hlsli"
#include "effects/shaders/simulate/simulation.hlsli"
#include "effects/shaders/streams.hlsli"

// Stops the particle where it first meets a kill volume on its way from `start`.
void apply_kill_volumes(Particle start, inout Particle particle) {
    const float3 travel = particle.position - start.position;
    const float ticks = particle.age - start.age;
    const float part = emitter_kill(start, particle, sweep_in_effect(start, travel, ticks, 0));
    if (part <= 1) {
        particle.position = start.position + travel * part;
        particle = aged(particle, ticks * (part - 1));
        particle.end_age = particle.age;
    }
}

// A particle that dies on the way stays where it died, though its age goes on.
void live_eventfully(inout Particle particle, uint slot, float ticks) {
    const Particle start = particle;
    const float tick_end_age = start.age + ticks;
    const float lived = min(ticks, particle.end_age - particle.age);
    Impact impact = (Impact)0;
    if (kCollides) {
        impact = move_and_collide(particle, lived);
    } else {
        advance(particle, lived);
    }
    particle = aged(particle, min(tick_end_age, particle.end_age) - particle.age);
    if (kHasKillVolumes) {
        apply_kill_volumes(start, particle);
    }
    particle.age = min(tick_end_age, particle.end_age);

    record_intervals(slot, start, particle, tick_end_age);
    if (impact.happened && impact.particle.age <= particle.end_age) {
        record_trigger(kTriggerCollision, slot, impact.particle, tick_end_age, impact.normal);
    }
    if (tick_end_age >= particle.end_age) {
        record_trigger(kTriggerDeath, slot, particle, tick_end_age, float3(0, 0, 0));
    }
    particle.age = tick_end_age;
    particle.last_position = start.position;
}

void store_trail_point(uint slot, Particle particle) {
    const uint index = trail_index(slot, trail_point_by(particle.age));
    trail_points[index].position = particle.position;
    trail_points[index].age = min(particle.age, particle.end_age);
}

void store_motion(uint index, Particle particle) {
    positions[index] = pack_vector(particle.position);
    velocities[index] = pack_vector(particle.velocity);
}

void step_and_store(Particle particle, uint slot, float ticks) {
    const uint index = stream_index(this_run, slot);
    const float start_age = particle.age;
    if (kHasLastStep) {
        live_eventfully(particle, slot, ticks);
        last_steps[index].position = particle.last_position;
        last_steps[index].end_age = particle.end_age;
    } else if (kCoasts) {
        particle = aged(particle, ticks);
    } else {
        advance(particle, ticks);
    }
    if (!kCoasts) {
        store_motion(index, particle);
    }
    ages[index].age = particle.age;
    if (kTrailSegments != 0 && trail_point_by(particle.age) != trail_point_by(start_age)) {
        store_trail_point(slot, particle);
    }
    [branch] if (particle.age >= particle.end_age) {
        count_death();
    }
}
