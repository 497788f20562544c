// A copy of a mesh, from its two draw records.
#ifndef BULTI_EFFECTS_PLACED_MESH_HLSLI
#define BULTI_EFFECTS_PLACED_MESH_HLSLI

#include "effects/draw/billboard.hlsli"

StructuredBuffer<MeshVertex> vertices : READS(T_MESH_VERTICES);

struct PlacedMesh {
    bool visible;
    float3 position;
    Affine world_from_scaled;
    float3 scale;
    float4 color;
    float3 emission;
};

PlacedMesh load_placed_mesh(uint first_record) {
    const Record first = load_record(first_record);
    const Record second = load_record(first_record + 1);
    PlacedMesh placed;
    placed.visible = is_drawn(first);
    placed.position = first.position;
    placed.world_from_scaled = make_affine(first.direction, second.position, cross(first.direction, second.position), first.position);
    placed.scale = float3(first.size, second.size.x);
    placed.color = first.color;
    placed.emission = second.direction;
    return placed;
}

// These two are in the world.
float3 position_on(PlacedMesh placed, float3 position) {
    return transform_point(placed.world_from_scaled, position * placed.scale);
}

float3 normal_on(PlacedMesh placed, float3 normal) {
    return transform_vector(placed.world_from_scaled, direction_or(normal / max(placed.scale, 1e-9), float3(0, 1, 0)));
}

float4 color_on(PlacedMesh placed, float4 color, uint blend, float near_fade) {
    return faded_near(premultiplied(blend, placed.color * color), blend, near_fade, point_in_view(placed.position));
}

// How far from its position it can reach, if its mesh has that radius.
float reach_of(PlacedMesh placed, float radius) {
    const float3 scale = abs(placed.scale);
    return radius * max(scale.x, max(scale.y, scale.z));
}

#endif
