// Turns draw records into sprites and pieces of strips that face the view.
#ifndef BULTI_EFFECTS_BILLBOARD_HLSLI
#define BULTI_EFFECTS_BILLBOARD_HLSLI

#include "effects/draw/material.hlsli"
#include "effects/draw/record.hlsli"
#include "effects/draw/specks.hlsli"

// The quad's plane, before the particle's own rotation.
struct Frame {
    float3 right;
    float3 up;
};

// The quad's own size lies in the view plane, turned to where it moves on screen, and only the
// stretch follows the velocity into depth. So it keeps its size at rest and when seen end on.
Frame velocity_frame(float2 half_size, float3 center, float3 velocity, float stretch) {
    const float depth = max(-center.z, 1e-4);
    const float2 on_screen = velocity.xy + center.xy * (view.perspective * velocity.z / depth);
    const float3 heading = direction_or(float3(on_screen, 0), float3(1, 0, 0));
    Frame frame;
    frame.right = heading * half_size.x + velocity * (0.5 * stretch);
    frame.up = float3(-heading.y, heading.x, 0) * half_size.y;
    return frame;
}

Frame axis_frame(float3 center, float3 axis) {
    Frame frame;
    frame.right = direction_or(cross(axis, towards_camera(center)), float3(1, 0, 0));
    frame.up = direction_or(axis, float3(0, 1, 0));
    return frame;
}

// `color` is premultiplied, unless it is opaque.
float4 faded_near(float4 color, uint blend, float near_fade, float3 position) {
    const float fade = near_fade > 0 ? smoothstep(0.5 * near_fade, near_fade, -position.z) : 1;
    return color * float4((blend == kBlendOpaque ? 1 : fade).xxx, fade);
}

// `looks` are those that the shader is compiled with.
Sprite sprite_of(SpriteRecord record, Material material, uint looks) {
    Sprite sprite;
    sprite.center = point_in_view(record.position);
    sprite.haze = haze_at(record.position);
    sprite.color = dimmed(record.color, sprite.haze);
    if ((looks & kLookFadesNear) != 0) {
        sprite.color = faded_near(sprite.color, material.blend, material.near_fade, sprite.center);
    }
    sprite.visible = record.visible && any(sprite.color > 0);
    sprite.frame = record.frame;
    sprite.material = record.material;

    float2 half_size = 0.5 * record.size;
    Frame frame = {float3(1, 0, 0), float3(0, 1, 0)};
    const uint align = (looks & kLookAligned) != 0 ? material.align : kAlignCamera;
    [branch] if (align == kAlignAxis) {
        frame = axis_frame(sprite.center, vector_in_view(record.direction));
    } else if (align == kAlignVelocity) {
        // Here the frame has the size and the texture turns within it, so any side can lead.
        frame = velocity_frame(half_size, sprite.center, vector_in_view(record.direction), record.stretch);
        half_size = float2(1, 1);
    }
    float2 turn = float2(1, 0);
    [branch] if (record.rotation != 0) {
        sincos(record.rotation, turn.y, turn.x);
    }
    sprite.half_x = (frame.right * turn.x + frame.up * turn.y) * half_size.x;
    sprite.half_y = (frame.up * turn.x - frame.right * turn.y) * half_size.y;
    // What is opaque cannot be made fainter.
    [branch] if (material.blend != kBlendOpaque) {
        widen_to_whole_pixels(sprite);
    }
    return sprite;
}

// Neighbouring pieces work out the edge that they share from the same knot, so a bend leaves no
// hole and no overlap.
Edge edge_of(Knot knot, Material material) {
    const float3 center = point_in_view(knot.position);
    const float3 side = side_of_strip(center, knot.tangent);
    const float width = max(knot.width, least_width(center, side));
    const float haze = haze_at(knot.position);
    const float4 color = faded_near(dimmed(knot.color, haze), material.blend, material.near_fade, center);
    const float fill = width > 0 ? knot.width / width : 1;
    const Edge edge = {center, side * (0.5 * width), color, knot.u, haze, fill, float2(-1, 1) * (1 - knot.trim * fill)};
    return edge;
}

#endif
