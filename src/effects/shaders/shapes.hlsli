// Uniform points in shapes, and uniform directions, from uniform random numbers `u`.

float2 on_circle(float u) {
    float2 result;
    sincos(kTwoPi * u, result.y, result.x);
    return result;
}

float cube_root(float u) {
    return pow(max(u, 1e-12), 1.0 / 3.0);
}

// A direction on the cap about the unit vector `axis` whose height is `1 - cos(half angle)`.
float3 within_cap(float3 axis, float height, float2 u) {
    const float3 helper = abs(axis.y) < 0.9 ? float3(0, 1, 0) : float3(0, 0, 1);
    const float3 side = normalize(cross(helper, axis));
    const float drop = height * u.x;
    const float2 across = sqrt(drop * (2 - drop)) * on_circle(u.y);
    return side * across.x + cross(axis, side) * across.y + axis * (1 - drop);
}

float3 on_sphere(float radius, float4 u) {
    return radius * within_cap(float3(0, 1, 0), 2, u.xy);
}

float3 in_sphere(float radius, float4 u) {
    return on_sphere(radius * cube_root(u.z), u);
}

float3 in_box(float3 size, float4 u) {
    return size * (u.xyz - 0.5);
}

float3 on_box(float3 size, float4 u) {
    const float3 areas = size.yzx * size.zxy;
    const float pick = u.w * (areas.x + areas.y + areas.z);
    const float3 face = pick < areas.x             ? float3(1, 0, 0)
                        : pick < areas.x + areas.y ? float3(0, 1, 0)
                                                   : float3(0, 0, 1);
    return size * (lerp(u.xyz, step(0.5, u.xyz), face) - 0.5);
}

float3 on_disc(float radius, float4 u) {
    const float2 rim = radius * on_circle(u.x);
    return float3(rim.x, 0, rim.y);
}

float3 in_disc(float radius, float4 u) {
    return on_disc(radius * sqrt(u.y), u);
}

float3 on_cone(float radius, float height, float4 u) {
    return sqrt(u.z) * (on_disc(radius, u) + float3(0, height, 0));
}

float3 in_cone(float radius, float height, float4 u) {
    return cube_root(u.z) * (in_disc(radius, u) + float3(0, height, 0));
}
