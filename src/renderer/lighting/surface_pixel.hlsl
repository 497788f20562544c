// The pixel shader of every surface, for each kind of pass.
//
// LIT: lights fall on it. SHARED_VIEWS: the pass draws several views. EARLY_DEPTH: see DrawState.
#include "renderer/geometry/look.hlsli"

#include "renderer/frame/color.hlsli"
#include "renderer/frame/gbuffer.hlsli"
#include "renderer/lighting/fog.hlsli"
#ifdef LIT
#include "renderer/lighting/shading.hlsli"
#endif

#ifdef EARLY_DEPTH
#define DEPTH_ORDER [earlydepthstencil]
#else
#define DEPTH_ORDER
#endif

Look begin_pixel(SurfacePoint pixel, bool is_front) {
#ifdef SHARED_VIEWS
    view_index = uint(pixel.finish.w + 0.5);
#endif
    return look_of_point(pixel, is_front);
}

struct GBufferTexel {
    float4 albedo : SV_Target0;
    float4 normal_material : SV_Target1;
    float4 emission : SV_Target2;
};

DEPTH_ORDER
GBufferTexel fill_gbuffer(SurfacePoint pixel, bool is_front : SV_IsFrontFace) {
    Look look = begin_pixel(pixel, is_front);
    GBufferTexel texel;
    texel.albedo = float4(saturate(look.color), 1.0);
    texel.normal_material = float4(encode_normal(look.normal), saturate(look.roughness), saturate(look.metallic));
    texel.emission = float4(finite_light(look.emission), 1.0 - saturate(look.occlusion));
    return texel;
}

DEPTH_ORDER
float4 shade_forward(SurfacePoint pixel, bool is_front : SV_IsFrontFace) : SV_Target0 {
    Look look = begin_pixel(pixel, is_front);
    float3 light = look.color;
#ifdef LIT
    Surface lit;
    lit.position = pixel.position;
    lit.normal = look.normal;
    lit.to_eye = direction_to_eye(pixel.position);
    lit.albedo = saturate(look.color);
    lit.roughness = saturate(look.roughness);
    lit.metallic = saturate(look.metallic);
    lit.occlusion = saturate(look.occlusion);
    Reflection reflection = reflect_all(lit, pixel.screen.xy);
    light = lit.albedo * reflection.diffuse + reflection.specular;
#endif
    light = through_fog(finite_light(light + look.emission), this_batch.coverage, pixel.position);
    return float4(light, this_batch.coverage) * look.alpha;
}

DEPTH_ORDER
void cut_out_depth(SurfacePoint pixel, bool is_front : SV_IsFrontFace) {
    begin_pixel(pixel, is_front);
}

float4 count_surface(SurfacePoint pixel) : SV_Target0 {
    return float4(1.0, 0.0, 0.0, 0.0);
}
