// See-through objects divide the sorted particles into layers: a particle is drawn just before the
// first object that it is behind.

StructuredBuffer<Divider> dividers : READS(T_ORDER);

// `position` is in view space.
bool is_behind(Divider divider, float3 position) {
    return -position.z > divider.farthest || (-position.z > divider.nearest && dot(divider.plane, float4(position, 1)) < 0);
}

uint layer_of(float3 position) {
    uint layer = item_pass.dividers;
    [loop] for (uint index = 0; index < item_pass.dividers; ++index) {
        layer = is_behind(dividers[index], position) ? min(layer, index) : layer;
    }
    return layer;
}
