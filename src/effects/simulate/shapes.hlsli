// Uniform points in shapes, and uniform directions, from uniform random numbers `u`.

float cube_root(float u) {
    return pow(max(u, 1e-12), 1.0 / 3.0);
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

StructuredBuffer<SurfaceTriangle> surfaces : READS(T_SURFACES);

// Chooses a triangle by area, among those from `first_triangle` on.
SurfaceTriangle choose_triangle(uint first_triangle, float share) {
    uint low = first_triangle;
    uint high = first_triangle + max(surfaces[first_triangle].count, 1) - 1;
    const float pick = share * surfaces[high].area_so_far;
    [loop] while (low < high) {
        const uint middle = (low + high) / 2;
        if (surfaces[middle].area_so_far > pick) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return surfaces[low];
}

// The areas of a mesh whose size varies are those at size 1. So a triangle is chosen again, unless it
// passes a test that is as likely as `scale` enlarges it, against the most that it enlarges any.
Spawn spawn_on_surface(uint first_triangle, float3 scale, float4 u, Particle particle) {
    const float3 growth = abs(scale.yzx * scale.zxy);
    float2 draws = u.zw;
    SurfaceTriangle face = (SurfaceTriangle)0;
    bool is_chosen = false;
    [loop] for (uint tries = 0; tries < kMaxSurfaceTries && !is_chosen; ++tries) {
        face = choose_triangle(first_triangle, draws.x);
        const float3 normal = direction_or(cross(face.b - face.a, face.c - face.a), float3(0, 1, 0));
        is_chosen = !HAS(kProgramStretchesMesh) || draws.y * max(growth.x, max(growth.y, growth.z)) <= length(normal * growth);
        draws = random4(particle, kRandomRetries + 4 * tries).xy;
    }
    const float3 first = (face.b - face.a) * scale;
    const float3 second = (face.c - face.a) * scale;
    const float2 along = u.x + u.y > 1 ? 1 - u.xy : u.xy;
    Spawn spawn;
    spawn.position = face.a * scale + first * along.x + second * along.y;
    spawn.outward = direction_or(cross(first, second), float3(0, 1, 0));
    return spawn;
}

// A point of the emitter's shape, from the registers of its Spawn module.
Spawn spawn_in_shape(uint first_triangle, Particle particle) {
    const float4 u = random4(particle, kRandomShape);
    const float radius = registers[kSpawnRadius];
    const float extent = registers[kSpawnExtent];
    const float3 size = register3(kSpawnSize);
    const bool on_skin = HAS(kProgramBornOnSurface);
    const uint shape = header.shape;
    float3 position = 0;
    BY_PROGRAM if (shape == kBirthShapeSphere) {
        position = on_skin ? on_sphere(radius, u) : in_sphere(radius, u);
    } else if (shape == kBirthShapeBox) {
        position = on_skin ? on_box(size, u) : in_box(size, u);
    } else if (shape == kBirthShapeDisc) {
        position = on_skin ? on_disc(radius, u) : in_disc(radius, u);
    } else if (shape == kBirthShapeCone) {
        position = on_skin ? on_cone(radius, extent, u) : in_cone(radius, extent, u);
    } else if (shape == kBirthShapeLine) {
        position = in_line(extent, u);
    } else if (shape == kBirthShapeRing) {
        position = in_ring(radius, extent, u);
    } else if (shape == kBirthShapeTorus) {
        position = on_skin ? on_torus(radius, extent, u) : in_torus(radius, extent, u);
    }
    Spawn spawn = spawn_at(position, u);
    BY_PROGRAM if (shape == kBirthShapeMesh) {
        spawn = spawn_on_surface(first_triangle, size, u, particle);
    }
    const float3 rotation = register3(kSpawnRotation);
    [branch] if (any(rotation != 0)) {
        spawn.position = turn_by_degrees(spawn.position, rotation);
        spawn.outward = turn_by_degrees(spawn.outward, rotation);
    }
    return spawn;
}
