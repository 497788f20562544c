// Forces, in the effect's space, and the free step that a particle takes under them.
#include "effects/simulate/motion.hlsli"

// Vector fields, and the samples of colliders.
StructuredBuffer<uint> assets : READS(T_ASSETS);

// A force's module, evaluated. The table in compile/motion_modules.cpp names each force's values.
struct Force {
    uint module;
    uint type;
    float strength;
    float3 first;
    float3 second;
    float number;
    float range;
};

float3 away_from(float3 offset) {
    return direction_or(offset, float3(0, 0, 0));
}

float3 round_axis(float3 offset, float3 axis) {
    return away_from(cross(axis, offset));
}

float fade_of(Force force, float3 offset) {
    return (force.type & kForceHasRange) != 0 ? saturate(1 - length(offset) / max(force.range, 1e-9)) : 1;
}

float3 attract(Force force, float3 position) {
    const float3 offset = position - force.first;
    return -force.strength * away_from(offset) * fade_of(force, offset);
}

float3 swirl(Force force, float3 position) {
    const float3 offset = position - force.first;
    const float3 unit = away_from(force.second);
    const float3 arm = offset - unit * dot(offset, unit);
    return (force.strength * round_axis(arm, force.second) - force.number * away_from(arm)) * fade_of(force, arm);
}

float3 curl(Force force, float3 position, float time) {
    const float3 at = (position - force.first * time) * force.number;
    float3 sum = 0;
    float weight = 1;
    for (uint octave = 0; octave < force.type >> kForceOctavesShift; ++octave) {
        sum += weight * curl_and_noise(at / weight).xyz;
        weight *= 0.5;
    }
    return force.strength * sum;
}

// A field's samples are four halves each, at the centres of its cells, and are blended linearly.
float3 follow_field(Force force, float3 position) {
    const uint4 field = program_row(force.module + kForceFieldRow);
    const float3 within = (position - force.first) / force.second;
    const float3 last = field.xyz - 1;
    const float3 at = clamp((within + 0.5) * field.xyz - 0.5, 0, last);
    float3 sum = 0;
    CORNER_LOOP for (uint index = 0; index < 8; ++index) {
        const float3 corner = float3(index % 2, index / 2 % 2, index / 4);
        const uint3 cell = uint3(min(floor(at) + corner, last));
        const float3 part = lerp(1 - frac(at), frac(at), corner);
        const uint word = field.w + 2 * ((cell.z * field.y + cell.y) * field.x + cell.x);
        sum += unpack_halves(uint2(assets[word], assets[word + 1])).xyz * (part.x * part.y * part.z);
    }
    return all(abs(within) <= 0.5) ? force.strength * sum : float3(0, 0, 0);
}

void add_force(inout Push push, uint module, Particle particle) {
    EVALUATE_AT(Force, module, particle);
    const Force force = {module, module_type, registers[kForceStrength], register3(kForceFirstVector),
                         register3(kForceSecondVector), registers[kForceNumber], registers[kForceRange]};
    const float3 position = position_in_effect(particle);
    const uint type = force.type & 0xFF;
    BY_PROGRAM if (type == kForceAttractor) {
        push.acceleration += attract(force, position);
    } else if (type == kForceVortex) {
        push.acceleration += swirl(force, position);
    } else if (type == kForceWind) {
        push.acceleration += force.strength * force.first;
        push.drag += force.strength;
    } else if (type == kForceRadial) {
        push.acceleration += force.strength * away_from(position - particle.origin);
    } else if (type == kForceTangential) {
        push.acceleration += force.strength * round_axis(position - particle.origin, force.second);
    } else if (type == kForceCurl) {
        push.acceleration += curl(force, position, particle.time);
    } else if (type == kForceField) {
        push.acceleration += follow_field(force, position);
    }
}

// Far from the origin a slow step is less than a float can add, or always rounds one way. There the
// rounding is dithered by age, in the golden-ratio sequence, so that the steps add up as they should.
float3 moved_by(float3 position, float3 travel, float age) {
    const float3 spacing = asfloat(asuint(position) & 0x7F800000) / 8388608.0;
    const float dither = 0.999 * (float(uint(age) * 0x9E3779B9U >> 8) / 16777216.0 - 0.5);
    precise const float3 dithered = travel + (abs(travel) < 1024 * spacing && travel != 0 ? dither * spacing : float3(0, 0, 0));
    precise const float3 moved = position + dithered;
    return moved;
}

static float spin_in_step;  // Degrees a second, in the middle of the last step taken.

// `start_speed_scale` is the particle's as it sets off.
void advance(inout Particle particle, float ticks, float start_speed_scale) {
    Particle middle = aged(particle, 0.5 * ticks);
    middle.position += particle.velocity * (0.5 * (ticks / tick_rate()) * start_speed_scale);
    EVALUATE(Motion, middle);
    Motion motion = motion_from_registers();
    spin_in_step = registers[kMotionSpin];
    BY_PROGRAM if (HAS(kProgramHasForces)) {
        Push push = (Push)0;
        MODULE_LOOP for (uint index = 0; index < header.forces.y; ++index) {
            add_force(push, header.forces.x + index * kRowsPerForceModule, middle);
        }
        motion.push.acceleration += stored_from_effect(push.acceleration);
        motion.push.drag += push.drag;
    }
    const float3 start = particle.position;
    particle.position = 0;
    integrate(particle, motion, ticks);
    particle.position = moved_by(start, particle.position, middle.age);
}
