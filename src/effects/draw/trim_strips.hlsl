// Where a strip bends more tightly than it is wide, as this view sees it, its inner side would fold
// over itself. So each knot's edge ends where another part of the bend is nearer: at the middle of the
// largest circle that touches the strip at the knot and holds no other. The subject is a SpriteJob.
#define WRITES_RECORDS
#include "effects/draw/record.hlsli"
#include "effects/draw/sprite.hlsli"
#include "effects/runtime/work.hlsli"

// Parts that are further apart along the strip than this many half widths may overlap.
static const float kBendLength = 8;
static const uint kNearKnots = 2;

// From `center` to a knot, across the line of sight.
float3 offset_in_sight(float3 center, float3 position) {
    const float3 sight = towards_camera(center);
    const float3 other = point_in_view(position);
    const float3 ray = towards_camera(other);
    return other - center - ray * (dot(other - center, sight) / max(dot(ray, sight), 1e-12));
}

// Of the circles that have their middles against `side` from the origin and along it, and touch both
// the origin and the piece from `start` to `end`. One that would touch beyond the end is left to the
// next piece, by `is_beyond`, since nothing is drawn beyond the last.
float2 touching_radii(float3 side, float3 start, float3 end, bool is_near, inout bool2 is_beyond) {
    const float2 signs = float2(-1, 1);
    const float3 along = direction_or(end - start, side);
    const float3 foot = start - along * dot(start, along);
    const float2 to_piece = dot(foot, foot) / max(length(foot) + signs * dot(foot, side), 1e-20);
    const float2 touch = signs * dot(side, along) * to_piece - dot(start, along);
    const bool2 was_beyond = is_beyond;
    is_beyond = touch > distance(start, end);
    // Near pieces are chords of the same arc, and so inside the circle that its knots are on.
    const float3 knot = is_near ? end : start;
    const float2 to_knot = (dot(knot, knot) + 1e-20) / max(2 * signs * dot(knot, side), 1e-30);
    float2 radii;
    [unroll] for (uint way = 0; way < 2; ++way) {
        const bool is_on_piece = touch[way] >= 0 && !is_beyond[way];
        radii[way] = is_near || (touch[way] < 0 && was_beyond[way]) ? to_knot[way] : is_on_piece ? to_piece[way] : 1e30;
    }
    return radii;
}

// How far a knot's edge can reach against its side and along it, for the knots in one direction.
struct Reach {
    float2 by_close;  // Those within half a width, along the strip.
    float2 by_others;
    float aside;  // Of the last close one.
};

Reach reach_among(Knot own, float3 center, float3 side, bool are_older) {
    const float half_width = 0.5 * own.width;
    Reach reach = {float2(half_width, half_width), float2(half_width, half_width), 0};
    float3 last = 0;
    float travelled = 0;
    bool2 is_beyond = false;
    uint next = are_older ? own.older : own.newer;
    [loop] for (uint turn = 1; turn <= kKnotsInBend && next != kEmptyRecord; ++turn) {
        const Knot other = unpack_knot(load_record(next));
        const float3 offset = offset_in_sight(center, other.position);
        const bool is_close = travelled < half_width;
        travelled += distance(offset, last);
        const float2 radii = touching_radii(side, last, offset, turn <= kNearKnots, is_beyond);
        last = offset;
        // It lets go by degrees towards the end of the bend, and leaves what a thinner part cannot fill.
        const float progress = max(travelled / (kBendLength * half_width), float(turn) / kKnotsInBend);
        const float2 limit = radii + half_width * (smoothstep(0.75, 1, progress) + step(0.5 * other.width, radii));
        reach.by_close = is_close ? min(reach.by_close, limit) : reach.by_close;
        reach.by_others = is_close ? reach.by_others : min(reach.by_others, limit);
        reach.aside = is_close ? dot(offset, side) : reach.aside;
        next = progress >= 1 ? kEmptyRecord : are_older ? other.older : other.newer;
    }
    return reach;
}

void trim_knot(uint index) {
    const Record record = load_record(index);
    const Knot knot = unpack_knot(record);
    [branch] if (is_drawn(record) && knot.width > 0) {
        const float3 center = point_in_view(knot.position);
        const float3 side = side_of_strip(center, knot.tangent);
        const float half_width = 0.5 * knot.width;
        const Reach older = reach_among(knot, center, side, true);
        const Reach newer = reach_among(knot, center, side, false);
        // Jitter is no bend: close knots count only on a side that the strip as a whole turns to.
        const float2 turns = smoothstep(0.1, 0.3, float2(-1, 1) * (older.aside + newer.aside) / half_width);
        const float2 trim = max(turns * (1 - min(older.by_close, newer.by_close) / half_width),
                                1 - min(older.by_others, newer.by_others) / half_width);
        // Nor is it in one if it is hemmed in on both sides, as where a strip runs back over itself.
        record_places[index].w = with_trim(record.tag, trim * (1 - smoothstep(0.25, 0.6, trim.yx)));
    }
}

[numthreads(kGroupSize, 1, 1)]
void trim_strips(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const uint2 job = tables[work.subject].xy;
    const uint2 share = slots_of(work, job.y);
    FOR_EACH_SLOT(share, trim_knot(job.x + slot))
}
