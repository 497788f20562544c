#include "effects/draw/sprite.hlsli"

cbuffer Mesh : CONSTANTS(B_PASS) {
    MeshConstants mesh;
};

struct MeshFragment {
    float4 position : SV_Position;
    float3 world_position : TEXCOORD0;
    float3 normal : TEXCOORD1;  // In world space.
    float2 uv : TEXCOORD2;
    float4 color : COLOR0;
    float3 emission : COLOR1;
};
