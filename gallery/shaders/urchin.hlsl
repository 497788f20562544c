// Grows a spine with a glowing tip from each triangle.

[maxvertexcount(9)]
void grow_spine(triangle SurfacePoint corners[3], inout TriangleStream<SurfacePoint> stream) {
    SurfacePoint middle = mix_points(corners[0], corners[1], corners[2], 1.0 / 3);
    float3 outward = normalize(middle.normal);
    float wave = 0.5 + 0.5 * sin(7 * outward.y + 5 * outward.x + 2 * scene_time());
    SurfacePoint tip = move_point(middle, middle.position + outward * parameters.reach * (0.4 + wave));
    tip.emission = parameters.glow * wave * wave;
    [unroll] for (int side = 0; side < 3; ++side) {
        stream.Append(corners[side]);
        stream.Append(corners[(side + 1) % 3]);
        stream.Append(tip);
        stream.RestartStrip();
    }
}
