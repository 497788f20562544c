// The compute rasteriser. A thread adds the light of a small sprite to each pixel whose centre it
// covers, as the hardware would, without the cost of setting up two triangles. It marks larger
// sprites in the slot set, to be drawn as quads.
#include "effects/shaders/draw/billboard.hlsli"
#include "effects/shaders/slot_set.hlsli"

cbuffer Splat : CONSTANTS(B_PASS) {
    SplatConstants splat;
};

Texture2D<float4> sprite_texture : READS(T_TEXTURE);
SamplerState sprite_sampler : register(s0);
RWStructuredBuffer<uint> light : register(u1);

// A quad whose depth varies by more than this share of its distance is left to the hardware.
static const float kMaxSlant = 0.25;

// A sprite on screen. x and y are pixels from the viewport's corner, and z is buffer depth. The
// quad's point (u, v) is at center + (u * along_x + v * along_y) / (1 + dot(slant, (u, v))).
struct Projected {
    float3 center;
    float3 along_x;
    float3 along_y;
    float2 slant;
    bool in_front;
};

Projected project(Sprite sprite) {
    const float4 center = mul(view.clip_from_view, float4(sprite.center, 1));
    const float4 half_x = mul(view.clip_from_view, float4(sprite.half_x, 0)) / center.w;
    const float4 half_y = mul(view.clip_from_view, float4(sprite.half_y, 0)) / center.w;
    const float3 normalised = center.xyz / center.w;
    const float3 scale = float3(float2(0.5, -0.5) * view.viewport_size, 1);
    Projected quad;
    quad.center = (normalised + float3(1, -1, 0)) * scale;
    quad.along_x = (half_x.xyz - normalised * half_x.w) * scale;
    quad.along_y = (half_y.xyz - normalised * half_y.w) * scale;
    quad.slant = float2(half_x.w, half_y.w);
    quad.in_front = center.w > 0;
    return quad;
}

// A sum that has once overflowed keeps its top bit set, in whatever order the additions came.
void add_light(uint word, uint amount) {
    uint before;
    InterlockedAdd(light[word], amount, before);
    [branch] if (before + amount < before) {
        InterlockedOr(light[word], 0x80000000U);
    }
}

bool passes_depth(int2 pixel, float depth) {
    bool passes = depth >= 0 && depth <= 1;
    [branch] if (view.has_depth != 0) {
        const float scene = scene_depth.Load(int3(pixel + int2(view.viewport_origin), 0));
        passes = passes && (depth - scene) * view.nearer >= 0;
    }
    return passes;
}

// Covers the pixels from `low` up to `high`.
void rasterise(Projected quad, float3 color, int2 low, int2 high) {
    const float area = quad.along_x.x * quad.along_y.y - quad.along_x.y * quad.along_y.x;
    const float2 per_column = float2(quad.along_y.y, -quad.along_x.y) / area;
    const float2 per_row = float2(-quad.along_y.x, quad.along_x.x) / area;
    const float2 column_texels = 0.5 * per_column * splat.texture_size;
    const float2 row_texels = 0.5 * per_row * splat.texture_size;
    const float level = 0.5 * log2(max(dot(column_texels, column_texels), dot(row_texels, row_texels)));
    const float3 units = color * kSplatUnitsPerOne;

    // One loop, not two nested: threads that run together then wait less for each other.
    int2 pixel = low;
    [loop] while (pixel.y < high.y) {
        const float2 offset = pixel + 0.5 - quad.center.xy;
        const float2 planar = offset.x * per_column + offset.y * per_row;
        const float2 corner = planar / (1 - dot(planar, quad.slant));
        const float depth = quad.center.z + planar.x * quad.along_x.z + planar.y * quad.along_y.z;
        const bool passes = passes_depth(pixel, depth);
        if (passes && corner.x >= -1 && corner.x < 1 && corner.y > -1 && corner.y <= 1) {
            const float3 texel =
                sprite_texture.SampleLevel(sprite_sampler, texture_coordinates(corner), level).rgb;
            const uint3 amount = uint3(int3(clamp(texel * units + 0.5, 0, 2e9)));
            const uint word = (pixel.y * view.viewport_size.x + pixel.x) * kSplatWordsPerPixel;
            add_light(word, amount.r);
            add_light(word + 1, amount.g);
            add_light(word + 2, amount.b);
        }
        pixel = pixel.x + 1 < high.x ? int2(pixel.x + 1, pixel.y) : int2(low.x, pixel.y + 1);
    }
}

void splat_slot(uint slot) {
    const Sprite sprite = sprite_of_slot(slot);
    if (!sprite.visible || outside_view(sprite)) {
        return;
    }
    const Projected quad = project(sprite);
    const float slant = abs(quad.slant.x) + abs(quad.slant.y);
    const float2 reach = (abs(quad.along_x.xy) + abs(quad.along_y.xy)) / (1 - slant);
    const float2 low = max(ceil(quad.center.xy - reach - 0.5), 0);
    const float2 high = min(ceil(quad.center.xy + reach - 0.5), view.viewport_size);
    const float2 extent = max(high - low, 0);
    const bool is_small = quad.in_front && slant < kMaxSlant && extent.x * extent.y <= splat.max_pixels;
    [branch] if (!is_small) {
        flip_slot(this_run, slot, 1);
    } else if (extent.x * extent.y > 0) {
        rasterise(quad, sprite.color.rgb, int2(low), int2(high));
    }
}

[numthreads(kGroupSize, 1, 1)]
void splat_sprites(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    this_run = run_in_row(group.y);
    const uint2 slots = slots_of(group, thread, end_of_row(group.y));
    [loop] for (uint slot = slots.x; slot < slots.y; slot += kGroupSize) {
        splat_slot(slot);
    }
}
