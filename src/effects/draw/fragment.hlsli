// What the stages that draw quads pass to each other. With RICH defined that is enough for strips,
// meshes, flipbooks, soft edges, lighting and distortion; a draw that has none of those does without.
#include "effects/draw/atlas.hlsli"
#include "effects/draw/material.hlsli"
#include "effects/draw/projected.hlsli"

struct Fragment {
    float4 position : SV_Position;
#ifdef RICH
    float3 uv : TEXCOORD0;  // V times the width, and then the width, so that a taper bends no texture.
    nointerpolation float4 sheet_first : TEXCOORD1;
    nointerpolation float4 sheet_rest : TEXCOORD8;
    float4 color : COLOR0;
    float3 view_position : TEXCOORD2;
    float3 outward : TEXCOORD3;                    // From the quad's middle, 1 long at its sides; or a mesh's normal.
    nointerpolation float4 cells : TEXCOORD4;      // This frame's column and row, and the next's.
    nointerpolation float4 flipbook : TEXCOORD5;   // Columns and rows, the blend, the motion's scale.
    nointerpolation float4 surface : TEXCOORD6;    // Soft, distortion, frame, and 1 if lit.
    nointerpolation float4 motion_first : TEXCOORD7;
    nointerpolation float4 motion_rest : TEXCOORD9;
    float4 veil : COLOR1;                          // And the true width, where uv has the drawn one.
    float4 emission : COLOR2;                      // And 1 on a mesh.
#else
    centroid float4 places : TEXCOORD0;        // In the atlas, in each of two mip levels.
    nointerpolation float4 levels : TEXCOORD1;  // Their layers, their blend, and 1 if they are halves.
    nointerpolation float4 color : COLOR0;
    nointerpolation float3 veil : COLOR1;
#endif
};

// A Quad, on its way to the geometry shader.
struct QuadPoint {
    float4 left_center_u : TEXCOORD0;
    float4 right_center_u : TEXCOORD1;
    float4 left_half_y_visible : TEXCOORD2;
    float4 right_half_y_frame : TEXCOORD3;
    float4 left_color : COLOR0;
    float4 right_color : COLOR1;
    float4 hazes_fills : TEXCOORD4;
    float4 ends : TEXCOORD5;
    uint material : TEXCOORD6;
};

#ifdef RICH
void dress(inout Fragment fragment, Material material, float frame) {
    fragment.sheet_first = material.sheet.first;
    fragment.sheet_rest = material.sheet.rest;
    const uint frames = material.grid.x * material.grid.y;
    const uint2 shown = (uint(frame) + uint2(0, 1)) % frames;
    fragment.cells = float4(shown % material.grid.x, shown / material.grid.x).xzyw;
    fragment.flipbook = float4(material.grid, (material.flags & kLookBlendsFrames) != 0 ? frac(frame) : 0,
                               (material.flags & kLookMotion) != 0 ? material.motion_scale : 0);
    fragment.surface = float4(material.soft, material.distortion, frame, (material.flags & kLookLit) != 0 ? 1 : 0);
    fragment.motion_first = material.motion_sheet.first;
    fragment.motion_rest = material.motion_sheet.rest;
}

void complete(inout Fragment fragment, Quad quad, float3 position, float2 corner, float2 uv) {
    const Material material = load_material(quad.material);
    const bool is_right = corner.x > 0;
    const float width = max(length(is_right ? quad.right.half_y : quad.left.half_y), 1e-12);
    fragment.uv = float3(uv.x, uv.y * width, width);
    fragment.veil = float4(view.fog_color * (is_right ? quad.right.haze : quad.left.haze), width * (is_right ? quad.right.fill : quad.left.fill));
    fragment.emission = 0;
    const float3 none = 0;
    const float lengthwise = (material.flags & kLookStrip) != 0 ? 0 : corner.x;
    fragment.view_position = position;
    fragment.outward = direction_or(quad.right.center - quad.left.center, none) * lengthwise +
                       direction_or(quad.left.half_y, none) * corner.y;
    dress(fragment, material, quad.frame);
}
#else
// A plain sprite has the mip level of its middle all over, which leaves its pixels only to sample.
void complete(inout Fragment fragment, Quad quad, float3 position, float2 corner, float2 uv) {
    const Sheet sheet = load_material(quad.material).sheet;
    Sprite sprite = (Sprite)0;
    sprite.center = 0.5 * (quad.right.center + quad.left.center);
    sprite.half_x = 0.5 * (quad.right.center - quad.left.center);
    sprite.half_y = quad.left.half_y;
    const Projected projected = project(sprite);
    const float level = projected.in_front ? level_for(sheet.first.zw, 0.5 * projected.per_column, 0.5 * projected.per_row) : 0;
    const bool has_halves = frac(sheet.rest.z) != 0;
    const float2 texel = has_halves ? texel_size_of(half_atlas) : texel_size_of(atlas);
    const float3 fine = place_in(level_of(texel, sheet, floor(level)), uv);
    const float3 coarse = place_in(level_of(texel, sheet, ceil(level)), uv);
    fragment.places = float4(fine.xy, coarse.xy);
    fragment.levels = float4(fine.z, coarse.z, frac(level), has_halves ? 1 : 0);
    fragment.veil = view.fog_color * quad.left.haze;
}
#endif

Fragment corner_of(Quad quad, uint index) {
    const bool is_right = index % 2 != 0;
    const float2 corner = place_of_corner(quad, index);
    const float3 position = position_of_corner(quad, index);
    Fragment fragment = (Fragment)0;
    fragment.position = mul(view.clip_from_view, float4(position, 1));
    fragment.color = is_right ? quad.right.color : quad.left.color;
    complete(fragment, quad, position, corner, float2(is_right ? quad.right.u : quad.left.u, texture_coordinates(corner).y));
    return fragment;
}
