// FOG: there is some.
#ifndef BULTI_RENDERER_FOG_HLSLI
#define BULTI_RENDERER_FOG_HLSLI

#include "effects/draw/fog.hlsli"
#include "renderer/lighting/inputs.hlsli"

// `light` leaves `position`, and is premultiplied by `coverage`.
float3 through_fog(float3 light, float coverage, float3 position) {
#ifdef FOG
    float metres = VIEW.eye.w != 0.0 ? distance(position, VIEW.eye.xyz) : -to_view_space(position).z;
    float eye_height = position.y + direction_to_eye(position).y * metres;
    float clear = fog_transmittance(lighting.fog_density, lighting.fog_thinning, metres, position.y, eye_height);
    return lerp(lighting.fog_color * coverage, light, clear);
#else
    return light;
#endif
}

#endif
