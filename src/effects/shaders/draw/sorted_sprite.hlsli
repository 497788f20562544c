// A quad in the streams of the sort. Each is 12 bytes wide, as the pools' streams are, so one
// binding holds as many quads as particles. A sprite takes four, and a piece of a strip six:
//
//     sprite  | center      | half_x      | half_y          | tag, colour |
//     strip   | left center | left half_y | u, right colour | tag, colour | right center | right half_y |
//     tag     | material: 12 bits | frame: 12.8 bits |
#include "effects/shaders/draw/sprite.hlsli"

#ifdef WRITES_PARTS
#define PART(name, read, write) RWStructuredBuffer<SpritePart> name : register(write)
#else
#define PART(name, read, write) StructuredBuffer<SpritePart> name : register(read)
#endif

PART(centers, t0, u3);
PART(first_halves, t1, u4);
PART(second_halves, t2, u5);
PART(tags, t3, u6);
PART(right_centers, t4, u7);
PART(right_halves, t5, u8);

static const float kFrameSteps = 256;
static const float kStripSteps = 65535;

SpritePart make_part(uint3 words) {
    const SpritePart part = {words.x, words.y, words.z};
    return part;
}

uint3 words_of(SpritePart part) {
    return uint3(part.x, part.y, part.z);
}

#ifdef WRITES_PARTS

void store_sprite(uint index, Sprite sprite, uint material) {
    centers[index] = make_part(asuint(sprite.center));
    first_halves[index] = make_part(asuint(sprite.half_x));
    second_halves[index] = make_part(asuint(sprite.half_y));
    tags[index] = make_part(uint3(material + uint(sprite.frame * kFrameSteps) * kMaxSortedMaterials, pack_halves(sprite.color)));
}

void store_strip(uint index, Edge left, Edge right, uint material) {
    const uint2 u = uint2(saturate(float2(left.u, right.u)) * kStripSteps + 0.5);
    centers[index] = make_part(asuint(left.center));
    first_halves[index] = make_part(asuint(left.half_y));
    second_halves[index] = make_part(uint3(u.x | (u.y << 16), pack_halves(right.color)));
    tags[index] = make_part(uint3(material, pack_halves(left.color)));
    right_centers[index] = make_part(asuint(right.center));
    right_halves[index] = make_part(asuint(right.half_y));
}

#else

// Of a strip, only the material and the left colour come out right.
Quad load_sprite(uint index) {
    const uint3 tag = words_of(tags[index]);
    Sprite sprite;
    sprite.visible = true;
    sprite.center = asfloat(words_of(centers[index]));
    sprite.half_x = asfloat(words_of(first_halves[index]));
    sprite.half_y = asfloat(words_of(second_halves[index]));
    sprite.color = unpack_halves(tag.yz);
    sprite.frame = tag.x / kMaxSortedMaterials / kFrameSteps;
    Quad quad = quad_of(sprite);
    quad.material = tag.x % kMaxSortedMaterials;
    return quad;
}

Quad load_strip(uint index) {
    const uint3 extra = words_of(second_halves[index]);
    Quad quad = load_sprite(index);
    quad.left.center = asfloat(words_of(centers[index]));
    quad.left.half_y = asfloat(words_of(first_halves[index]));
    quad.left.u = (extra.x & 0xFFFF) / kStripSteps;
    quad.right.center = asfloat(words_of(right_centers[index]));
    quad.right.half_y = asfloat(words_of(right_halves[index]));
    quad.right.u = (extra.x >> 16) / kStripSteps;
    quad.right.color = unpack_halves(extra.yz);
    return quad;
}

#endif
