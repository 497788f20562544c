// Reads a pool's particles as they are at the moment being shown, which lies between two ticks.
#ifndef BULTI_EFFECTS_SHOWN_HLSLI
#define BULTI_EFFECTS_SHOWN_HLSLI

#include "effects/simulate/motion.hlsli"

// In ticks. Rounding must not hide a particle at the very moment of its birth.
static const float kBirthSlack = 1e-4;

// In world space.
struct Shown {
    Particle particle;
    uint slot;
    bool alive;
    float3 position;
    float3 velocity;
    float3 stored_velocity;  // As in its slot: that of its birth, if it coasts.
    float size;
    float4 color;
};

// Between the two positions that the particle stores.
Particle interpolated(Particle particle, float ticks) {
    const float start = max(particle.age - 1, 0);
    const float span = min(particle.age, particle.end_age) - start;
    particle = aged(particle, -ticks);
    const float undone = span > 0 ? saturate(1 - (particle.age - start) / span) : 0;
    particle.position += (particle.last_position - particle.position) * undone;
    return particle;
}

// In closed form: back from the end of the tick or, if it coasts, on from its birth. The motion of
// such an emitter has no forces and no expressions.
Particle extrapolated(Particle particle, float ticks) {
    const bool coasts = !HAS(kProgramSteps);
    const float span = coasts ? min(particle.age - ticks, particle.end_age) : -ticks;
    Particle moved = particle;
    moved.age = coasts ? 0 : particle.age;
    load_constants(kMotionModule, kMotionRows);
    RUN_MODULE(Motion, kMotionModule, aged(moved, 0.5 * span), false);
    integrate(moved, motion_from_registers(), span);
    particle.position = moved.position;
    particle.velocity = moved.velocity;
    return aged(particle, -ticks);
}

// complete_shown() gives its position, velocity, size and colour.
Shown rewind_slot(uint slot) {
    const Particle stored = load_particle(slot, 0);
    const float ticks = min(pool.rewind, stored.age);
    Shown shown = (Shown)0;
    shown.slot = slot;
    shown.stored_velocity = stored.velocity;
    BY_PROGRAM if (HAS(kProgramStoresLastStep)) {
        shown.particle = interpolated(stored, ticks);
    } else {
        shown.particle = extrapolated(stored, ticks);
    }
    shown.alive = shown.particle.age < shown.particle.end_age && stored.age + kBirthSlack >= pool.rewind;
    return shown;
}

// After a module that has a colour and a size.
void complete_shown(inout Shown shown) {
    shown.position = position_in_world(shown.particle);
    shown.velocity = vector_in_world(shown.particle.velocity) * registers[kSpeedScale];
    shown.size = size_of(shown.particle) * pool.scale;
    shown.color = color_of(shown.particle);
}

// Leaves the values of the Look module in the registers.
Shown show_slot(uint slot) {
    Shown shown = rewind_slot(slot);
    EVALUATE(Look, shown.particle);
    complete_shown(shown);
    return shown;
}

#endif
