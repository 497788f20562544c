// Additive splatting. A thread adds a small sprite to each pixel whose centre it covers, as the
// hardware would, without the cost of setting up two triangles. It marks larger sprites in a set,
// to be drawn as quads.
#include "effects/draw/sprite_source.hlsli"
#include "effects/draw/atlas.hlsli"
#include "effects/draw/projected.hlsli"
#include "effects/draw/splat/types.h"

cbuffer Splat : CONSTANTS(B_PASS) {
    SplatConstants splat;
};

Texture2D<float4> stamps : READS(T_TEXTURE);
SamplerState nearest : register(s3);
RWStructuredBuffer<uint> large_sprites : register(u0);
RWStructuredBuffer<uint> light : register(u1);
RWStructuredBuffer<uint> overflows : register(u2);

#define SET_WORDS large_sprites
#include "effects/runtime/slot_set.hlsli"

#ifdef SPECIALISED
#define HAS_GREY_TEXTURE HAS(kProgramGreyTexture)
#else
#define HAS_GREY_TEXTURE !COMPILED_WITH(kRasteriserSplatsColors)
#endif

// A quad with more slant than this is left to the hardware.
static const float kMaxSlant = 0.25;

// A sum that has overflowed is marked so, in whatever order the additions came.
void add_light(uint pixel, uint3 amount) {
    uint3 before;
    InterlockedAdd(light[pixel * kSplatWordsPerPixel], amount.r, before.r);
    InterlockedAdd(light[pixel * kSplatWordsPerPixel + 1], amount.g, before.g);
    InterlockedAdd(light[pixel * kSplatWordsPerPixel + 2], amount.b, before.b);
    const uint3 marks = uint3(before + amount < before) << uint3(0, 1, 2);
    [branch] if (any(marks != 0)) {
        InterlockedOr(overflows[pixel / kPixelsPerOverflowWord], (marks.r | marks.g | marks.b) << (pixel % kPixelsPerOverflowWord * 4));
    }
}

bool passes_depth(int2 pixel, float depth) {
    bool passes = depth >= 0 && depth <= 1;
    if (COMPILED_WITH(kRasteriserTestsDepth)) {
        const float scene = tested_depth.Load(int3(pixel + int2(view.viewport_origin), 0));
        passes = passes && (depth - scene) * view.nearer >= 0;
    }
    return passes;
}

void rasterise(Projected quad, float3 color, Material material) {
    const float2 size = material.sheet.first.zw;
    const float level = max(level_for(size, 0.5 * quad.per_column, 0.5 * quad.per_row) - first_stamp_level(last_level_of(size)), 0);
    // From a corner to the stamps of the two levels. It stays just short of the next stamp.
    const float2 stamp_size = kStampSide * splat.texel_size;
    const float2 to_stamp = float2(0.4999, -0.4999) * stamp_size;
    const float2 fine_middle = material.stamps * splat.texel_size + float2(0.5, floor(level) + 0.5) * stamp_size;
    const float2 coarse_middle = material.stamps * splat.texel_size + float2(0.5, ceil(level) + 0.5) * stamp_size;
    const float3 fine_units = color * (kSplatUnitsPerOne * (1 - frac(level)));
    const float3 coarse_units = color * (kSplatUnitsPerOne * frac(level));
    const int2 low = int2(quad.low);
    const int2 high = int2(quad.high);
    const uint width = view.viewport_size.x;
    // Sprites that are fainter than a unit add up to the right light, if each rounds in its own way.
    const float rounding = frac(dot(frac(quad.center.xy), float2(97, 61)) + 0.5);

    // One loop, not two nested: threads that run together then wait less for each other.
    int2 pixel = low;
    [loop] do {
        const float2 offset = pixel + 0.5 - quad.center.xy;
        const float2 planar = offset.x * quad.per_column + offset.y * quad.per_row;
        const float2 corner = planar * (1 / (1 - dot(planar, quad.slant)));
        const float depth = quad.center.z + planar.x * quad.along_x.z + planar.y * quad.along_y.z;
        const bool passes = passes_depth(pixel, depth);
        const float4 fine = stamps.SampleLevel(nearest, fine_middle + corner * to_stamp, 0);
        float3 units = fine.r * fine_units + fine.a * coarse_units;
        if (!(HAS_GREY_TEXTURE)) {
            units = fine.rgb * fine_units + stamps.SampleLevel(nearest, coarse_middle + corner * to_stamp, 0).rgb * coarse_units;
        }
        [branch] if (passes && is_on_quad(corner)) {
            add_light(pixel.y * width + pixel.x, uint3(int3(clamp(units + rounding, 0, 2e9))));
        }
        pixel = pixel.x + 1 < high.x ? int2(pixel.x + 1, pixel.y) : int2(low.x, pixel.y + 1);
    } while (pixel.y < high.y);
}

void splat_sprite(SpriteJob job, Material material, uint index) {
    const Sprite sprite = sprite_at(job, material, index);
    [branch] if (sprite.visible && !outside_view(sprite)) {
        const Projected quad = project(sprite);
        const float pixels = (quad.high.x - quad.low.x) * (quad.high.y - quad.low.y);
        [branch] if (!(quad.in_front && slant_of(quad) < kMaxSlant && pixels <= splat.max_pixels)) {
            flip_slot(kLoneSet, job.first_item + index, 1);
        } else if (pixels > 0) {
            rasterise(quad, sprite.color.rgb, material);
        }
    }
}

[numthreads(kGroupSize, 1, 1)]
void splat_sprites(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const SpriteJob job = enter_job(work);
    const Material material = load_material(job.material);
    const uint2 share = slots_of(work, sprites_in(job));
    FOR_EACH_SLOT(share, splat_sprite(job, material, slot))
}
