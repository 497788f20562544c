// The quads that a draw record stands for.
#ifndef BULTI_EFFECTS_QUAD_SOURCE_HLSLI
#define BULTI_EFFECTS_QUAD_SOURCE_HLSLI

#include "effects/draw/placed_mesh.hlsli"

// The piece from a knot back to the next older one.
Quad piece_of(Record record, Material material) {
    const Knot head = unpack_knot(record);
    Quad quad = (Quad)0;
    quad.visible = is_drawn(record) && head.older != kEmptyRecord;
    quad.right = edge_of(head, material);
    quad.left = edge_of(unpack_knot(load_record(quad.visible ? head.older : 0)), material);
    quad.visible = quad.visible && any(quad.left.color + quad.right.color > 0);
    quad.material = material_of(record);
    return quad;
}

bool is_knot(Material material) {
    return COMPILED_WITH(kLookStrip) && (material.flags & kLookStrip) != 0;
}

bool is_mesh(Material material) {
    return COMPILED_WITH(kLookMesh) && (material.flags & kLookMesh) != 0;
}

Sprite sprite_of_record(Record record, Material material) {
    return sprite_of(unpack_sprite(record, material.frame_steps), material, VARIANT);
}

// Of a record that is no mesh's.
Quad quad_of_record(Record record, Material material) {
    Quad quad;
    [branch] if (is_knot(material)) {
        quad = piece_of(record, material);
    } else {
        quad = quad_of(sprite_of_record(record, material));
    }
    return quad;
}

#endif
