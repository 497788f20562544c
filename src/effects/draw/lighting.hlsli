// The light that reaches a particle; draw/view.h says what the host provides.
#include "effects/draw/sprite.hlsli"

Texture3D<float4> light_volume : READS(T_LIGHT_VOLUME);
Texture3D<float4> direction_volume : READS(T_DIRECTION_VOLUME);
Texture2D<float2> light_slices : READS(T_LIGHT_SLICES);
SamplerState volume_sampler : register(s1);

// From 0 at the near end of the volumes to 1 at their far one. `z` is in view space.
float share_of_volume(float z) {
    const float depth = max(-z, view.volume_near);
    return saturate(view.perspective != 0 ? log(depth / view.volume_near) / log(view.volume_far / view.volume_near)
                                          : (depth - view.volume_near) / (view.volume_far - view.volume_near));
}

float slice_at(float z) {
    float slice = share_of_volume(z);
    [branch] if (view.has_light_slices != 0) {
        const float steps = min(slice * kLitDepthSteps, kLitDepthSteps - 0.01);
        const float2 found = light_slices.Load(int3(steps, 0, 0));
        slice = found.x + found.y * frac(steps);
    }
    return slice;
}

// What multiplies the albedo of a surface that faces along `normal`. Both are in view space. Light
// wraps round to the far side, as it does in smoke.
float3 light_at(float3 position, float3 normal) {
    const float pi = 0.5 * kTwoPi;
    float3 light = view.ambient + view.sun_color * (0.5 + 0.5 * dot(normal, view.towards_sun)) / pi;
    [branch] if (view.has_light_volume != 0) {
        const float4 clip = mul(view.clip_from_view, float4(position, 1));
        const float3 at = float3(texture_coordinates(clip.xy / clip.w), slice_at(position.z));
        const float3 direction = direction_volume.SampleLevel(volume_sampler, at, 0).xyz;
        light += light_volume.SampleLevel(volume_sampler, at, 0).rgb * max(1 + dot(normal, direction), 0);
    }
    return light;
}
