// Dear ImGui's triangles. Their colours are sRGB already, and blend as they are.

cbuffer Canvas : register(b0) {
    float2 unit_size;   // In clip space, of one unit of the interface.
    float checker_size;  // Of the squares behind a transparent picture, in pixels.
};

Texture2D<float4> image : register(t0);
SamplerState smooth_sampler : register(s0);

struct Varyings {
    float4 position : SV_Position;
    float2 uv : TEXCOORD0;
    float4 color : TEXCOORD1;
};

Varyings gui_vertex(float2 position : ATTRIBUTE0, float2 uv : ATTRIBUTE1, float4 color : ATTRIBUTE2) {
    Varyings result;
    result.position = float4(position * unit_size + float2(-1, 1), 0, 1);
    result.uv = uv;
    result.color = color;
    return result;
}

float4 gui_pixel(Varyings from) : SV_Target {
    return from.color * image.SampleLevel(smooth_sampler, from.uv, 0);
}

float4 picture_pixel(Varyings from) : SV_Target {
    float4 texel = image.SampleLevel(smooth_sampler, from.uv, 0);
    float2 square = floor(from.position.xy / checker_size);
    float behind = 0.11 + 0.08 * frac((square.x + square.y) / 2);
    return float4(lerp(behind.xxx, texel.rgb, texel.a), 1);
}
