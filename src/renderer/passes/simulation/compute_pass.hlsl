// What a user's compute shader sees; docs/shaders.md lists it.

cbuffer SceneClock : register(b0) {
    float4 scene_clock;
};

SamplerState texture_sampler : register(s1);

float scene_time() {
    return scene_clock.x;
}

float tick_length() {
    return scene_clock.y;
}

#include "generated.hlsli"
#include "user.hlsl"
