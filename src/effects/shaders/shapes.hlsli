// Uniform points in shapes, and uniform directions, from uniform random numbers `u`.

float2 on_circle(float u) {
    float2 result;
    sincos(kTwoPi * u, result.y, result.x);
    return result;
}

float cube_root(float u) {
    return pow(max(u, 1e-12), 1.0 / 3.0);
}

// A direction within `half_angle` radians of the unit vector `axis`.
float3 within_cap(float3 axis, float half_angle, float2 u) {
    // 1 - cos(half_angle), in a form that keeps its precision at small angles.
    const float height = 2 * sin(0.5 * half_angle) * sin(0.5 * half_angle);
    const float3 side = side_of(axis);
    const float drop = height * u.x;
    const float2 across = sqrt(saturate(drop * (2 - drop))) * on_circle(u.y);
    return side * across.x + cross(axis, side) * across.y + axis * (1 - drop);
}

float3 on_sphere(float radius, float4 u) {
    return radius * within_cap(float3(0, 1, 0), 0.5 * kTwoPi, u.xy);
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

float3 in_line(float extent, float4 u) {
    return float3(extent * (u.x - 0.5), 0, 0);
}

float3 in_ring(float outer, float inner, float4 u) {
    return on_disc(sqrt(lerp(inner * inner, outer * outer, u.y)), u);
}

float3 on_torus(float radius, float tube, float4 u) {
    // The outside has more area than the inside, so a point changes sides with just that bias.
    float2 across = tube * on_circle(u.y);
    across.x = 2 * radius * u.w < radius + across.x ? across.x : -across.x;
    return on_disc(radius + across.x, u) + float3(0, across.y, 0);
}

float3 in_torus(float radius, float tube, float4 u) {
    return on_torus(radius, tube * sqrt(u.z), u);
}

// Where a particle starts, and which way is outward there.
struct Spawn {
    float3 position;
    float3 outward;
};

Spawn spawn_at(float3 position, float4 u) {
    Spawn spawn;
    spawn.position = position;
    spawn.outward = direction_or(position, on_sphere(1, u));
    return spawn;
}

StructuredBuffer<SurfaceTriangle> surface : READS(T_SURFACE);

Spawn spawn_on_surface(float3 scale, float4 u) {
    uint low = 0;
    uint high = max(surface[0].count, 1) - 1;
    const float pick = u.z * surface[high].area_so_far;
    while (low < high) {
        const uint middle = (low + high) / 2;
        if (surface[middle].area_so_far > pick) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    const SurfaceTriangle face = surface[low];
    const float3 first = (face.b - face.a) * scale;
    const float3 second = (face.c - face.a) * scale;
    const float2 along = u.x + u.y > 1 ? 1 - u.xy : u.xy;
    Spawn spawn;
    spawn.position = face.a * scale + first * along.x + second * along.y;
    spawn.outward = direction_or(cross(first, second), float3(0, 1, 0));
    return spawn;
}
