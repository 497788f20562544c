// Moves a particle by the exact solution of dv/dt = acceleration - drag * v, with both taken at the
// middle of the step. Under plain gravity and drag the tick rate then changes nothing; under forces
// that vary it is the leapfrog method, which keeps orbits closed.
#ifndef BULTI_EFFECTS_MOTION_HLSLI
#define BULTI_EFFECTS_MOTION_HLSLI

#include "effects/simulate/program.hlsli"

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

float3 no_longer_than(float3 value, float limit) {
    return value * min(max(limit, 0) / max(length(value), 1e-20), 1);
}

// dv/dt = acceleration - drag * v
struct Push {
    float3 acceleration;  // As stored.
    float drag;
};

// The values of the Motion module.
struct Motion {
    Push push;
    float speed_scale;
    float speed_limit;
};

Motion motion_from_registers() {
    const Push push = {register3(kMotionGravity), registers[kMotionDrag]};
    const Motion motion = {push, registers[kSpeedScale], registers[kMotionSpeedLimit]};
    return motion;
}

// `ticks` may be a fraction, and negative.
void integrate(inout Particle particle, Motion motion, float ticks) {
    const float drag = max(motion.push.drag, 0);
    const float seconds = max(ticks / tick_rate(), -kMaxRewindExponent / max(drag, 1e-9));
    const float3 factors = drag_factors(drag * seconds);
    const float3 gain = motion.push.acceleration * seconds;
    float3 mean_velocity = particle.velocity * factors.y + gain * factors.z;
    particle.velocity = particle.velocity * factors.x + gain * factors.y;
    if (HAS(kProgramLimitsSpeed)) {
        const float limit = motion.speed_limit * (HAS(kProgramLocalSpace) ? 1 : pool.scale);
        mean_velocity = no_longer_than(mean_velocity, limit);
        particle.velocity = no_longer_than(particle.velocity, limit);
    }
    particle.position += mean_velocity * (seconds * motion.speed_scale);
    particle = aged(particle, ticks);
}

#endif
