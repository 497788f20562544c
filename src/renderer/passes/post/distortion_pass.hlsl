// The full-screen steps of distortion_pass.h.
#include "renderer/frame/color.hlsli"
#include "renderer/frame/frame_view.hlsli"

Texture2D<float4> shifts : register(t0);  // See EffectSystem::draw_distortion().
Texture2D<float4> front : register(t1);
Texture2D<float4> picture : register(t2);

// For the alpha of what is behind the haze, where that is not known.
static const float kUnknown = -1.0;

float find_haze(float4 screen : SV_Position) : SV_Depth {
    const float just_before = 0.998;  // What is level with the haze counts as behind it.
    float4 sums = shifts.Load(int3(screen.xy, 0));
    float4 clip = mul(VIEW.clip_from_view, float4(0.0, 0.0, -just_before * sums.z / max(sums.w, 1e-9), 1.0));
    return sums.w > 0.0 ? saturate(clip.z / clip.w) : 1.0;
}

// An opaque surface in front of the haze has kept its pixel out of `shifts`.
float4 uncover(float4 screen : SV_Position) : SV_Target0 {
    const float least_let_through = 1.0 / 64.0;
    int3 pixel = int3(screen.xy, 0);
    float4 cover = front.Load(pixel);
    float4 color = picture.Load(pixel);
    float let_through = 1.0 - cover.a;
    float4 behind = (color - cover) / max(let_through, least_let_through);
    bool is_known = shifts.Load(pixel).w > 0.0 && let_through >= least_let_through;
    return float4(finite_light(behind.rgb), is_known ? saturate(behind.a) : kUnknown);
}

float4 behind_or(float2 pixel, float4 fallback) {
    float4 behind = picture.Load(int3(clamp(pixel, VIEW.origin + 0.5, VIEW.origin + 1.0 / VIEW.pixel_size - 0.5), 0));
    return behind.a == kUnknown ? fallback : behind;
}

// `picture` is what is behind the haze.
float4 bend(float4 screen : SV_Position) : SV_Target0 {
    int3 pixel = int3(screen.xy, 0);
    float4 unbent = picture.Load(pixel);
    clip(unbent.a);
    float2 source = screen.xy + shifts.Load(pixel).xy / VIEW.pixel_size - 0.5;
    float2 corner = floor(source) + 0.5;
    float2 blend = frac(source);
    float4 bent = lerp(lerp(behind_or(corner, unbent), behind_or(corner + float2(1.0, 0.0), unbent), blend.x),
                       lerp(behind_or(corner + float2(0.0, 1.0), unbent), behind_or(corner + 1.0, unbent), blend.x), blend.y);
    float4 cover = front.Load(pixel);
    return cover + bent * (1.0 - cover.a);
}
