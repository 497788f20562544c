// Turns a particle into a sprite that faces the view.
#ifndef BULTI_EFFECTS_BILLBOARD_HLSLI
#define BULTI_EFFECTS_BILLBOARD_HLSLI

#include "effects/shaders/shown.hlsli"
#include "effects/shaders/draw/sprite.hlsli"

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

// Every transparent mode becomes premultiplied alpha, in which additive is an alpha of 0.
float4 blend_color(uint blend, float4 color, float3 position) {
    float fade = 1;
    if (kFadesNear) {
        fade = smoothstep(0.5 * emitter_near_fade(), emitter_near_fade(), -position.z);
    }
    const float alpha = saturate(color.a);
    if (blend == kBlendAlpha) {
        return float4(color.rgb * alpha, alpha) * fade;
    }
    if (blend == kBlendAdditive) {
        return float4(color.rgb * color.a, 0) * fade;
    }
    return blend == kBlendOpaque ? float4(color.rgb, alpha * fade) : float4(color.rgb, alpha) * fade;
}

Sprite sprite_of_slot(uint slot) {
    const Shown shown = show_slot(slot);
    Sprite sprite;
    sprite.center = point_in_view(shown.position);
    sprite.color = blend_color(kBlend, shown.color, sprite.center);
    sprite.visible = shown.alive && shown.size > 0 && any(sprite.color > 0);
    sprite.frame = emitter_frame(shown.particle);

    float2 half_size = 0.5 * shown.size * float2(1, emitter_aspect(shown.particle));
    Frame frame = {float3(1, 0, 0), float3(0, 1, 0)};
    if (kAlign == kAlignAxis) {
        frame = axis_frame(sprite.center, vector_in_view(shown.axis));
    } else if (kAlign == kAlignVelocity) {
        // Here the frame has the size and the texture turns within it, so any side can lead.
        frame = velocity_frame(half_size, sprite.center, vector_in_view(shown.velocity),
                               emitter_stretch(shown.particle));
        half_size = float2(1, 1);
    }
    float2 turn = float2(1, 0);
    [branch] if (shown.rotation != 0) {
        sincos(shown.rotation, turn.y, turn.x);
    }
    sprite.half_x = (frame.right * turn.x + frame.up * turn.y) * half_size.x;
    sprite.half_y = (frame.up * turn.x - frame.right * turn.y) * half_size.y;
    return sprite;
}

#endif
