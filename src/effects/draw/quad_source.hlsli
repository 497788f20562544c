// The quad that a draw record stands for.
#include "effects/draw/billboard.hlsli"

// The piece from a knot back to the next older one.
Quad piece_of(Record record, Material material) {
    const Knot head = unpack_knot(record);
    Quad quad = (Quad)0;
    quad.visible = record.tag != kEmptyRecord && head.older != kEmptyRecord;
    quad.right = edge_of(head, material);
    quad.left = edge_of(unpack_knot(load_record(quad.visible ? head.older : 0)), material);
    quad.visible = quad.visible && any(quad.left.color + quad.right.color > 0);
    quad.material = material_of(record);
    return quad;
}

bool is_knot(Material material) {
    return COMPILED_WITH(kLookStrip) && (material.flags & kLookStrip) != 0;
}

Sprite sprite_of_record(Record record, Material material) {
    return sprite_of(unpack_sprite(record, material.frame_steps), material, VARIANT);
}
