// Turns each plant into an upright billboard that faces the camera, or in PASS_SHADOW the light.
#include "renderer/geometry/surface_point.hlsli"

StructuredBuffer<GpuPlant> plants : register(t13);

struct PlantPoint {
    float4 foot : TEXCOORD0;  // In world space, with the height in w.
    float4 kind : TEXCOORD1;  // Its picture, -1 to mirror that or else 1, and its shade.
};

PlantPoint plant_in_world(uint id) {
    const uint golden_ratio = 0x9E3779B9;
    GpuPlant plant = plants[id];
    SurfaceInstance placed = instance_of(0);
    float scale = length(place_in_world(placed, float4(0.0, 1.0, 0.0, 0.0)));
    PlantPoint result;
    result.foot = float4(place_in_world(placed, float4(plant.position, 1.0)), plant.height * scale);
    result.kind = float4(plant.picture, id % 2 == 0 ? 1.0 : -1.0, 0.7 + 0.3 * ((id * golden_ratio) >> 24) / 255.0, 0.0);
    return result;
}

PlantPoint place_plant(uint id : SV_VertexID) {
    return plant_in_world(id);
}

// Corners 0 and 1 are at the foot, and the odd ones are on the right.
SurfacePoint billboard_corner(PlantPoint plant, uint corner) {
    const float3 up = float3(0.0, 1.0, 0.0);
    float2 place = float2(corner % 2 == 0 ? -1.0 : 1.0, corner / 2);
    float3 to_eye = direction_to_eye(plant.foot.xyz);
    float3 facing = normalize_or(float3(to_eye.x, 0.0, to_eye.z), float3(0.0, 0.0, 1.0));
    float3 right = cross(up, facing);
    float half_width = 0.5 * this_batch.width * plant.foot.w;
    float3 position = plant.foot.xyz + right * (place.x * half_width) + up * (place.y * plant.foot.w);
#ifdef PASS_SHADOW
    // Or it would cross the billboard that the camera sees, and shade half of it.
    position -= to_eye * half_width;
#endif
    SurfacePoint result = move_point(place_vertex((MeshVertex)0, 0), position);
    result.normal = 0.5 * facing + place.x * right + (0.3 + 0.7 * place.y) * up;  // Lit as if round.
    result.uv = float2(0.5 + 0.5 * place.x * plant.kind.y, 1.0 - place.y);
    result.color = instance_of(0).color * float4(plant.kind.zzz, 1.0);
    result.custom.x = plant.kind.x;
    return result;
}

[maxvertexcount(4)]
void expand_plant(point PlantPoint plant[1], inout TriangleStream<SurfacePoint> stream) {
    [unroll] for (uint corner = 0; corner < 4; ++corner) {
        stream.Append(billboard_corner(plant[0], corner));
    }
}

// Four vertices for each plant.
SurfacePoint fetch_plant(uint id : SV_VertexID) {
    return billboard_corner(plant_in_world(id / 4), id % 4);
}
