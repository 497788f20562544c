// Accelerations, in the effect's space. `offset` is the particle's position from the force's.
#include "effects/shaders/noise.hlsli"

// dv/dt = acceleration - drag * v
struct Push {
    float3 acceleration;
    float drag;
};

SamplerState field_sampler : register(s0);

float fade_over(float away, float range) {
    return saturate(1 - away / max(range, 1e-9));
}

float3 away_from(float3 offset) {
    return direction_or(offset, float3(0, 0, 0));
}

float3 off_axis(float3 offset, float3 axis) {
    const float3 unit = away_from(axis);
    return offset - unit * dot(offset, unit);
}

float3 round_axis(float3 offset, float3 axis) {
    return away_from(cross(axis, offset));
}

float3 curl_octaves(float3 position, uint octaves) {
    float3 sum = 0;
    float weight = 1;
    for (uint octave = 0; octave < octaves; ++octave) {
        sum += weight * curl_noise(position / weight);
        weight *= 0.5;
    }
    return sum;
}

float3 field_vector(Texture3D<float4> field, float3 offset, float3 size) {
    const float3 within = offset / size;
    const float3 value = field.SampleLevel(field_sampler, within + 0.5, 0).xyz;
    return all(abs(within) <= 0.5) ? value : float3(0, 0, 0);
}
