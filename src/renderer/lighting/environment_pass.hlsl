// Fills a layer of the environment: flatten the sky or a probe's cube onto an octahedron, halve
// that into a pyramid, and blur the pyramid by the GGX lobe of each level's roughness.
#include "renderer/frame/color.hlsli"
#include "renderer/lighting/environment.hlsli"
#include "renderer/lighting/sky.hlsli"

ConstantBuffer<EnvironmentConstants> pass_constants : register(b3);

// Where a pixel of the level being drawn is on the octahedron.
float2 place_of(float2 pixel) {
    return (pixel - 0.5) / (pass_constants.size - 1.0);
}

float4 flatten_sky(float4 screen : SV_Position) : SV_Target0 {
    return float4(finite_light(broad_sky(decode_normal(place_of(screen.xy)), pass_constants.source_level)), 1.0);
}

// Past an edge, the octahedron goes on mirrored about the middle of that edge.
float2 wrap_place(float2 place) {
    float2 inside = 1.0 - abs(1.0 - abs(place));
    bool crossed_side = place.x < 0.0 || place.x > 1.0;
    bool crossed_top = place.y < 0.0 || place.y > 1.0;
    return float2(crossed_top ? 1.0 - inside.x : inside.x, crossed_side ? 1.0 - inside.y : inside.y);
}

// `environment` holds only the level before.
float4 halve_octahedron(float4 screen : SV_Position) : SV_Target0 {
    const float reach = 0.35;
    float3 sum = 0.0;
    [unroll] for (int corner = 0; corner < 4; ++corner) {
        float2 offset = reach * float2(corner % 2 == 0 ? -1.0 : 1.0, corner < 2 ? -1.0 : 1.0);
        sum += octahedron_at(0, wrap_place(place_of(screen.xy + offset)), 0.0, 2.0 * pass_constants.size);
    }
    return float4(0.25 * sum, 1.0);
}

// Each tap reads the level whose texels are as large as its share of the lobe, so few taps leave
// no noise. As usual the eye is taken to be along the normal, which makes the lobe of roughness 1
// the cosine of a matt surface.
float4 blur_octahedron(float4 screen : SV_Position) : SV_Target0 {
    const float golden_angle = 2.39996323;
    const float texel_angle = 4.0 * kPi / (kEnvironmentSize * kEnvironmentSize);
    float3 normal = decode_normal(place_of(screen.xy));
    float3 side = normalize(cross(abs(normal.y) < 0.9 ? float3(0.0, 1.0, 0.0) : float3(1.0, 0.0, 0.0), normal));
    float3 up = cross(normal, side);
    float alpha_squared = square(square(max(pass_constants.roughness, 0.03)));

    float4 sum = 0.0;
    [loop] for (uint tap = 0; tap < pass_constants.taps; ++tap) {
        // Only halfway vectors within 45 degrees send light above the horizon.
        float share = (tap + 0.5) / pass_constants.taps / (1.0 + alpha_squared);
        float halfway_squared = (1.0 - share) / (1.0 + (alpha_squared - 1.0) * share);
        float cosine = pass_constants.taps == 1 ? 1.0 : 2.0 * halfway_squared - 1.0;
        float sine = sqrt(saturate(1.0 - square(cosine)));
        float3 direction = cosine * normal + sine * (cos(tap * golden_angle) * side + sin(tap * golden_angle) * up);

        float density = alpha_squared / (4.0 * kPi * square(1.0 + (alpha_squared - 1.0) * halfway_squared));
        float level = 0.5 * log2(1.0 / (pass_constants.taps * density * texel_angle));
        level = pass_constants.taps == 1 ? 0.0 : clamp(floor(level + 0.5), 0.0, kEnvironmentLevels - 1.0);
        sum += float4(environment_level(0, encode_normal(direction), level), 1.0) * cosine;
    }
    return sum / sum.a;
}

#include "renderer/frame/fill_pixels.hlsli"
