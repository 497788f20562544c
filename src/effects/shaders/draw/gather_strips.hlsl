// Feeds the sort with the pieces of trails and ribbons. Neighbouring pieces work out the edge that
// they share from the same three points, so a bend leaves no hole and no overlap.
#define WRITES_PARTS
#include "effects/shaders/draw/gather.hlsli"
#include "effects/shaders/draw/sorted_sprite.hlsli"

static const uint kStripBlend = kBlend == kBlendOpaque ? kBlendAlpha : kBlend;

// A point on a strip, in view space.
struct Knot {
    bool present;
    float3 position;
    float width;
    float4 color;
    float u;
};

Edge edge_at(Knot newer, Knot knot, Knot older) {
    const float3 none = 0;
    const float3 ahead = newer.present ? direction_or(newer.position - knot.position, none) : none;
    const float3 behind = older.present ? direction_or(knot.position - older.position, none) : none;
    const float3 side = direction_or(cross(towards_camera(knot.position), ahead + behind), none);
    const Edge edge = {knot.position, side * (0.5 * knot.width), blend_color(kStripBlend, knot.color, knot.position), knot.u};
    return edge;
}

// The piece from `head` back to `tail`.
void gather_piece(uint index, Knot before, Knot head, Knot tail, Knot after) {
    const Edge right = edge_at(before, head, tail);
    const Edge left = edge_at(head, tail, after);
    uint key = kSortSkipKey;
    if (head.present && tail.present && any(left.color + right.color > 0)) {
        store_strip(index, left, right, gather_into.material);
        key = depth_key(0.5 * (left.center.z + right.center.z));
    }
    items[index] = uint2(key, index);
}

// The trail's knot for its particle's state `past`.
Knot trail_knot(Shown head, Particle past, float oldest_age) {
    Particle along = head.particle;
    const float part = (head.particle.age - past.age) / max(head.particle.age - oldest_age, 1e-6);
    along.age = part * along.lifetime;  // So that curves over life run along the trail.
    Knot knot;
    knot.present = true;
    knot.position = point_in_view(position_in_world(past));
    knot.width = head.size * emitter_trail_width(along);
    knot.color = head.color * max(emitter_trail_color(along), 0);
    knot.u = 1 - part;
    return knot;
}

// Moves `past` back to the trail's point `number`, or as far towards it as the trail reaches.
Knot walk_back(Shown head, inout Particle past, uint slot, int number, float oldest_age) {
    const bool present = head.alive && number >= 0 && past.age > oldest_age;
    const PositionAndAge stored = trail_points[trail_index(slot, max(number, 0))];
    const float part = saturate((past.age - oldest_age) / max(past.age - stored.age, 1e-6));
    past.position = lerp(past.position, stored.position, part);
    past.age = max(stored.age, oldest_age);
    Knot knot = trail_knot(head, past, oldest_age);
    knot.present = present;
    return knot;
}

void gather_trail(uint slot, uint first) {
    const Shown shown = show_slot(slot);
    Particle past = shown.particle;
    const float oldest_age = max(past.age - emitter_trail_length(), 0);
    // A point is up to a tick older than its number says. One at the head, or past it, is left out.
    int number = shown.alive ? trail_point_by(past.age) : 0;
    if (number > 0 && trail_points[trail_index(slot, number)].age > past.age - 0.01) {
        --number;
    }
    Knot before = (Knot)0;
    Knot head = trail_knot(shown, past, oldest_age);
    Knot tail = walk_back(shown, past, slot, number, oldest_age);
    [loop] for (uint piece = 0; piece < kStripPieces; ++piece) {
        const Knot after = walk_back(shown, past, slot, number - int(piece) - 1, oldest_age);
        gather_piece(first + piece, before, head, tail, after);
        before = head;
        head = tail;
        tail = after;
    }
}

Knot ribbon_knot(uint id, uint end) {
    const uint slot = min(ribbon_slots[ribbon_index(id)], end - 1);
    const Shown shown = show_slot(slot);
    Knot knot;
    knot.present = shown.alive && shown.particle.id == id;
    knot.position = point_in_view(shown.position);
    knot.width = shown.size;
    knot.color = shown.color;
    knot.u = 1 - saturate(life_of(shown.particle));
    return knot;
}

// The piece from this slot's particle back to the one born before it.
void gather_ribbon(uint slot, uint index, uint end) {
    const uint id = ages[stream_index(this_run, slot)].id;
    Knot knots[4];
    [loop] for (uint back = 0; back < 4; ++back) {
        knots[back] = ribbon_knot(id + 1 - back, end);
    }
    // A free slot still has its last id, which a restarted run may have given to another.
    knots[1].present = knots[1].present && ribbon_slots[ribbon_index(id)] == slot;
    gather_piece(index, knots[0], knots[1], knots[2], knots[3]);
}

[numthreads(kGroupSize, 1, 1)]
void gather_strips(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const uint start = begin_gather(group, thread, kStripPieces);
    const uint end = end_of_row(group.y);
    const uint2 slots = slots_of(group, thread, end);
    [loop] for (uint slot = slots.x; slot < slots.y; slot += kSlotStep) {
        if (kRibbon) {
            gather_ribbon(slot, start + slot, end);
        } else {
            gather_trail(slot, start + slot * kStripPieces);
        }
    }
}
