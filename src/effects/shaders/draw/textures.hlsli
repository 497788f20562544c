// The TEXTURE_COUNT textures of a draw: 1, 4 or 16. Sorted quads of several emitters share a draw.
// Indexing an array of textures by a value that varies within one needs a feature that not every
// device has; a branch for each does not.
#include "effects/shaders/registers.h"

SamplerState sprite_sampler : register(s0);

// From T_FIRST_TEXTURE on.
Texture2D<float4> texture0 : register(t16);
Texture2D<float4> texture1 : register(t17);
Texture2D<float4> texture2 : register(t18);
Texture2D<float4> texture3 : register(t19);
Texture2D<float4> texture4 : register(t20);
Texture2D<float4> texture5 : register(t21);
Texture2D<float4> texture6 : register(t22);
Texture2D<float4> texture7 : register(t23);
Texture2D<float4> texture8 : register(t24);
Texture2D<float4> texture9 : register(t25);
Texture2D<float4> texture10 : register(t26);
Texture2D<float4> texture11 : register(t27);
Texture2D<float4> texture12 : register(t28);
Texture2D<float4> texture13 : register(t29);
Texture2D<float4> texture14 : register(t30);
Texture2D<float4> texture15 : register(t31);

#define SAMPLE_IF_CHOSEN(number)                                                \
    [branch] if (index == number) {                                             \
        texel = texture##number.SampleGrad(sprite_sampler, uv, along_x, along_y); \
    }

float4 sample_texture(uint index, float2 uv, float2 along_x, float2 along_y) {
#if TEXTURE_COUNT == 1
    return texture0.SampleGrad(sprite_sampler, uv, along_x, along_y);
#else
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
    return texel;
#endif
}
