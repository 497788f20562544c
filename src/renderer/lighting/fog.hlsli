// Fog that thins with height. FOG: there is some.
#ifndef BULTI_RENDERER_FOG_HLSLI
#define BULTI_RENDERER_FOG_HLSLI

#include "renderer/lighting/inputs.hlsli"

// `light` leaves `position`, and is premultiplied by `coverage`.
float3 through_fog(float3 light, float coverage, float3 position) {
#ifdef FOG
    const float largest_exponent = 30.0;
    float metres = VIEW.eye.w != 0.0 ? distance(position, VIEW.eye.xyz) : -to_view_space(position).z;
    float eye_height = position.y + direction_to_eye(position).y * metres;
    // The density's mean along the way, in closed form, from that at its lower end.
    float densest = exp(min(-min(position.y, eye_height) * lighting.fog_thinning, largest_exponent));
    float rise = max(abs(position.y - eye_height) * lighting.fog_thinning, 1e-2);
    float clear = exp(-lighting.fog_density * metres * densest * (1.0 - exp(-rise)) / rise);
    return lerp(lighting.fog_color * coverage, light, clear);
#else
    return light;
#endif
}

#endif
