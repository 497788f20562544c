// What a particle can hit that is not part of its effect: the host's colliders and depth buffer.
// These sweeps are in world space.

cbuffer World : CONSTANTS(B_PASS) {
    WorldConstants world;
};

Texture2D<float> scene_depth : READS(T_SCENE_DEPTH);

// The scene's point in xyz and its buffer depth in w.
float4 scene_at(int2 pixel) {
    pixel = clamp(pixel, 0, int2(world.viewport_size) - 1);
    const float depth = scene_depth.Load(int3(pixel + int2(world.viewport_origin), 0));
    const float2 normalised = (pixel + 0.5) / world.viewport_size * float2(2, -2) + float2(-1, 1);
    const float4 seen = mul(world.world_from_clip, float4(normalised, depth, 1));
    return float4(seen.xyz / seen.w, depth);
}

// The step to the neighbour that is nearer in depth, which is the one on the same surface.
float3 surface_step(int2 pixel, int2 axis, float4 here) {
    const float4 ahead = scene_at(pixel + axis) - here;
    const float4 behind = here - scene_at(pixel - axis);
    const bool take_ahead = all(behind.xyz == 0) || (any(ahead.xyz != 0) && abs(ahead.w) < abs(behind.w));
    return take_ahead ? ahead.xyz : behind.xyz;
}

// Meets the plane of the surface that the camera sees at the end of the travel.
Hit sweep_depth(Sweep sweep) {
    const float4 clip = mul(world.clip_from_world, float4(sweep.from + sweep.travel, 1));
    if (world.viewport_size.x == 0 || any(abs(clip.xy) >= clip.w)) {
        return no_hit();
    }
    const int2 pixel = int2((clip.xy / clip.w * float2(0.5, -0.5) + 0.5) * world.viewport_size);
    const float4 here = scene_at(pixel);
    const float farthest = world.nearer > 0 ? 0 : 1;
    if (here.w == farthest) {
        return no_hit();
    }
    float3 normal = direction_or(cross(surface_step(pixel, int2(0, 1), here), surface_step(pixel, int2(1, 0), here)), float3(0, 1, 0));
    const float4 lifted = mul(world.world_from_clip, float4(clip.xy / clip.w, 1 - farthest, 1));
    normal *= dot(normal, lifted.xyz / lifted.w - here.xyz) < 0 ? -1 : 1;

    const float start = dot(sweep.from - here.xyz, normal) - sweep.radius;
    const float closing = -dot(sweep.travel, normal);
    if (closing <= 0 || start > closing || start + sweep.radius < -number_row(kTimingRow).w) {
        return no_hit();
    }
    Hit hit = no_hit();
    hit.part = saturate(start / closing);
    hit.normal = normal;
    hit.position = sweep.from + sweep.travel * hit.part + normal * (clamp(-start, 0, kContactDepth) + kSkin);
    return hit;
}

Hit sweep_world(Sweep sweep) {
    Hit hit = no_hit();
    [loop] for (uint index = 0; index < world.collider_count; ++index) {
        const uint row = world.collider_row + index * kRowsPerCollider;
        keep_earlier(hit, sweep_collider(make_collider(tables[row], tables[row + 1], tables[row + 2], tables[row + 3], tables[row + 4]), sweep));
    }
    BY_PROGRAM if (HAS(kProgramHitsDepth)) {
        keep_earlier(hit, sweep_depth(sweep));
    }
    return hit;
}
