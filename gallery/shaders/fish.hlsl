// Makes a fish of each copy of a sphere, where flock.hlsl has put it.

struct Fish {
    float4 position;
    float4 velocity;
};

StructuredBuffer<Fish> school : register(t24);

SurfacePoint place_fish(MeshVertex vertex, uint instance : SV_InstanceID) {
    Fish fish = school[copy_of(instance)];
    float3 ahead = normalize(fish.velocity.xyz);
    float3 aside = normalize(cross(ahead, float3(0, 1, 0)));
    float3x3 axes = float3x3(aside, ahead, cross(aside, ahead));
    float along = vertex.position.y;
    float tail = smoothstep(-0.3, -0.5, along);
    float3 body = vertex.position * float3(0.04, 0.24, 0.085 * smoothstep(-0.55, 0.1, along));
    body.z += 0.25 * tail * vertex.position.z;
    body.x += 0.02 * sin(9 * scene_time() + 5 * along + instance) * (0.5 - along);
    vertex.position = fish.position.xyz + mul(body, axes);
    vertex.normal = mul(vertex.normal, axes);
    return place_vertex(vertex, instance);
}
