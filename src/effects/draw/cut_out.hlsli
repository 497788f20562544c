// For pixel shaders of opaque particles.

// Discards the pixel if it is under half covered, and undoes the texel's premultiplying.
float3 cut_out_texel(float4 texel, float alpha) {
    const float cutoff = 0.5;
    clip(texel.a * alpha - cutoff);
    return texel.rgb / max(texel.a, cutoff);
}
