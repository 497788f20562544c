// Shades a surface straight into the colour target. LIT: lights fall on it.
#include "renderer/color.hlsli"
#include "renderer/mesh_drawer.hlsli"

float4 shade_pixel(MeshPoint pixel, bool is_front : SV_IsFrontFace) : SV_Target0 {
    float4 base_color = base_color_at(pixel);
#ifdef LIT
    Surface surface = surface_at(pixel, base_color.rgb, is_front);
    Reflection reflection = reflect_light_run(surface);
    float3 light = surface.albedo * reflection.diffuse + reflection.specular;
#else
    float3 light = base_color.rgb;
#endif
    return float4(finite_light(light + part.emission), 1.0) * base_color.a;
}
