// Expands a point to its quad in view space, and emits nothing for a dead particle.
#include "effects/draw/fragment.hlsli"

[maxvertexcount(4)]
void expand(point QuadPoint points[1], inout TriangleStream<Fragment> strip) {
    const QuadPoint given = points[0];
    const Edge left = {given.left_center_u.xyz, given.left_half_y_visible.xyz, given.left_color, given.left_center_u.w, given.hazes_fills.x, given.hazes_fills.z, given.ends.xy};
    const Edge right = {given.right_center_u.xyz, given.right_half_y_frame.xyz, given.right_color, given.right_center_u.w, given.hazes_fills.y, given.hazes_fills.w, given.ends.zw};
    Quad quad;
    quad.visible = given.left_half_y_visible.w != 0;
    quad.left = left;
    quad.right = right;
    quad.frame = given.right_half_y_frame.w;
    quad.material = given.material;
    if (quad.visible) {
        [unroll] for (uint corner = 0; corner < 4; ++corner) {
            strip.Append(corner_of(quad, corner));
        }
    }
}
