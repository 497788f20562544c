// Puts the G-buffer and its light together.
#include "renderer/color.hlsli"

Texture2D<float4> albedo_texture : register(t0);
Texture2D<float4> emission_texture : register(t1);
Texture2D<float4> diffuse_texture : register(t2);
Texture2D<float4> specular_texture : register(t3);

float4 composite(float4 screen : SV_Position) : SV_Target0 {
    int3 texel = int3(screen.xy, 0);
    float3 light = albedo_texture.Load(texel).rgb * diffuse_texture.Load(texel).rgb +
                   specular_texture.Load(texel).rgb + emission_texture.Load(texel).rgb;
    return float4(finite_light(light), 1.0);
}
