// Lights a grid of points through the view, for particles to look up; see effects/draw/view.h.
#include "renderer/frame/color.hlsli"
#include "renderer/lighting/environment.hlsli"
#include "renderer/lighting/light_grid.hlsli"

StructuredBuffer<float2> slices : register(t8);
RWTexture3D<float4> grid_light : register(u0);
RWTexture3D<float4> grid_direction : register(u1);

struct Gathered {
    float3 light;      // What multiplies the albedo, averaged over all normals.
    float3 direction;  // Toward where it comes from, weighted by brightness.
};

float brightness_of(float3 light) {
    return light.r + light.g + light.b;
}

// Light wraps round to the far side of smoke, so on average half of it is received.
void gather_beam(inout Gathered sum, Surface surface, float3 to_light, float3 illuminance) {
    float3 light = illuminance * (0.5 / kPi);
    sum.light += light;
    sum.direction += to_light * brightness_of(light);
}

#include "renderer/lighting/gather_lights.hlsli"

[numthreads(kLightGridGroupSide, kLightGridGroupSide, 1)]
void light_grid(uint3 cell : SV_DispatchThreadID) {
    float3 share = float3((cell.xy + 0.5) / float2(kLightGridColumns, kLightGridRows), slices[cell.z].x);
    float2 pixel = VIEW.origin + share.xy / VIEW.pixel_size;
    float depth = depth_at(share.z);
    Surface surface = (Surface)0;
    surface.position = to_world_space(view_position_along(pixel, depth));

    Gathered sum;
    sum.light = lighting.ambient;
    sum.direction = 0.0;
#ifdef SKY
    float3 above = sky_irradiance(float3(0.0, 1.0, 0.0));
    float3 below = sky_irradiance(float3(0.0, -1.0, 0.0));
    sum.light += 0.5 * (above + below);
    sum.direction.y = 0.5 * brightness_of(above - below);
#endif
    gather_lights(sum, surface, pixel, square(depth_at(share.z + 0.5 * slices[cell.z].y) - depth));

    float3 direction = sum.direction / max(brightness_of(sum.light), 1e-20);
    grid_light[cell] = float4(finite_light(sum.light), 0.0);
    grid_direction[cell] = mul(VIEW.view_from_world, float4(direction, 0.0));
}
