// The sky's light in a direction. SKY_PANORAMA or SKY_CUBE: from a picture. Else a gradient.
#ifndef BULTI_RENDERER_SKY_HLSLI
#define BULTI_RENDERER_SKY_HLSLI

#include "renderer/lighting/inputs.hlsli"

ConstantBuffer<SkyConstants> sky : register(b2);
SamplerState sky_sampler : register(s0);
#ifdef SKY_CUBE
TextureCube<float4> sky_picture : register(t8);
#else
Texture2D<float4> sky_picture : register(t8);
#endif

float3 turned_with_sky(float3 direction) {
    float sine = sin(sky.rotation);
    float cosine = cos(sky.rotation);
    return float3(cosine * direction.x - sine * direction.z, direction.y, sine * direction.x + cosine * direction.z);
}

// Without the stars and the sun's disc, which light nothing. `level` is a picture's mip.
float3 broad_sky(float3 direction, float level) {
    float3 turned = turned_with_sky(direction);
#if defined(SKY_CUBE)
    // A cube map is left-handed when seen from inside.
    float3 light = sky_picture.SampleLevel(sky_sampler, turned * float3(1.0, 1.0, -1.0), level).rgb;
#elif defined(SKY_PANORAMA)
    float2 uv = float2(atan2(turned.x, 1e-20 - turned.z) / (2.0 * kPi) + 0.5, acos(clamp(turned.y, -1.0, 1.0)) / kPi);
    float3 light = sky_picture.SampleLevel(sky_sampler, uv, level).rgb;
#else
    float haze = square(square(1.0 - abs(direction.y)));
    float3 light = direction.y >= 0.0 ? lerp(sky.zenith, sky.horizon, haze)
                                      : lerp(sky.ground, sky.horizon, square(square(haze)));
    float from_sun = 1.0 - dot(direction, sky.to_sun);
    float above_ground = saturate(1.0 + 20.0 * direction.y);
    light += sky.glow * above_ground * (0.5 * exp(-60.0 * from_sun) + (0.1 + 0.4 * haze) * exp(-3.0 * from_sun));
#endif
    return light * sky.intensity;
}

float3 random_in_cell(int3 cell) {
    uint3 bits = asuint(cell) * 1664525u + 1013904223u;
    [unroll] for (int round_index = 0; round_index < 2; ++round_index) {
        bits.x += bits.y * bits.z;
        bits.y += bits.z * bits.x;
        bits.z += bits.x * bits.y;
        bits ^= bits >> 16;
    }
    return float3(bits >> 8) / 16777216.0;
}

// A star in each cell of a grid that the sphere passes near the middle of. It spreads to fill a
// pixel, and keeps its power as it does. `pixel` is an angle.
float3 starlight(float3 direction, float pixel) {
    const float cells = 70.0;
    const float least_width = 0.0005;
    float3 place = turned_with_sky(direction) * cells;
    float3 random = random_in_cell(int3(floor(place)));
    float3 star = floor(place) + 0.3 + 0.4 * random;
    float width = clamp(0.6 * pixel, least_width, 0.12 / cells);
    float apart = distance(normalize(star), place / cells) / width;
    float luck = frac(dot(random, float3(131.0, 217.0, 353.0)));
    float power = abs(length(star) - cells) < 0.3 ? 0.04 + 3.0 * pow(luck, 24.0) + 0.3 * pow(luck, 4.0) : 0.0;
    float3 tint = lerp(float3(1.0, 0.8, 0.6), float3(0.7, 0.82, 1.0), random.x);
    return tint * (power * exp(-square(apart)) * square(least_width / width) * saturate(5.0 * direction.y));
}

float3 sharp_sky(float3 direction, float pixel) {
    float3 light = broad_sky(direction, log2(max(pixel * sky.texels_around / (2.0 * kPi), 1.0)));
#if !defined(SKY_CUBE) && !defined(SKY_PANORAMA)
    const float sun_radius = 0.012;
    const float disc_over_halo = 20.0;
    float disc = saturate((sun_radius - distance(direction, sky.to_sun)) / pixel + 0.5);
    light += sky.intensity * (sky.stars * starlight(direction, pixel) +
                              sky.glow * (disc_over_halo * disc * step(0.0, direction.y)));
#endif
    return light;
}

#endif
