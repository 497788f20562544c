// Writes lit, opaque surfaces to the G-buffer.
#include "renderer/color.hlsli"
#include "renderer/gbuffer.hlsli"
#include "renderer/mesh_drawer.hlsli"

struct GBufferTexel {
    float4 albedo : SV_Target0;
    float4 normal_material : SV_Target1;
    float4 emission : SV_Target2;
};

GBufferTexel shade_pixel(MeshPoint pixel, bool is_front : SV_IsFrontFace) {
    Surface surface = surface_at(pixel, base_color_at(pixel).rgb, is_front);
    GBufferTexel texel;
    texel.albedo = float4(surface.albedo, 1.0);
    texel.normal_material =
        float4(encode_normal(surface.normal), surface.roughness, surface.metallic);
    texel.emission = float4(finite_light(part.emission), 0.0);
    return texel;
}
