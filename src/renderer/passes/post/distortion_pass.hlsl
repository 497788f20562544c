// The full-screen steps of distortion_pass.h. SURFACES: there is a depth buffer.
#include "renderer/frame/color.hlsli"
#include "renderer/frame/frame_view.hlsli"

Texture2D<float4> shifts : register(t0);  // See EffectSystem::draw_distortion().
Texture2D<float4> front : register(t1);
Texture2D<float4> picture : register(t2);
Texture2D<float> surfaces : register(t3);

// Where what is behind the haze is not known, the picture stands in, with its alpha taken from this.
static const float kUnknown = -1.0;

// Where there is no haze, nothing is in front of it.
float haze_depth_at(float2 pixel) {
    const float just_before = 0.998;  // What is level with the haze counts as behind it.
    float4 sums = shifts.Load(int3(pixel, 0));
    float4 clip = mul(VIEW.clip_from_view, float4(0.0, 0.0, -just_before * sums.z / max(sums.w, 1e-20), 1.0));
    return sums.w > 0.0 ? saturate(clip.z / clip.w) : 1.0;
}

float find_haze(float4 screen : SV_Position) : SV_Depth {
    return haze_depth_at(screen.xy);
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
    return is_known ? float4(finite_light(behind.rgb), saturate(behind.a)) : float4(color.rgb, kUnknown - color.a);
}

float4 behind_or(float2 source, float haze_depth, float4 fallback) {
    int3 pixel = int3(clamp(source, VIEW.origin + 0.5, VIEW.origin + 1.0 / VIEW.pixel_size - 0.5), 0);
    float4 behind = picture.Load(pixel);
    bool is_behind = behind.a >= 0.0;
#ifdef SURFACES
    // It may be behind a nearer haze, and yet in front of this one.
    is_behind = is_behind && surfaces.Load(pixel) <= haze_depth;
#endif
    return is_behind ? behind : fallback;
}

// `picture` is what is behind the haze.
float4 bend(float4 screen : SV_Position) : SV_Target0 {
    int3 pixel = int3(screen.xy, 0);
    float4 unbent = picture.Load(pixel);
    float2 source = screen.xy + shifts.Load(pixel).xy / VIEW.pixel_size - 0.5;
    float2 corner = floor(source) + 0.5;
    float2 blend = frac(source);
    float depth = haze_depth_at(screen.xy);
    float4 bent = lerp(lerp(behind_or(corner, depth, unbent), behind_or(corner + float2(1.0, 0.0), depth, unbent), blend.x),
                       lerp(behind_or(corner + float2(0.0, 1.0), depth, unbent), behind_or(corner + 1.0, depth, unbent), blend.x), blend.y);
    float4 cover = front.Load(pixel);
    return unbent.a < 0.0 ? float4(unbent.rgb, kUnknown - unbent.a) : cover + bent * (1.0 - cover.a);
}

#include "renderer/frame/fill_pixels.hlsli"
