// See-through objects divide the sorted particles into layers: a particle is drawn just before the
// first object that it is behind. That is judged by the sides of the object's box that face the eye,
// and not by its middle, so all of a fountain is over its pool and all that is in a jar is behind the
// glass. What is further along a line of sight is never in a later layer.

StructuredBuffer<Divider> dividers : READS(T_ORDER);

// `position` is in view space.
bool is_behind(Divider divider, float3 position) {
    const float3 in_box = transform_point(divider.box_from_view, position);
    const bool eye_is_inside = all(divider.sides == 0);
    const bool is_past_sides = eye_is_inside ? any(abs(in_box) > divider.half_size)
                                             : all(in_box * divider.sides <= divider.half_size);
    return -position.z > divider.farthest || (-position.z > divider.nearest && is_past_sides);
}

uint layer_of(float3 position) {
    uint layer = item_pass.dividers;
    [loop] for (uint index = 0; index < item_pass.dividers; ++index) {
        layer = is_behind(dividers[index], position) ? min(layer, index) : layer;
    }
    return layer;
}
