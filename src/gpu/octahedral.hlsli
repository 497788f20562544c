// Unit vectors as two numbers from 0 to 1, on an octahedron whose top is +Y.
#ifndef BULTI_GPU_OCTAHEDRAL_HLSLI
#define BULTI_GPU_OCTAHEDRAL_HLSLI

// Swaps the square's inner diamond, the octahedron's upper half, with its four corners.
float2 fold_octahedron(float2 flat) {
    return (1.0 - abs(flat.yx)) * (2.0 * step(0.0, flat) - 1.0);
}

float2 encode_normal(float3 normal) {
    float2 flat = normal.xz / (abs(normal.x) + abs(normal.y) + abs(normal.z));
    return 0.5 + 0.5 * (normal.y < 0.0 ? fold_octahedron(flat) : flat);
}

float3 decode_normal(float2 encoded) {
    float2 flat = 2.0 * encoded - 1.0;
    float height = 1.0 - abs(flat.x) - abs(flat.y);
    flat = height < 0.0 ? fold_octahedron(flat) : flat;
    return normalize(float3(flat.x, height, flat.y));
}

#endif
