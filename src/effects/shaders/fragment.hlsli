// What the stages that draw quads pass to each other.
#include "effects/shaders/sprite.hlsli"

struct Fragment {
    float4 position : SV_Position;
    float2 uv : TEXCOORD0;
    nointerpolation float4 color : COLOR0;
    nointerpolation uint texture_index : TEXCOORD1;
};

struct SpritePoint {
    float4 center_and_visible : TEXCOORD0;
    float3 half_x : TEXCOORD1;
    float3 half_y : TEXCOORD2;
    float4 color : COLOR0;
    uint texture_index : TEXCOORD3;
};

// Corners 0 to 3 are in the order of a triangle strip.
Fragment corner_of(Sprite sprite, uint index) {
    const float2 corner = float2(index % 2, index / 2) * 2 - 1;
    const float3 position = sprite.center + corner.x * sprite.half_x + corner.y * sprite.half_y;
    Fragment fragment;
    fragment.position = mul(view.clip_from_view, float4(position, 1));
    fragment.uv = texture_coordinates(corner);
    fragment.color = sprite.color;
    fragment.texture_index = sprite.texture_index;
    return fragment;
}
