// Moves a particle by the exact solution of dv/dt = gravity - drag * v, so that neither the tick
// rate nor the size of a step changes where it goes.
#ifndef BULTI_EFFECTS_MOTION_HLSLI
#define BULTI_EFFECTS_MOTION_HLSLI

#include "effects/shaders/particle.hlsli"

// Going back in time multiplies rounding errors by exp(drag * seconds). This bounds the exponent.
static const float kMaxRewindExponent = 8;

// With x = drag * seconds: exp(-x), (1 - exp(-x)) / x, and (exp(-x) - 1 + x) / x^2.
float3 drag_factors(float x) {
    // The closed forms cancel near 0, where six terms of the series are exact in a float.
    const float fall =
        1.0 / 2 - x * (1.0 / 6 - x * (1.0 / 24 - x * (1.0 / 120 - x * (1.0 / 720 - x / 5040))));
    const float coast = 1 - x * fall;
    float3 factors = float3(1 - x * coast, coast, fall);
    [branch] if (abs(x) > 0.25) {
        factors.x = exp(-x);
        factors.y = (1 - factors.x) / x;
        factors.z = (1 - factors.y) / x;
    }
    return factors;
}

// `ticks` may be a fraction, and negative.
void advance(inout Particle particle, float ticks) {
    const float seconds = max(ticks / emitter_tick_rate(), -kMaxRewindExponent / max(emitter_drag(), 1e-9));
    const float3 factors = drag_factors(emitter_drag() * seconds);
    const float3 pull = emitter_gravity() * seconds;
    const float middle = (particle.age + 0.5 * ticks) / lifetime_in_ticks(particle);
    const float travel = seconds * emitter_speed_scale(particle, middle);
    particle.position += travel * (particle.velocity * factors.y + pull * factors.z);
    particle.velocity = particle.velocity * factors.x + pull * factors.y;
    particle.age += ticks;
}

#endif
