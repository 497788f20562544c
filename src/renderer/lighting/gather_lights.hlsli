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
#ifdef LISTED_POINTS
    // Fetching is most of the cost of a light, and these constants fold away the rest of it.
    PunctualLight light = (PunctualLight)0;
    light.position = lights[index].position;
    light.inverse_range = lights[index].inverse_range;
    light.intensity = lights[index].intensity;
    light.type = kPointLight;
    light.cone_offset = 1.0;
    return light;
#else
    return lights[index];
#endif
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
    [loop] do {
        find_lights(cursor);
        [unroll] for (uint turn = 0; turn < LIGHT_LISTS; ++turn) {
            [branch] if (cursor.lights != 0) {
                gather_light(sum, surface, listed_light(take_light(cursor)), blur, 1.0);
            }
        }
    } while (has_lights(cursor));
#endif
}

#endif
