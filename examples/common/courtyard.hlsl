// The examples' own geometry: boxes, lit by a fire at the origin. Draw 36 vertices, 9 times.
struct Constants {
    float4x4 view_from_world;
    float4x4 clip_from_view;
};

#ifdef VULKAN  // glslang defines it.
[[vk::push_constant]] ConstantBuffer<Constants> camera;
#else
ConstantBuffer<Constants> camera : register(b0);
#endif

// The middle of each box, and half its size. The third stands between the camera and the fire.
static const float3 kBoxes[18] = {
    float3(0, -0.6, 0),      float3(30, 0.1, 30),    float3(0, -0.25, 0),     float3(0.7, 0.25, 0.7),
    float3(-0.25, 0.2, 1.9), float3(0.2, 0.7, 0.2),  float3(-2.6, 1.5, -1),   float3(0.25, 2, 0.25),
    float3(2.6, 1.5, -1),    float3(0.25, 2, 0.25),  float3(-1.3, 1.5, -3.4), float3(0.25, 2, 0.25),
    float3(1.3, 1.5, -3.4),  float3(0.25, 2, 0.25),  float3(-4.6, 1.5, -3),   float3(0.25, 2, 0.25),
    float3(4.6, 1.5, -3),    float3(0.25, 2, 0.25)};

static const float2 kCorners[6] = {float2(-1, -1), float2(1, -1), float2(1, 1),
                                   float2(-1, -1), float2(1, 1),  float2(-1, 1)};

struct Fragment {
    float4 clip : SV_Position;
    float3 position : POSITION;
    float3 normal : NORMAL;
};

Fragment vertex(uint index : SV_VertexID, uint box : SV_InstanceID) {
    const uint face = index / 6;
    const float3 axis = float3(face % 3 == uint3(0, 1, 2));
    const float2 corner = kCorners[index % 6];
    Fragment fragment;
    fragment.normal = face < 3 ? axis : -axis;
    const float3 unit = fragment.normal + corner.x * axis.yzx + corner.y * axis.zxy;
    fragment.position = kBoxes[2 * box] + unit * kBoxes[2 * box + 1];
    fragment.clip = mul(camera.clip_from_view, mul(camera.view_from_world, float4(fragment.position, 1)));
    return fragment;
}

float4 pixel(Fragment fragment) : SV_Target {
    const float3 to_fire = float3(0, 0.7, 0) - fragment.position;
    const float facing = saturate(dot(fragment.normal, normalize(to_fire)));
    const float3 fire = float3(2.2, 0.75, 0.2) * facing / (1 + dot(to_fire, to_fire));
    const float3 moon = float3(0.012, 0.018, 0.04) * (1.3 + dot(fragment.normal, float3(0.6, 0.7, 0.2)));
    const float3 joint = step(0.015, abs(frac(fragment.position * 1.5 + 0.4) - 0.5) + abs(fragment.normal));
    const float stone = 0.3 + 0.25 * joint.x * joint.y * joint.z;
    return float4(stone * (fire + moon) * exp(-0.01 * dot(to_fire, to_fire)), 1);
}
