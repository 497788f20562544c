// The structs and constants that the renderer's C++ and HLSL share.
//
// Registers of every pass that draws surfaces or shades them:
//
//   b0 views   b1 lighting   b2 the batch   b3 a user's parameters
//   t0-t5 light: lights, lists, shadow maps and their matrices, environment, probes
//   t6-t7 instances, and those in view      t8-t12 a material's maps, or the G-buffer
//   t13-t14 what geometry is made from      t15 listed lights
//   (the lighting pass has no geometry, and reads its light buffers from t12 and t13)
//   t16-t23 a user's textures   t24-t31 a user's buffers
//   s0 base colour   s1 a user's textures   s2 environment   s3 shadows   s4-s7 the other maps
#ifndef BULTI_RENDERER_SHADER_TYPES_H
#define BULTI_RENDERER_SHADER_TYPES_H

#include "gpu/hlsl_types.h"

BULTI_SHARED_BEGIN

static const float kLargestHalf = 65504.0F;

// How many views one pass can draw: the faces of a cube.
static const uint kMaxViews = 6;

struct FrameViewConstants {
    float4x4 view_from_world;
    float4x4 world_from_view;
    float4x4 clip_from_view;
    float4x4 view_from_clip;
    float4 eye;   // Its position and 1; if orthographic, the direction toward it and 0.
    float4 lens;  // Clip X and Y are xy times the view's (over depth, in perspective), plus zw.
    float2 pixel_size;  // As a fraction of the viewport.
    float near_plane;
    float far_plane;
    float2 origin;  // Of the viewport, in pixels.
    float height;   // In pixels, before a scissor cuts it.
    float time;
    // Its light lists; see lighting/light_lists.hlsli. The first three are rows.
    uint first_slice;
    uint first_line;
    uint first_tile;
    uint tile_shift;
    uint2 tiles;
    float slice_scale;
    float slice_bias;
    uint slices;
    uint first_cascade;  // Among the shadow maps of each directional light.
    uint2 padding;
};

// An entry of the list of instances in view is an index, and above it a bit for each view.
static const uint kViewBitsShift = 26;

struct SurfaceInstance {
    float4 world_x;  // The rows of world_from_mesh.
    float4 world_y;
    float4 world_z;
    float3 normal_x;  // The rows of the matrix for normals.
    float roughness;
    float3 normal_y;
    float metallic;
    float3 normal_z;
    float opacity;
    float4 color;
    float3 emission;
    float handedness;  // -1 under a mirroring transform.
};

static const uint kBaseMap = 0;
static const uint kEmissionMap = 1;
static const uint kRoughnessMap = 2;
static const uint kNormalMap = 3;
static const uint kOcclusionMap = 4;
static const uint kMaterialMaps = 5;

// The floats in a MeshVertex, and in a SurfacePoint without its place on screen.
static const uint kVertexFloats = 18;
static const uint kCapturedFloats = 29;

// The most cells that a side of a terrain patch is cut into.
static const uint kPatchCells = 16;
// Patches are drawn this many to an instance. Mesa 22's lavapipe numbers the vertices that one
// instance is cut into in 16 bits, and garbles any more.
static const uint kPatchesPerInstance = 128;

struct BatchConstants {
    // For each map, U and V from (u, v, 1). The w of the first is 1 to use the second UV set.
    float4 map_u[kMaterialMaps];
    float4 map_v[kMaterialMaps];
    float3 emission;
    float alpha_cutoff;
    float alpha_weight;  // 1 if the material's own alpha blends, 0 if it is ignored or a mask.
    float coverage;      // 0 if it only adds light.
    float normal_scale;
    float occlusion_strength;
    uint first;  // In the list of instances in view.
    uint copies;
    uint view_count;
    float width;  // Of an outline, over the view's height. Of a plant, over its own.
    float3 terrain_size;
    float detail;       // Cells in an edge that is as long as it is far from `detail_eye`.
    float4 detail_eye;  // As FrameViewConstants::eye, of the main camera.
    uint2 patches;
    uint2 map_size;        // Of the heights, or of a plant's picture.
    float opacity_weight;  // 0 if no object is faded, since an interpolated 1 is not always 1.
    float lowest;          // Of the heights.
    float highest;
    float padding;
};

