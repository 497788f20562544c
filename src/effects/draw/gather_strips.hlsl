// Writes a draw record for each knot of trails and ribbons. As in gather.hlsl, the subject is a
// GatherJob and the detail is a material.
#define WRITES_RECORDS
#include "effects/draw/look.hlsli"

// A knot, before its neighbours are known.
struct Node {
    bool present;
    float3 position;
    float width;
    float4 color;
    float u;
};

void store_knot(uint index, uint material, Node newer, Node node, Node older, uint newer_record, uint older_record) {
    const float3 none = 0;
    const float3 ahead = newer.present ? direction_or(newer.position - node.position, none) : none;
    const float3 behind = older.present ? direction_or(node.position - older.position, none) : none;
    const float4 color = premultiplied(header.blend == kBlendOpaque ? kBlendAlpha : header.blend, node.color);
    const Knot knot = {node.position, ahead + behind, node.width, color, node.u, older.present ? older_record : kEmptyRecord,
                       newer.present ? newer_record : kEmptyRecord, float2(0, 0)};
    store_record(index, pack_knot(knot, node.present ? material : kEmptyRecord));
}

// The trail's node for its particle's state `past`.
Node trail_node(Shown head, Particle past, float oldest_age) {
    Particle along = head.particle;
    const float part = (head.particle.age - past.age) / max(head.particle.age - oldest_age, 1e-6);
    along.age = part * along.lifetime;  // So that curves over life run along the trail.
    EVALUATE(Trail, along);
    const Node node = {true, position_in_world(past), head.size * registers[kSize], head.color * max(register4(kColor), 0), 1 - part};
    return node;
}

// A trail's first piece runs from its particle to the newest point. It has a knot more than pieces.
void gather_trail(Shown head, uint slot, uint first, uint material) {
    const uint knots = header.trail_segments + kSpareTrailPoints;
    Particle past = head.particle;
    const float oldest_age = max(past.age - number_row(kLookRow).y, 0);
    // A point is up to a tick older than its number says. One at the head, or past it, is left out.
    int number = head.alive ? trail_point_by(past.age) : 0;
    if (number > 0 && asfloat(rows[trail_row(slot, number)].w) > past.age - 0.01) {
        --number;
    }
    Node newer = (Node)0;
    Node node = (Node)0;
    [loop] for (uint turn = 0; turn <= knots; ++turn) {
        bool present = head.alive;
        [branch] if (turn > 0) {
            // Back to the trail's next point, or as far towards it as the trail reaches.
            present = present && number >= 0 && past.age > oldest_age;
            const float4 stored = asfloat(rows[trail_row(slot, max(number, 0))]);
            past.position = lerp(past.position, stored.xyz, saturate((past.age - oldest_age) / max(past.age - stored.w, 1e-6)));
            past.age = max(stored.w, oldest_age);
            --number;
        }
        Node older = trail_node(head, past, oldest_age);
        older.present = present;
        [branch] if (turn > 0) {
            store_knot(first + turn - 1, material, newer, node, older, first + turn - 2, turn < knots ? first + turn : kEmptyRecord);
        }
        newer = node;
        node = older;
    }
}

Node ribbon_node(Shown shown) {
    const Node node = {shown.alive, shown.position, shown.size, shown.color, 1 - saturate(life_of(shown.particle))};
    return node;
}

// A ribbon goes on to show its particle's older and newer neighbours, whose slots may have gone to
// other particles since they were linked.
void gather_strip(GatherJob job, uint material, uint end, uint index) {
    const uint slot = job.first_slot + index;
    uint2 links = kNoSlot;
    BY_PROGRAM if (HAS(kProgramRibbon)) {
        links = rows[attribute_row(kAttributeLinks, slot, 1)].xy;
    }
    Shown own = (Shown)0;
    Node older = (Node)0;
    Node newer = (Node)0;
    [loop] for (uint turn = 0; turn < (HAS(kProgramRibbon) ? 3 : 1); ++turn) {
        const uint wanted = turn == 0 ? slot : turn == 1 ? links.x : links.y;
        Shown shown = show_slot(wanted < end ? wanted : 0);
        shown.alive = shown.alive && wanted < end && (turn == 0 || shown.particle.id == own.particle.id + (turn == 1 ? 0xFFFFFFFFU : 1));
        if (turn == 0) {
            own = shown;
        } else if (turn == 1) {
            older = ribbon_node(shown);
        } else {
            newer = ribbon_node(shown);
        }
    }
    BY_PROGRAM if (HAS(kProgramRibbon)) {
        const uint2 within = links - job.first_slot;
        store_knot(job.first_record + index, material, newer, ribbon_node(own), older,
                   within.y < job.slot_count ? job.first_record + within.y : kEmptyRecord,
                   within.x < job.slot_count ? job.first_record + within.x : kEmptyRecord);
    } else {
        gather_trail(own, slot, job.first_record + index * (header.trail_segments + kSpareTrailPoints), material);
    }
}

[numthreads(kGroupSize, 1, 1)]
void gather_strips(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const GatherJob job = gather_job_at(work.subject);
    enter_pool(job.pool);
    const uint end = tally(kTallyEnd);
    const uint2 share = slots_of(work, job.slot_count);
    FOR_EACH_SLOT(share, gather_strip(job, work.detail, end, slot))
}
