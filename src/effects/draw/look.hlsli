// What the particle in a slot looks like, by its emitter's program.
#ifndef BULTI_EFFECTS_LOOK_HLSLI
#define BULTI_EFFECTS_LOOK_HLSLI

#include "effects/simulate/shown.hlsli"
#include "effects/draw/record.hlsli"

GatherJob gather_job_at(uint row) {
    const uint4 fields = tables[row];
    const GatherJob job = {WORDS_OF(fields)};
    return job;
}

// Each of these takes the registers that show_slot() has left.

float rotation_of(Shown shown) {
    float turned = registers[kLookSpin] * shown.particle.age / tick_rate();
    BY_PROGRAM if (HAS(kProgramStoresTurn)) {
        const float3 stored = asfloat(rows[attribute_row(kAttributeTurn, shown.slot, 1)].xyz);
        turned = stored.x - stored.y * (stored.z - shown.particle.age) / tick_rate();
    }
    return radians(registers[kLookRotation] + turned);
}

// Its velocity or, at rest, one too slow to stretch it that points the way that it last went.
float3 heading_of(Shown shown) {
    float3 last = shown.stored_velocity;
    BY_PROGRAM if (HAS(kProgramStoresHeading)) {
        last = asfloat(rows[attribute_row(kAttributeHeading, shown.slot, 1)].xyz);
    }
    const bool rests = length(shown.velocity) <= kSpeedAtRest && length(last) > kSpeedAtRest;
    return rests ? normalize(vector_in_world(last)) * (0.001 * kSpeedAtRest) : shown.velocity;
}

float3 axis_in_world() {
    return transform_vector(pool.world_from_effect, register3(kLookAxis));
}

float frame_of(Particle particle) {
    const float count = number_row(kLookRow).z;
    const float given = registers[kLookFrame];
    float frame = 0;
    BY_PROGRAM if (header.frame_source == kFrameByLife) {
        frame = clamp(life_of(particle) * count, 0, count - 1);
    } else if (header.frame_source == kFrameByValue) {
        frame = clamp(remainder_of(given, count), 0, count - 1e-3);
    } else if (header.frame_source == kFrameRipples) {
        frame = 1.5 * particle.age / tick_rate() + 64 * random(particle, kRandomTumble);
    }
    return frame;
}

SpriteRecord sprite_record_of(Shown shown, uint material) {
    SpriteRecord sprite;
    sprite.position = shown.position;
    sprite.direction = header.align == kAlignAxis ? axis_in_world() : heading_of(shown);
    sprite.size = shown.size * float2(1, registers[kLookAspect]);
    sprite.rotation = rotation_of(shown);
    sprite.stretch = registers[kLookStretch];
    sprite.color = premultiplied(header.blend, shown.color);
    sprite.frame = frame_of(shown.particle);
    sprite.material = material;
    sprite.visible = shown.alive && shown.size > 0 && any(sprite.color > 0);
    return sprite;
}

#endif
