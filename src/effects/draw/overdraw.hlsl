// Stands in for any pixel shader, to show how many quads cover each pixel.
float4 count_overdraw() : SV_Target {
    return float4(1, 0, 0, 0);
}
