// Shades sprites. Textures hold premultiplied alpha, so filtering leaves no dark fringes.
#include "effects/shaders/fragment.hlsli"

SamplerState sprite_sampler : register(s0);
Texture2D<float4> texture0 : register(t8);

float4 blended(Fragment fragment) : SV_Target {
    return texture0.Sample(sprite_sampler, fragment.uv) * fragment.color;
}

float4 opaque(Fragment fragment) : SV_Target {
    const float cutoff = 0.5;
    const float4 texel = texture0.Sample(sprite_sampler, fragment.uv);
    clip(texel.a * fragment.color.a - cutoff);
    return float4(texel.rgb / max(texel.a, cutoff) * fragment.color.rgb, 1);
}

#ifdef TEXTURE_COUNT

// Sorted sprites of several emitters share a draw. Indexing an array of textures by a value that
// varies within a draw needs a feature that not every device has; a branch for each does not.
Texture2D<float4> texture1 : register(t9);
Texture2D<float4> texture2 : register(t10);
Texture2D<float4> texture3 : register(t11);
Texture2D<float4> texture4 : register(t12);
Texture2D<float4> texture5 : register(t13);
Texture2D<float4> texture6 : register(t14);
Texture2D<float4> texture7 : register(t15);
Texture2D<float4> texture8 : register(t16);
Texture2D<float4> texture9 : register(t17);
Texture2D<float4> texture10 : register(t18);
Texture2D<float4> texture11 : register(t19);
Texture2D<float4> texture12 : register(t20);
Texture2D<float4> texture13 : register(t21);
Texture2D<float4> texture14 : register(t22);
Texture2D<float4> texture15 : register(t23);

#define SAMPLE_IF_CHOSEN(index)                                                          \
    [branch] if (fragment.texture_index == index) {                                      \
        texel = texture##index.SampleGrad(sprite_sampler, fragment.uv, along_x, along_y); \
    }

float4 blended_from_many(Fragment fragment) : SV_Target {
    const float2 along_x = ddx(fragment.uv);
    const float2 along_y = ddy(fragment.uv);
    float4 texel = 0;
    SAMPLE_IF_CHOSEN(0)
    SAMPLE_IF_CHOSEN(1)
    SAMPLE_IF_CHOSEN(2)
    SAMPLE_IF_CHOSEN(3)
#if TEXTURE_COUNT > 4
    SAMPLE_IF_CHOSEN(4)
    SAMPLE_IF_CHOSEN(5)
    SAMPLE_IF_CHOSEN(6)
    SAMPLE_IF_CHOSEN(7)
    SAMPLE_IF_CHOSEN(8)
    SAMPLE_IF_CHOSEN(9)
    SAMPLE_IF_CHOSEN(10)
    SAMPLE_IF_CHOSEN(11)
    SAMPLE_IF_CHOSEN(12)
    SAMPLE_IF_CHOSEN(13)
    SAMPLE_IF_CHOSEN(14)
    SAMPLE_IF_CHOSEN(15)
#endif
    return texel * fragment.color;
}

#endif
