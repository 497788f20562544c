// Finds the pixels that the quads of draw records may cover, and makes the items of their sort.
#include "effects/draw/quad_source.hlsli"
#include "effects/draw/sort/item_pass.hlsli"
#include "effects/draw/tiles/bounds.hlsli"

// How much brighter than its colour a lit quad is taken to be, in judging what can still show.
static const float kBrightestLight = 64;

void bound_quad(uint index) {
    const Record record = load_record(index);
    const Material material = load_material(material_of(record));
    const Quad quad = quad_of_record(record, material);
    float2 low = 1e30;
    float2 high = -1e30;
    float2 depths = float2(-1e30, -1e30);  // The most that any corner is inside each plane.
    bool reaches_eye = false;
    [unroll] for (uint corner = 0; corner < 4; ++corner) {
        const float4 clip = mul(view.clip_from_view, float4(position_of_corner(quad, corner), 1));
        const float2 pixel = (clip.xy / max(clip.w, 1e-20) * float2(0.5, -0.5) + 0.5) * int2(view.viewport_size);
        low = min(low, pixel);
        high = max(high, pixel);
        depths = max(depths, float2(clip.z, clip.w - clip.z));
        reaches_eye = reaches_eye || clip.w <= 0;
    }
    const float slack = 1.0 / 256;
    const float2 size = int2(view.viewport_size);
    low = reaches_eye ? 0 : clamp(ceil(low - 0.5 - slack), 0, size);
    high = reaches_eye ? size : clamp(ceil(high - 0.5 + slack), low, size);
    const bool shows = quad.visible && all(depths >= 0) && all(high > low);
    const float light = (material.flags & kLookLit) != 0 ? kBrightestLight : 1;
    const float3 color = max(quad.left.color.rgb, quad.right.color.rgb) * light + view.fog_color * quad.left.haze;
    note_sprite(index, shows, 0.5 * (quad.left.center.z + quad.right.center.z), low, high, color);
}

[numthreads(kGroupSize, 1, 1)]
void bound_quads(uint3 id : SV_DispatchThreadID) {
    const uint2 share = share_of_thread(id.x);
    FOR_EACH_SLOT(share, bound_quad(slot))
}
