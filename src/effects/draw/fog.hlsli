// Fog that thins with height. The renderer's surfaces have the same.
#ifndef BULTI_EFFECTS_FOG_HLSLI
#define BULTI_EFFECTS_FOG_HLSLI

// The share of light that crosses `metres` of it, between two heights.
float fog_transmittance(float density, float thinning, float metres, float height, float eye_height) {
    const float largest_exponent = 30.0;
    // The density's mean along the way, in closed form, from that at its lower end.
    const float densest = exp(min(-min(height, eye_height) * thinning, largest_exponent));
    const float rise = abs(height - eye_height) * thinning;
    const float mean = rise > 1e-2 ? (1.0 - exp(-rise)) / max(rise, 1e-2) : 1.0 - 0.5 * rise;
    return exp(-density * metres * densest * mean);
}

#endif
