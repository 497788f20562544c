// Gradient noise and its curl. desc/expression/noise.cpp does the same on the CPU.
#ifndef BULTI_EFFECTS_NOISE_HLSLI
#define BULTI_EFFECTS_NOISE_HLSLI

// A shader that has many calls of the noise keeps its loop rolled up.
#ifndef CORNER_LOOP
#define CORNER_LOOP [unroll]
#endif

// The noise is 0 on its lattice, so that is kept away from the round numbers that people use.
static const float3 kOffLattice = float3(0.317, 0.571, 0.139);
// These bring the noise's peaks, and the curl's mean length, to about 1.
static const float kNoiseGain = 1.7;
static const float kCurlGain = 0.88;

uint3 mix_three_lanes(uint3 state) {
    state.x += state.y * state.z;
    state.y += state.z * state.x;
    state.z += state.x * state.y;
    return state;
}

// Jarzynski and Olano's pcg3d.
uint3 hash_cell(int3 cell) {
    const uint3 state = mix_three_lanes(uint3(cell) * 1664525U + 1013904223U);
    return mix_three_lanes(state ^ (state >> 16));
}

// Three unrelated noises: each has its slope in xyz and its value in w.
struct NoiseFields {
    float4 x;
    float4 y;
    float4 z;
};

float4 corner_term(uint bits, float3 offset, float weight, float3 weight_slope) {
    const float3 gradient = float3(int3(uint3(bits >> 24, bits >> 16, bits >> 8) & 255)) / 127.5 - 1;
    const float value = dot(gradient, offset);
    return float4(gradient * weight + weight_slope * value, value * weight);
}

NoiseFields noise_fields(float3 position) {
    const float3 cell = floor(position + kOffLattice);
    const float3 inside = position + kOffLattice - cell;
    const float3 fade = inside * inside * inside * (inside * (inside * 6 - 15) + 10);
    const float3 fade_slope = 30 * inside * inside * (inside * (inside - 2) + 1);
    NoiseFields fields = (NoiseFields)0;
    CORNER_LOOP for (uint index = 0; index < 8; ++index) {
        const float3 corner = float3(index % 2, index / 2 % 2, index / 4);
        const float3 part = lerp(1 - fade, fade, corner);
        const float weight = part.x * part.y * part.z;
        const float3 weight_slope = (corner * 2 - 1) * fade_slope * part.yzx * part.zxy;
        const uint3 bits = hash_cell(int3(cell + corner));
        fields.x += corner_term(bits.x, inside - corner, weight, weight_slope);
        fields.y += corner_term(bits.y, inside - corner, weight, weight_slope);
        fields.z += corner_term(bits.z, inside - corner, weight, weight_slope);
    }
    return fields;
}

// The curl in xyz, and a plain noise from -1 to 1 in w.
float4 curl_and_noise(float3 position) {
    const NoiseFields fields = noise_fields(position);
    const float3 curl = float3(fields.z.y - fields.y.z, fields.x.z - fields.z.x, fields.y.x - fields.x.y);
    return float4(kCurlGain * curl, clamp(fields.x.w * kNoiseGain, -1, 1));
}

#endif
