// Full-screen filters of the colour target.
#include "renderer/frame/color.hlsli"

ConstantBuffer<FilterConstants> settings : register(b1);
Texture2D<float4> picture : register(t0);
SamplerState picture_sampler : register(s0);

float4 picture_at(float2 pixel) {
    return picture.SampleLevel(picture_sampler, pixel * settings.texel_size, 0.0);
}

float4 weigh(float4 screen : SV_Position) : SV_Target0 {
    float4 color = picture.Load(int3(screen.xy, 0));
    return float4(finite_light(color.rgb), min(finite_channel(color.a), 1.0)) * settings.weight;
}

// About as bright as it will look. Coverage counts too, for an edge against a clear background.
float shade_at(float2 pixel) {
    float4 color = picture_at(pixel);
    float light = dot(finite_light(color.rgb), float3(0.3, 0.5, 0.2)) * settings.weight;
    return sqrt(light / (1.0 + light)) + 0.25 * saturate(color.a);
}

// How far the edge runs from `start` along `stride`, and how the shade there differs from `level`.
float2 follow_edge(float2 start, float2 stride, float level, float threshold) {
    const float reaches[8] = {1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 18.0};
    float2 end = 0.0;
    uint index = 0;
    [loop] do {
        end = float2(reaches[index], shade_at(start + stride * reaches[index]) - level);
        ++index;
    } while (index < 8 && abs(end.y) < threshold);
    return end;
}

// After Lottes's FXAA: finds the stair that a pixel is on, and takes in as much of the other side
// as a straight line along that stair would cover. It leaves lone pixels, which are sparks.
float4 smooth_edges(float4 screen : SV_Position) : SV_Target0 {
    const float least_contrast = 0.04;
    float2 pixel = screen.xy;
    float here = shade_at(pixel);
    float2 beside = float2(shade_at(pixel - float2(1.0, 0.0)), shade_at(pixel + float2(1.0, 0.0)));
    float2 above_below = float2(shade_at(pixel - float2(0.0, 1.0)), shade_at(pixel + float2(0.0, 1.0)));
    // Each of these is the mean of four pixels.
    float4 corners = float4(shade_at(pixel + float2(-0.5, -0.5)), shade_at(pixel + float2(0.5, -0.5)),
                            shade_at(pixel + float2(-0.5, 0.5)), shade_at(pixel + float2(0.5, 0.5)));
    bool level_edge = abs(dot(corners, float4(1.0, 1.0, -1.0, -1.0))) >= abs(dot(corners, float4(1.0, -1.0, 1.0, -1.0)));

    float2 steps = (level_edge ? above_below : beside) - here;
    bool second_is_steeper = abs(steps.y) > abs(steps.x);
    float contrast = second_is_steeper ? steps.y : steps.x;
    float2 across = (level_edge ? float2(0.0, 1.0) : float2(1.0, 0.0)) * (second_is_steeper ? 1.0 : -1.0);
    float share = 0.0;
    [branch] if (abs(contrast) > least_contrast) {
        float2 on_edge = pixel + 0.5 * across;
        float level = shade_at(on_edge);
        float threshold = 0.5 * min(abs(level - here), abs(here + contrast - level));
        float2 back = follow_edge(on_edge, -abs(across.yx), level, threshold);
        float2 ahead = follow_edge(on_edge, abs(across.yx), level, threshold);
        float2 nearer = back.x < ahead.x ? back : ahead;
        bool other_side_takes_over = nearer.y * contrast > 0.0;
        share = other_side_takes_over ? 0.5 - (nearer.x - 0.5) / (back.x + ahead.x - 1.0) : 0.0;
    }
    return picture_at(pixel + across * share);
}

#include "renderer/frame/fill_pixels.hlsli"
