// Expands a point to its quad in view space, and emits nothing for a dead particle.
#include "effects/shaders/fragment.hlsli"

[maxvertexcount(4)]
void expand(point SpritePoint points[1], inout TriangleStream<Fragment> strip) {
    Sprite sprite;
    sprite.center = points[0].center_and_visible.xyz;
    sprite.visible = points[0].center_and_visible.w != 0;
    sprite.half_x = points[0].half_x;
    sprite.half_y = points[0].half_y;
    sprite.color = points[0].color;
    sprite.texture_index = points[0].texture_index;
    if (sprite.visible) {
        [unroll] for (uint corner = 0; corner < 4; ++corner) {
            strip.Append(corner_of(sprite, corner));
        }
    }
}
