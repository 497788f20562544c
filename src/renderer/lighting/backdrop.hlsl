// What lies behind everything in a view.
#include "renderer/frame/color.hlsli"
#include "renderer/lighting/fog.hlsli"
#include "renderer/lighting/sky.hlsli"

float4 show_background() : SV_Target0 {
    return float4(sky.zenith, sky.alpha);
}

float4 show_sky(float4 screen : SV_Position) : SV_Target0 {
    float3 farthest = to_world_space(view_position_along(screen.xy, VIEW.far_plane));
    float pixel = 2.0 * VIEW.pixel_size.y / VIEW.lens.y;
    float3 light = finite_light(sharp_sky(-direction_to_eye(farthest), pixel));
    return float4(through_fog(light, 1.0, farthest), 1.0);
}
