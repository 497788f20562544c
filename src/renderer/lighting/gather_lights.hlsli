// The one loop over lights, for surfaces and for smoke. Before including it, define the type
// Gathered and gather_beam(inout Gathered, Surface, to_light, illuminance).
//
// LIGHT_RUN: some lights are tried everywhere. SHADOWS: some of those have shadows.
// LIGHT_LISTS: there are lists, and this many lights are taken in a turn of the loop.
// LISTED_POINTS: the lists hold only point lights.
#ifndef BULTI_RENDERER_GATHER_LIGHTS_HLSLI
#define BULTI_RENDERER_GATHER_LIGHTS_HLSLI

#include "renderer/lighting/light_lists.hlsli"
#include "renderer/lighting/shadows.hlsli"

// The inverse square law levels off a millimetre from the light.
static const float kLeastDistanceSquared = 1e-6;

// `blur` is the square of the size of what is lit, which keeps a light within it from blinding.
void gather_light(inout Gathered sum, Surface surface, PunctualLight light, float blur, float share) {
    float3 offset = light.position - surface.position;
    float distance_squared = max(dot(offset, offset), kLeastDistanceSquared);
    bool directional = light.type == kDirectionalLight;
    float3 to_light = directional ? -light.direction : offset * rsqrt(distance_squared);

    float window = saturate(1.0 - square(distance_squared * square(light.inverse_range)));
    float cone = saturate(light.cone_offset - light.cone_scale * dot(light.direction, to_light));
    share *= directional ? 1.0 : window * square(cone) / (distance_squared + blur);
    gather_beam(sum, surface, to_light, light.intensity * share);
}

PunctualLight listed_light(uint index) {
    int3 texel = int3(texel_of_light(index), 0);
    float4 place = listed_lights.Load(texel);
    float4 power = listed_lights.Load(texel + int3(1, 0, 0));
    PunctualLight light = (PunctualLight)0;
    light.position = place.xyz;
    light.inverse_range = place.w;
    light.intensity = power.rgb;
    light.type = kPointLight;
    light.cone_offset = 1.0;
#ifndef LISTED_POINTS
    float4 aim = listed_lights.Load(texel + int3(2, 0, 0));
    light.type = place.w < 0.0 ? kDirectionalLight : kSpotLight;
    light.direction = aim.xyz;
    light.cone_scale = aim.w;
    light.cone_offset = power.w;
#endif
    return light;
}

void gather_lights(inout Gathered sum, Surface surface, float2 pixel, float blur) {
#ifdef LIGHT_RUN
    uint index = 0;
    [loop] do {
        PunctualLight light = lights[lighting.first + index];
        float share = index < lighting.count ? 1.0 : 0.0;
#ifdef SHADOWS
        [branch] if (light.shadow_maps != 0) {
            share *= light_past_shadows(light, surface);
        }
#endif
        gather_light(sum, surface, light, blur, share);
        ++index;
    } while (index < lighting.count);
#endif

#ifdef LIGHT_LISTS
    LightCursor cursor = open_lights(pixel, surface.position);
    // Each loop tests at its end: in software, a test at the start costs a whole turn more.
    find_lights(cursor);
    [loop] do {
        [loop] do {
            [unroll] for (uint turn = 0; turn < LIGHT_LISTS; ++turn) {
                [branch] if (cursor.lights != 0) {
                    gather_light(sum, surface, listed_light(take_light(cursor)), blur, 1.0);
                }
            }
        } while (cursor.lights != 0);
        find_lights(cursor);
    } while (cursor.lights != 0);
#endif
}

#endif
