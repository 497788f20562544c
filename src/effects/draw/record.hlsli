// Draw records: what a particle looks like, in world space, whatever its emitter. The gather writes
// them, with WRITES_RECORDS defined, and all later passes read them without knowing any program.
// A record is a row in each of three buffers. A look that needs more takes a second record, as a
// mesh does.
//
//     sprite  | position, tag   | direction, rotation and stretch | width, height, colour |
//     knot    | position, tag   | tangent, the two neighbours     | width, u, colour      |
//     mesh    | position, tag   | x axis                          | scale x and y, colour |
//             | y axis          | emission                        | scale z               |
//     light   | position, owner | intensity, place                | range                 |
#ifndef BULTI_EFFECTS_RECORD_HLSLI
#define BULTI_EFFECTS_RECORD_HLSLI

#include "effects/draw/types.h"
#include "effects/runtime/common.hlsli"
#include "gpu/octahedral.hlsli"

#ifdef WRITES_RECORDS
RWStructuredBuffer<uint4> record_places : register(u0);
RWStructuredBuffer<uint4> record_directions : register(u1);
RWStructuredBuffer<uint4> record_extents : register(u2);
#else
StructuredBuffer<uint4> record_places : register(t11);  // T_RECORDS
StructuredBuffer<uint4> record_directions : register(t12);
StructuredBuffer<uint4> record_extents : register(t13);
#endif

struct Record {
    float3 position;
    uint tag;  // kEmptyRecord if there is nothing to draw, and then the rest is not written.
    float3 direction;
    uint detail;
    float2 size;
    float4 color;
};

struct SpriteRecord {
    bool visible;
    float3 position;
    float3 direction;  // Its velocity or its axis, if it is aligned to one.
    float2 size;
    float rotation;  // Radians.
    float stretch;
    float4 color;  // Premultiplied, unless it is opaque.
    float frame;
    uint material;
};

// A point on a trail or a ribbon.
struct Knot {
    float3 position;
    float3 tangent;  // Towards the head; of any length.
    float width;
    float4 color;
    float u;
    uint older;   // The record that the piece from here runs to, or kEmptyRecord.
    uint newer;
    float2 trim;  // The share of each half of its width that this view leaves out.
};

static const float kStepsPerTurn = 65536;
// A knot's tag has these where a sprite's has its frame.
static const uint kTrimBits = kFrameBits / 2;
static const uint kTrimSteps = (1U << kTrimBits) - 1;

// Every transparent mode becomes premultiplied alpha, in which additive is an alpha of 0.
float4 premultiplied(uint blend, float4 color) {
    const float alpha = saturate(color.a);
    const float weight = blend == kBlendAlpha ? alpha : blend == kBlendAdditive ? color.a : 1;
    return float4(color.rgb * weight, blend == kBlendAdditive ? 0 : alpha);
}

#ifdef WRITES_RECORDS

void store_record(uint index, Record record) {
    record_places[index] = uint4(asuint(record.position), record.tag);
    [branch] if (record.tag != kEmptyRecord) {
        record_directions[index] = uint4(asuint(record.direction), record.detail);
        record_extents[index] = uint4(asuint(record.size), pack_halves(record.color));
    }
}

Record pack_sprite(SpriteRecord sprite, float frame_steps) {
    const uint frame = min(uint(sprite.frame * frame_steps), (1U << kFrameBits) - 1);
    const uint turn = uint(frac(sprite.rotation / kTwoPi) * kStepsPerTurn + 0.5) & 0xFFFF;
    const Record record = {sprite.position, sprite.visible ? sprite.material | frame << kMaterialBits : kEmptyRecord,
                           sprite.direction, turn | pack_halves(sprite.stretch).x << 16, sprite.size, sprite.color};
    return record;
}

Record pack_knot(Knot knot, uint material) {
    const float3 tangent = direction_or(knot.tangent, float3(0, 1, 0));
    // With the bits of 1 added, a link is an ordinary float, which no device will alter.
    const float3 direction = float3(encode_normal(tangent), asfloat(knot.newer + asuint(1.0)));
    const Record record = {knot.position, material, direction, knot.older, float2(knot.width, knot.u), knot.color};
    return record;
}

uint with_trim(uint tag, float2 trim) {
    const uint2 steps = uint2(saturate(trim) * kTrimSteps);
    return tag | (steps.x | steps.y << kTrimBits) << kMaterialBits;
}

#endif

Record load_record(uint index) {
    const uint4 place = record_places[index];
    const uint4 direction = record_directions[index];
    const uint4 extent = record_extents[index];
    const Record record = {asfloat(place.xyz), place.w, asfloat(direction.xyz), direction.w, asfloat(extent.xy), unpack_halves(extent.zw)};
    return record;
}

bool is_drawn(Record record) {
    return record.tag < kContinuedRecord;
}

// Material 0 stands in for that of an empty record.
uint material_of(Record record) {
    return is_drawn(record) ? record.tag & kMaxMaterials : 0;
}

SpriteRecord unpack_sprite(Record record, float frame_steps) {
    SpriteRecord sprite;
    sprite.visible = is_drawn(record);
    sprite.position = record.position;
    sprite.direction = record.direction;
    sprite.size = record.size;
    sprite.rotation = (asint(record.detail << 16) >> 16) * (kTwoPi / kStepsPerTurn);
    sprite.stretch = f16tof32(record.detail >> 16);
    sprite.color = record.color;
    sprite.frame = (record.tag >> kMaterialBits) / frame_steps;
    sprite.material = material_of(record);
    return sprite;
}

Knot unpack_knot(Record record) {
    const uint2 steps = (record.tag >> (kMaterialBits + uint2(0, kTrimBits))) & kTrimSteps;
    const Knot knot = {record.position, decode_normal(record.direction.xy), record.size.x, record.color, record.size.y,
                       record.detail, asuint(record.direction.z) - asuint(1.0), float2(steps) / kTrimSteps};
    return knot;
}

#endif
