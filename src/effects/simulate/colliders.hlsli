// Sweeps a moving ball against solid shapes, so that nothing is too thin or too fast to hit.
//
// A ball whose centre starts inside a shape passes out of it freely. One that only overlaps the
// surface is in contact, and can go no further in.
#include "effects/simulate/pool.hlsli"

static const float kNoHit = 2;
// A hit leaves the ball this far off the surface, clear of rounding errors.
static const float kSkin = 1e-4;
// A centre this far inside still counts as being on the surface.
static const float kContactDepth = 2e-3;

struct Sweep {
    float3 from;
    float3 travel;
    float radius;
    float seconds;
};

struct Hit {
    float part;  // Of the travel; kNoHit for none.
    float3 position;
    float3 normal;
    float3 surface_velocity;
};

Collider make_collider(uint4 place, uint4 size, uint4 x, uint4 y, uint4 z) {
    const Collider collider = {asfloat(place.xyz), place.w, asfloat(size.xyz), asfloat(size.w), asfloat(x), asfloat(y), asfloat(z)};
    return collider;
}

Hit no_hit() {
    Hit hit = (Hit)0;
    hit.part = kNoHit;
    return hit;
}

void keep_earlier(inout Hit hit, Hit other) {
    if (other.part < hit.part) {
        hit = other;
    }
}

float3 into_collider(Collider collider, float3 value) {
    return float3(dot(collider.x.xyz, value), dot(collider.y.xyz, value), dot(collider.z.xyz, value));
}

float3 out_of_collider(Collider collider, float3 value) {
    return collider.x.xyz * value.x + collider.y.xyz * value.y + collider.z.xyz * value.z;
}

// The outward normal in xyz and the signed distance in w, for a point in the collider's own frame.
// A box grows with square corners, so its distance is that to the plane of the nearest face.
float4 probe_collider(Collider collider, float3 position) {
    if (collider.shape == kShapeCapsule) {
        const float along = clamp(position.y, -collider.half_size.y, collider.half_size.y);
        const float3 offset = position - float3(0, along, 0);
        return float4(direction_or(offset, float3(0, 1, 0)), length(offset) - collider.radius);
    }
    if (collider.shape == kShapeBox) {
        const float3 beyond = abs(position) - collider.half_size;
        const float furthest = max(beyond.x, max(beyond.y, beyond.z));
        const float3 face = beyond.y == furthest   ? float3(0, 1, 0)
                            : beyond.x == furthest ? float3(1, 0, 0)
                                                   : float3(0, 0, 1);
        return float4(face * (step(0, position) * 2 - 1), furthest);
    }
    return float4(0, 1, 0, position.y);
}

// When a point that starts outside reaches a round surface about the origin, or kNoHit.
float enter_round(float3 from, float3 travel, float radius) {
    const float speed_squared = max(dot(travel, travel), 1e-30);
    const float nearest = -dot(from, travel) / speed_squared;
    const float3 closest = from + travel * nearest;
    const float inside = radius * radius - dot(closest, closest);
    return nearest > 0 && inside >= 0 ? max(nearest - sqrt(inside / speed_squared), 0) : kNoHit;
}

float enter_capsule(float3 from, float3 travel, float radius, float half_height) {
    const float3 across = float3(1, 0, 1);
    const float side = enter_round(from * across, travel * across, radius);
    const float3 cap = float3(0, half_height, 0);
    const float caps = min(enter_round(from - cap, travel, radius), enter_round(from + cap, travel, radius));
    return abs(from.y + travel.y * side) <= half_height ? min(side, caps) : caps;
}

float enter_box(float3 from, float3 travel, float3 half_size) {
    const float3 heading = step(0, travel) * 2 - 1;
    const float3 speed = max(abs(travel), 1e-20);
    const float3 entries = (-half_size - from * heading) / speed;
    const float3 exits = (half_size - from * heading) / speed;
    const float entry = max(entries.x, max(entries.y, entries.z));
    return entry >= 0 && entry < min(exits.x, min(exits.y, exits.z)) ? entry : kNoHit;
}

// `touch` is the probe at the place of the hit, in the collider's frame.
Hit hit_at(Collider collider, Sweep sweep, float part, float4 touch) {
    Hit hit = no_hit();
    hit.part = part <= 1 ? part : kNoHit;
    hit.normal = out_of_collider(collider, touch.xyz);
    const float lift = clamp(sweep.radius + kSkin - touch.w, 0, kContactDepth);
    hit.position = sweep.from + sweep.travel * part + hit.normal * lift;
    return hit;
}

Hit sweep_collider(Collider collider, Sweep sweep) {
    const float3 from = into_collider(collider, sweep.from - collider.position);
    const float3 travel = into_collider(collider, sweep.travel);
    const float4 start = probe_collider(collider, from);
    float part = kNoHit;
    if (start.w <= sweep.radius) {
        part = start.w > -kContactDepth && dot(start.xyz, travel) < 0 ? 0 : kNoHit;
    } else if (collider.shape == kShapeCapsule) {
        part = enter_capsule(from, travel, collider.radius + sweep.radius, collider.half_size.y);
    } else if (collider.shape == kShapeBox) {
        part = enter_box(from, travel, collider.half_size + sweep.radius);
    } else if (travel.y < 0) {
        part = (sweep.radius - from.y) / travel.y;
    }
    return hit_at(collider, sweep, part, probe_collider(collider, from + travel * min(part, 1)));
}

// A collider that has moved by `shift` during the sweep is met where it ends up, by a ball that
// starts that much further on.
Sweep relative_to(Sweep sweep, float3 shift) {
    sweep.from += shift;
    sweep.travel -= shift;
    return sweep;
}

// From a relative sweep: back to where the collider was at the moment of the hit.
Hit moving_at(Hit hit, Sweep sweep, float3 shift) {
    hit.position -= shift * saturate(1 - hit.part);
    hit.surface_velocity = shift / max(sweep.seconds, 1e-9);
    return hit;
}

// How much of the travel is over when a point is first inside the collider, or kNoHit.
float enter_volume(Collider collider, Sweep sweep) {
    const bool inside = probe_collider(collider, into_collider(collider, sweep.from - collider.position)).w < 0;
    return inside ? 0 : sweep_collider(collider, sweep).part;
}

// Likewise for being outside it. Every shape is convex, so this is the entry of the way back.
float leave_volume(Collider collider, Sweep sweep) {
    Sweep back = sweep;
    back.from += sweep.travel;
    back.travel = -sweep.travel;
    const bool outside = probe_collider(collider, into_collider(collider, back.from - collider.position)).w > 0;
    return outside ? saturate(1 - sweep_collider(collider, back).part) : kNoHit;
}
