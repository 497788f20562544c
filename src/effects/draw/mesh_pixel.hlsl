// Shades opaque mesh particles.
#include "effects/draw/cut_out.hlsli"
#include "effects/draw/host_axes.hlsli"
#include "effects/draw/lighting.hlsli"
#include "effects/draw/mesh_fragment.hlsli"
#include "gpu/octahedral.hlsli"

Texture2D<float4> mesh_texture : READS(T_TEXTURE);
SamplerState mesh_sampler : register(s2);

float4 cut_out(MeshFragment fragment) {
    const float4 texel = mesh_texture.Sample(mesh_sampler, fragment.uv);
    return float4(cut_out_texel(texel, fragment.color.a) * fragment.color.rgb, 1);
}

float4 mesh_opaque(MeshFragment fragment) : SV_Target {
    float4 color = cut_out(fragment);
    if (mesh.lit != 0) {
        color.rgb *= light_at(point_in_view(fragment.world_position), normalize(vector_in_view(fragment.normal)));
    }
    const float haze = haze_at(fragment.world_position);
    return with_veil(dimmed(color + float4(fragment.emission, 0), haze), view.fog_color * haze);
}

void mesh_shadow(MeshFragment fragment) {
    cut_out(fragment);
}

// The layout of OpaquePass::GBuffer.
struct Surface {
    float4 albedo : SV_Target0;
    float4 normal_material : SV_Target1;
    float4 emission : SV_Target2;
};

Surface mesh_surface(MeshFragment fragment) {
    Surface surface;
    surface.albedo = cut_out(fragment);
    surface.normal_material = float4(encode_normal(to_host_axes(normalize(fragment.normal), view.host_axes)), mesh.roughness, mesh.metallic);
    surface.emission = float4(fragment.emission, 0);
    return surface;
}
