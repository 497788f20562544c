// A quad in the streams of the sort. Each is 16 bytes wide, as the pools' streams are, so one
// binding holds as many quads as particles. A sprite takes three, and a piece of a strip five:
//
//     sprite  | center, tag      | half_x, red green  | half_y, blue alpha |
//     strip   | left center, tag | half_y, red green  | u, blue alpha      | and the right edge |
//     tag     | material: 12 bits | frame: 12.8 bits |
#include "effects/shaders/draw/sprite.hlsli"

static const float kFrameSteps = 256;

uint pack_tag(uint material, float frame) {
    return material | (uint(frame * kFrameSteps) << 12);
}

void unpack_tag(uint tag, inout Quad quad) {
    quad.material = tag % kMaxSortedMaterials;
    quad.frame = (tag >> 12) / kFrameSteps;
}

SpritePart make_part(float3 value, uint extra) {
    const SpritePart part = {value, extra};
    return part;
}

Quad unpack_sprite(SpritePart first, SpritePart second, SpritePart third) {
    Sprite sprite = (Sprite)0;
    sprite.visible = true;
    sprite.center = first.value;
    sprite.half_x = second.value;
    sprite.half_y = third.value;
    sprite.color = unpack_halves(uint2(second.extra, third.extra));
    Quad quad = quad_of(sprite);
    unpack_tag(first.extra, quad);
    return quad;
}

Quad unpack_strip(SpritePart first, SpritePart second, SpritePart third, SpritePart fourth, SpritePart fifth) {
    Quad quad = unpack_sprite(first, second, third);
    quad.left.center = first.value;
    quad.left.half_y = second.value;
    quad.left.u = third.value.x;
    quad.right.u = third.value.y;
    quad.right.center = fourth.value;
    quad.right.half_y = fifth.value;
    quad.right.color = unpack_halves(uint2(fourth.extra, fifth.extra));
    return quad;
}
