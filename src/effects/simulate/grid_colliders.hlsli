// Sweeps against shapes that are given as samples: height fields and signed distance fields.

// Samples at the corners of cells, X first, then Y, then Z, filling the collider's box. They are
// in the assets' buffer and blended here because a sampler's coarse weights would make steps in a slope.
struct Grid {
    Collider box;
    uint3 size;  // A height field has just one layer in Y.
    uint first;
};

static const float kFarAway = 1e9;

// The slope in xyz and the value in w, of the samples blended linearly.
float4 sample_grid(Grid grid, float3 position) {
    const float3 last = grid.size - 1;
    const float3 cells_per_metre = last / (2 * grid.box.half_size);
    const float3 at = clamp((position + grid.box.half_size) * cells_per_metre, 0, last);
    const float3 cell = min(floor(at), max(last - 1, 0));
    float4 sum = 0;
    [unroll] for (uint index = 0; index < 8; ++index) {
        const float3 corner = float3(index % 2, index / 2 % 2, index / 4);
        const uint3 node = uint3(min(cell + corner, last));
        const float3 part = lerp(1 - (at - cell), at - cell, corner);
        const float value = asfloat(assets[grid.first + (node.z * grid.size.y + node.y) * grid.size.x + node.x]);
        sum += value * float4((corner * 2 - 1) * part.yzx * part.zxy, part.x * part.y * part.z);
    }
    return float4(sum.xyz * cells_per_metre, sum.w);
}

// As probe_collider().
float4 probe_grid(Grid grid, float3 position) {
    const float4 value = sample_grid(grid, position);
    const float3 beyond = max(abs(position) - grid.box.half_size, 0);
    if (grid.size.y > 1) {
        return float4(direction_or(value.xyz, float3(0, 1, 0)), length(float4(beyond, value.w)) * sign(value.w));
    }
    const float3 normal = normalize(float3(-value.x, 1, -value.z));
    return float4(normal, any(beyond.xz > 0) ? kFarAway : (position.y - value.w) * normal.y);
}

Hit sweep_grid(Grid grid, Sweep sweep) {
    const float3 from = into_collider(grid.box, sweep.from - grid.box.position);
    const float3 travel = into_collider(grid.box, sweep.travel);
    const float3 cell = 2 * grid.box.half_size / max(grid.size - 1, 1);
    const float least_step = 0.5 * min(cell.x, cell.z);
    const float reach = max(length(travel), 1e-20);

    // March until inside, and then close in on the surface from both sides.
    float outside = 0;
    float inside = kNoHit;
    float part = 0;
    float4 touch = 0;
    uint bisections = 0;
    bool was_clear = false;
    [loop] for (uint probes = 0; probes < kMaxMarchSteps + kBisections + 1; ++probes) {
        const float4 probe = probe_grid(grid, from + travel * part);
        const bool in_contact = probe.w <= sweep.radius;
        if (probes == 0 && probe.w < -least_step) {
            break;
        }
        if (in_contact && (was_clear || inside <= 1 || dot(probe.xyz, travel) < 0)) {
            inside = part;
            touch = probe;
        } else {
            outside = part;
            was_clear = was_clear || !in_contact;
        }
        if (inside == 0 || outside >= 1 || bisections == kBisections) {
            break;
        }
        bisections += inside <= 1 ? 1 : 0;
        // A height says nothing of how near the next hill is, but a distance does.
        const float clear = grid.size.y > 1 ? probe.w - sweep.radius : 0;
        const float stride = max(max(clear, least_step) / reach, 1.0 / kMaxMarchSteps);
        part = inside <= 1 ? 0.5 * (outside + inside) : min(part + stride, 1);
    }
    // Coming in under a height field's edge is no hit.
    return hit_at(grid.box, sweep, touch.w < -least_step ? kNoHit : inside, touch);
}
