// Where an instance and its emitters are at a moment within the tick, and how they move. A moment
// is given as the ticks from it to the end of the tick.
#include "effects/simulate/program_rows.hlsli"

// Velocities are in metres a second.
struct MovingPoint {
    float3 position;
    float3 velocity;
};

struct Carriage {
    Affine world_from_effect;
    Affine velocity_from_effect;  // Takes a point of the effect to its velocity in the world.
};

Affine add_scaled(Affine base, Affine added, float amount) {
    const Affine sum = {base.x + added.x * amount, base.y + added.y * amount, base.z + added.z * amount};
    return sum;
}

// Before its track starts, an instance is where the track starts.
Carriage carriage_at(float ticks_left) {
    Carriage carriage = (Carriage)0;
    carriage.world_from_effect = pool.world_from_effect;
    [branch] if (pool.track != kNoTrack) {
        const float4 words = asfloat(tables[pool.track]);
        const Track track = {words.x, words.y, words.z, 0};
        const float along = clamp((track.ticks_left - ticks_left) * track.pieces_per_tick, 0, track.last_piece + 1);
        const float number = min(floor(along), track.last_piece);
        const uint row = pool.track + 1 + uint(number) * kRowsPerTrackPiece;
        const Affine slope = affine_in_tables(row + 3);
        const Affine bend = affine_in_tables(row + 6);
        const float u = along - number;
        carriage.world_from_effect = add_scaled(affine_in_tables(row), add_scaled(slope, bend, u), u);
        carriage.velocity_from_effect = add_scaled((Affine)0, add_scaled(slope, bend, 2 * u), track.pieces_per_tick * tick_rate());
    }
    return carriage;
}

// All 0 for an instance that has no volume.
Affine effect_from_world_of(Carriage carriage) {
    const Affine rows = carriage.world_from_effect;
    const float3 across = cross(rows.y.xyz, rows.z.xyz);
    const float volume = dot(rows.x.xyz, across);
    const float share = abs(volume) > 1e-37 ? 1 / volume : 0;
    const float3 x = across * share;
    const float3 y = cross(rows.z.xyz, rows.x.xyz) * share;
    const float3 z = cross(rows.x.xyz, rows.y.xyz) * share;
    return make_affine(x, y, z, -(x * rows.x.w + y * rows.y.w + z * rows.z.w));
}

MovingPoint into_world(Carriage carriage, MovingPoint in_effect) {
    const MovingPoint in_world = {
        transform_point(carriage.world_from_effect, in_effect.position),
        transform_vector(carriage.world_from_effect, in_effect.velocity) + transform_point(carriage.velocity_from_effect, in_effect.position)};
    return in_world;
}

// Where the emitter of a PoolState is on its path, from where it is at the end of the tick.
MovingPoint path_shift_at(uint pool_row, float ticks_left) {
    // Rounding must not put an event that falls on a key before it.
    const float slack = 1e-4;
    const uint2 legs = tables[pool_row + 3].yz;
    MovingPoint shift = (MovingPoint)0;
    [branch] if (legs.y != 0) {
        uint low = 0;
        uint high = legs.y - 1;
        [loop] while (low < high) {
            const uint middle = (low + high + 1) / 2;
            const bool has_begun = asfloat(tables[legs.x + middle * kRowsPerPathLeg].w) + slack >= ticks_left;
            low = has_begun ? middle : low;
            high = has_begun ? high : middle - 1;
        }
        const float4 start = asfloat(tables[legs.x + low * kRowsPerPathLeg]);
        const float4 stride = asfloat(tables[legs.x + low * kRowsPerPathLeg + 1]);
        const PathLeg leg = {start.xyz, start.w, stride.xyz, stride.w};
        shift.position = leg.start - asfloat(tables[pool_row + 2].xyz) + leg.step * clamp(leg.ticks_left - ticks_left, 0, leg.ticks);
        shift.velocity = leg.step * tick_rate();
    }
    return shift;
}