struct GpuPlant {
    float3 position;
    float height;
    uint picture;
    uint3 padding;
};

static const uint kDirectionalLight = 0;
static const uint kPointLight = 1;
static const uint kSpotLight = 2;

static const uint kCascades = 4;

// A light that reaches farther than 1,000 m is taken to reach everywhere. A float could not place
// the sides of its volume near the camera to within a pixel, and it would fill the screen anyway.
static const float kLeastInverseRange = 1e-3F;

// In world space.
struct PunctualLight {
    float3 position;
    float inverse_range;  // 0 if unbounded.
    float3 intensity;     // Candela in each channel; lux if directional.
    uint type;
    float3 direction;  // The unit vector along which the light travels.
    float cone_angle;  // A spot's half angle, in radians.
    // The cosine of the angle off the axis, times the scale, plus the offset, runs from 0 at the
    // cone's edge to 1 at its inner angle. Other lights have 0 and 1.
    float cone_scale;
    float cone_offset;
    uint first_shadow;
    uint shadow_maps;  // None, one, the six faces of a cube, or kCascades for each viewer.
};

// In the texture of listed lights.
static const uint kLightsInRow = 256;
static const uint kTexelsInLight = 4;

struct ShadowMap {
    float4x4 clip_from_world;
    float3 centre;  // Of the sphere that a cascade covers.
    float radius;
    float texel;  // Its width in metres; in perspective, at a distance of one metre.
    float3 padding;
};

struct LightingConstants {
    float3 ambient;
    float surroundings;  // 1 to add ambient and mirrored light; 0 if another draw does.
    uint first;          // A run of lights that are tried everywhere.
    uint count;
    uint first_listed;  // The run that the lists hold.
    uint listed_count;
    uint words;  // In a list: a bit for each light, and then a bit for each of those words.
    uint summary_words;
    uint probe_count;
    float sky_lighting;
    float3 fog_color;
    float fog_density;
    float fog_thinning;  // The inverse of its height.
    float shadow_texel;  // As a fraction of a map.
    float2 padding;
};

// A light volume's vertices are a front pole, then rings from front to back, then a back pole.
static const uint kVolumeRings = 4;
static const uint kVolumeSegments = 12;

// The environment's last level is lit by a whole hemisphere: it serves roughness 1 and diffuse.
static const uint kEnvironmentSize = 512;
static const uint kEnvironmentLevels = 5;

struct EnvironmentConstants {
    float size;  // Of the level being drawn.
    float roughness;
    uint taps;
    float source_level;  // The mip of a picture whose texels are as large as this level's.
};

struct SkyConstants {
    float3 zenith;  // The background, where there is no sky.
    float alpha;
    float3 horizon;
    float stars;
    float3 ground;
    float intensity;
    float3 glow;
    float texels_around;  // Of a picture.
    float3 to_sun;
    float rotation;  // In radians.
};

// The same at every size of picture, so that smoke looks the same too.
static const uint kLightGridColumns = 96;
static const uint kLightGridRows = 56;
static const uint kLightGridSlices = 256;  // At most. Every device has volumes so deep.
static const uint kLightGridGroupSide = 8;

struct LightGridConstants {
    float near_depth;
    float far_depth;
    uint lights;
    float padding;
};

struct CountConstants {
    uint first;
    uint count;
    uint2 padding;
};

struct BloomConstants {
    float2 source_size;
    float2 target_size;
    float source_weight;  // When enlarging: how much of each level goes into the sum.
    float added_weight;
    float2 padding;
};

static const uint kFillGroupSide = 8;

// Each rectangle is its first pixel, and the one past its last.
struct FillConstants {
    uint4 written;
    uint4 filled;
    float4 clear;
    uint clears;
    uint3 padding;
};

struct FilterConstants {
    float2 texel_size;  // As a fraction of the picture.
    float weight;
    float padding;
};

struct OutputConstants {
    float3 bounds_low;  // The box and the distances that span the shades of a displayed buffer.
    float nearest;
    float3 bounds_size;
    float depth_span;
    float exposure;      // A factor.
    float sharp_weight;  // The share of light that bloom leaves where it is.
    float2 texel_size;   // As a fraction of the picture.
    float2 origin;       // Where a thumbnail starts, and how many texels each of its pixels spans.
    float2 step;
};

BULTI_SHARED_END

#endif
