// What the drawing shaders are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SHADERS_DRAW_TYPES_H
#define BULTI_EFFECTS_SHADERS_DRAW_TYPES_H

#include "effects/shaders/exchanged_types.h"
#include "effects/shaders/pool_types.h"

BULTI_SHARED_BEGIN

// Bits that say how a host's world differs from that of effects; see host_axes.hlsli.
static const uint kHostLeftHanded = 1;
static const uint kHostZUp = 2;

struct ViewConstants {
    float4x4 view_from_world;
    float4x4 clip_from_view;
    uint2 viewport_origin;
    uint2 viewport_size;
    float perspective;  // 1, or 0 for an orthographic camera.
    float nearer;       // 1 if nearer is greater in the depth buffer, or else -1.
    uint has_depth;
    uint has_light_volume;
    float3 ambient;
    float volume_near;
    float3 sun_color;
    float volume_far;
    float3 towards_sun;  // In view space.
    uint host_axes;
};

// Which of a texture's mip levels have stamps; see stamps.hlsl.
struct StampLevels {
    float2 texture_size;
    float first;
    float count;
};

static const uint kStampSide = 192;
static const uint kMaxStampLevels = 7;

struct SplatConstants {
    StampLevels levels;
    float max_pixels;  // A sprite whose bounds cover more is left to the hardware.
    uint3 unused;
};

// The compute rasteriser adds light as fixed point, so the order of additions cannot matter.
static const float kSplatUnitsPerOne = 65536.0F;
static const uint kSplatWordsPerPixel = 3;
static const uint kPixelsPerOverflowWord = 8;  // Four bits each, of which a channel has one.

// What a quad can need beyond a texture times a colour. A draw's shaders are compiled with only
// the looks that its quads have.
static const uint kMaterialStrip = 1;
static const uint kMaterialBlendsFrames = 2;
static const uint kMaterialMotion = 4;
static const uint kMaterialLit = 8;
static const uint kMaterialFlipbook = 16;
static const uint kMaterialSoft = 32;
static const uint kMaterialDistorts = 64;
static const uint kMaterialAllLooks = 127;

// What all the sprites of one emitter have in common.
struct Material {
    uint2 grid;  // Columns and rows.
    uint flags;
    float motion_scale;
    float soft;
    float distortion;
    uint2 unused;
    float4 sheet;  // In the atlas, if the draw uses it.
    float4 motion_sheet;
};

static const uint kAtlasBorder = 1;
static const uint kAtlasLevelGap = 3;  // Two borders, and a level that is rounded up to one texel.
static const uint kFillGroupSide = 8;

struct FillAtlasConstants {
    float4 sheet;
    uint level;
    uint3 unused;
};

// A sorted sprite is one of these in each of several streams; see sorted_sprite.hlsli.
struct SpritePart {
    uint x;
    uint y;
    uint z;
};

static const uint kMaxSortedMaterials = 4096;

struct GatherConstants {
    uint material;  // Also its place among the dispatches that feed the sort.
    uint3 unused;
};

// The sort takes 8 bits a pass. A group ranks one tile of keys.
static const uint kSortDigitBits = 8;
static const uint kSortDigits = 1U << kSortDigitBits;
static const uint kSortMinTileSize = 2112;  // No power of two, so tiles use different cache sets.
static const uint kSerialSortGroupSize = 8;
static const uint kSortMaxTiles = 512;        // One group scans them all, one after another.
static const uint kSortSkipKey = 0xFFFFFFFF;  // An item with this key is left out of the result.

struct SortConstants {
    uint shift;
    uint3 unused;
};

struct MeshVertex {
    float3 position;
    float u;
    float3 normal;
    float v;
    float4 color;
};

struct MeshConstants {
    uint index_count;
    uint lit;
    float roughness;
    float metallic;
};

struct LightConstants {
    uint budget;
    uint pool_index;  // Among the pools that give light.
    uint host_axes;
    uint unused;
};

BULTI_SHARED_END

#endif
