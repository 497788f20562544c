// A sprite in the three streams of the sort. Each is 16 bytes wide, as the pools' streams are, so
// one binding holds as many sprites as particles.
//
//     | center, texture index | half_x, red and green | half_y, blue and alpha |
#include "effects/shaders/sprite.hlsli"

struct PackedSprite {
    SpritePart first;
    SpritePart second;
    SpritePart third;
};

PackedSprite pack_sprite(Sprite sprite) {
    const float largest_half = 65504;
    const uint4 color = f32tof16(min(sprite.color, largest_half));
    PackedSprite parts;
    parts.first.value = sprite.center;
    parts.first.extra = sprite.texture_index;
    parts.second.value = sprite.half_x;
    parts.second.extra = color.r | (color.g << 16);
    parts.third.value = sprite.half_y;
    parts.third.extra = color.b | (color.a << 16);
    return parts;
}

Sprite unpack_sprite(PackedSprite parts) {
    const uint4 color = uint4(parts.second.extra, parts.second.extra >> 16, parts.third.extra,
                              parts.third.extra >> 16);
    Sprite sprite;
    sprite.visible = true;
    sprite.center = parts.first.value;
    sprite.texture_index = parts.first.extra;
    sprite.half_x = parts.second.value;
    sprite.half_y = parts.third.value;
    sprite.color = f16tof32(color & 0xFFFF);
    return sprite;
}
