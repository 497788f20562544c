// Lights the G-buffer: into the diffuse-light and specular-light targets, or straight into colour.
#include "renderer/frame/color.hlsli"
#include "renderer/frame/gbuffer.hlsli"
#include "renderer/lighting/fog.hlsli"
#include "renderer/lighting/shading.hlsli"

Texture2D<float> depth_texture : register(t8);
Texture2D<float4> albedo_texture : register(t9);
Texture2D<float4> normal_material_texture : register(t10);
Texture2D<float4> emission_texture : register(t11);
Texture2D<float4> diffuse_texture : register(t12);
Texture2D<float4> specular_texture : register(t13);

// Keeps a volume's faces clear of the light's edge, whatever the rounding.
static const float kVolumeMargin = 1.01;

// No vertex of a volume is farther from its light than this many ranges.
static const float kVolumeReach = 1.15;

// Depth per metre for a volume that is pressed against the far plane: behind any surface.
static const float kVanishingDepth = 1e-20;

struct LightTexel {
    float4 diffuse : SV_Target0;
    float4 specular : SV_Target1;
};

struct VolumePoint {
    float4 screen : SV_Position;
    nointerpolation uint light : LIGHT;
};

Surface read_surface(float2 pixel) {
    int3 texel = int3(pixel, 0);
    float4 normal_material = normal_material_texture.Load(texel);
    Surface surface;
    surface.position = world_position_at(pixel, depth_texture.Load(texel));
    surface.to_eye = direction_to_eye(surface.position);
    surface.normal = decode_normal(normal_material.xy);
    surface.albedo = albedo_texture.Load(texel).rgb;
    surface.roughness = normal_material.z;
    surface.metallic = normal_material.w;
    surface.occlusion = 1.0 - emission_texture.Load(texel).a;
    return surface;
}

LightTexel to_texel(Reflection reflection) {
    LightTexel texel;
    texel.diffuse = float4(reflection.diffuse, 0.0);
    texel.specular = float4(reflection.specular, 0.0);
    return texel;
}

LightTexel shade_screen(float4 screen : SV_Position) {
    return to_texel(reflect_all(read_surface(screen.xy), screen.xy));
}

float4 put_together(float2 pixel, Surface surface, Reflection reflection) {
    float3 light = surface.albedo * reflection.diffuse + reflection.specular +
                   emission_texture.Load(int3(pixel, 0)).rgb;
    return float4(through_fog(finite_light(light), 1.0, surface.position), 1.0);
}

float4 composite(float4 screen : SV_Position) : SV_Target0 {
    Reflection reflection;
    reflection.diffuse = diffuse_texture.Load(int3(screen.xy, 0)).rgb;
    reflection.specular = specular_texture.Load(int3(screen.xy, 0)).rgb;
    return put_together(screen.xy, read_surface(screen.xy), reflection);
}

float4 shade_and_composite(float4 screen : SV_Position) : SV_Target0 {
    Surface surface = read_surface(screen.xy);
    return put_together(screen.xy, surface, reflect_all(surface, screen.xy));
}

float4 count_lights(float4 screen : SV_Position) : SV_Target0 {
    uint count = lighting.count;
#ifdef LIGHT_LISTS
    LightCursor cursor = open_lights(screen.xy, read_surface(screen.xy).position);
    [loop] do {
        find_lights(cursor);
        count += countbits(cursor.lights);
        cursor.lights = 0;
    } while (has_lights(cursor));
#endif
    return float4(min(count, kLargestHalf), 0.0, 0.0, 1.0);
}

// A vertex of the volume around a light of range 1 that shines along +Z. An outline is swept
// around that axis: a half circle for a point light, and for a spot an arc and then a line back
// to the light, so that the cone has a round end and can open to a hemisphere. Outline and sweep
// are both pushed out until their flat sides enclose the curve. The result is convex.
float3 unit_volume_vertex(PunctualLight light, uint vertex) {
    uint ring = (vertex + kVolumeSegments - 1) / kVolumeSegments;
    uint segment = (vertex + kVolumeSegments - 1) % kVolumeSegments;
    bool is_spot = light.type == kSpotLight;
    bool is_apex = is_spot && ring > kVolumeRings;

    float ring_step = is_spot ? light.cone_angle / kVolumeRings : kPi / (kVolumeRings + 1);
    float polar = ring_step * ring;
    float radius = is_apex ? 0.0 : kVolumeMargin / cos(0.5 * ring_step);

    float segment_step = 2.0 * kPi / kVolumeSegments;
    float azimuth = segment_step * segment;
    float width = sin(polar) * kVolumeMargin / cos(0.5 * segment_step);
    return radius * float3(width * cos(azimuth), width * sin(azimuth), cos(polar));
}

VolumePoint place_volume(uint vertex : SV_VertexID, uint instance : SV_InstanceID) {
    VolumePoint placed;
    placed.light = lighting.first + instance;
    PunctualLight light = lights[placed.light];
    float range = 1.0 / light.inverse_range;

    float3 axis = light.direction;
    float3 helper = abs(axis.y) < 0.9 ? float3(0.0, 1.0, 0.0) : float3(0.0, 0.0, 1.0);
    float3 side = normalize(cross(helper, axis));
    float3 local = range * unit_volume_vertex(light, vertex);
    float3 offset = local.x * side + local.y * cross(axis, side) + local.z * axis;

    float4 centre = to_view_space(light.position);
    float4 position = centre + mul(VIEW.view_from_world, float4(offset, 0.0));
    placed.screen = mul(VIEW.clip_from_view, position);

    // The far plane must not cut away back faces, so a volume that reaches it is pressed flat
    // against it. The near plane still has to cut: with the camera at a spot light, clamping
    // depth would leave faces that pass through the eye. A depth that is negative before the
    // near plane and all but zero beyond it does both.
    if (kVolumeReach * range - centre.z > VIEW.far_plane) {
        placed.screen.z = kVanishingDepth * (-position.z - VIEW.near_plane);
    }
    return placed;
}

LightTexel shade_volume(VolumePoint pixel) {
    Reflection sum = (Reflection)0;
    gather_light(sum, read_surface(pixel.screen.xy), lights[pixel.light], 0.0, 1.0);
    return to_texel(sum);
}

#include "renderer/frame/fill_pixels.hlsli"
