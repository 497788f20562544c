// What the drawing shaders are given. C++ and HLSL both compile this.
#ifndef BULTI_EFFECTS_SHADERS_DRAW_TYPES_H
#define BULTI_EFFECTS_SHADERS_DRAW_TYPES_H

#include "effects/compile/program.h"
#include "effects/runtime/exchanged_types.h"
#include "effects/runtime/types.h"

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
    float4 eye;          // In the world: where it is and 1, or the way towards it and 0.
    float4 pixel_steps;  // X and Y in view space of one pixel right and one up, where clip w is 1.
    float3 fog_color;
    float fog_density;
    float fog_thinning;
    uint has_light_slices;
    uint tests_depth;
    uint unused;
};

// What a quad can need beyond a texture times a colour. These are the flags of a material, and also
// the variant of a draw's shaders, which are compiled with only the looks that its quads have.
static const uint kLookStrip = 1U << 0U;
static const uint kLookBlendsFrames = 1U << 1U;
static const uint kLookMotion = 1U << 2U;
static const uint kLookLit = 1U << 3U;
static const uint kLookFlipbook = 1U << 4U;
static const uint kLookSoft = 1U << 5U;
static const uint kLookDistorts = 1U << 6U;
static const uint kLookMesh = 1U << 7U;
static const uint kRichLooks = (1U << 8U) - 1;  // Those that need more than the plain interpolants.
static const uint kLookAligned = 1U << 8U;      // To its velocity or to an axis.
static const uint kLookFadesNear = 1U << 9U;
// These two only say what a draw has among its materials.
static const uint kLookBothAtlases = 1U << 10U;
static const uint kLookManyMaterials = 1U << 11U;
static const uint kAllLooks = (1U << 12U) - 1;
// And these what a compute rasteriser or the sort must do.
static const uint kRasteriserTestsDepth = 1U << 12U;
static const uint kRasteriserSplatsColors = 1U << 13U;  // Not all of its textures are grey.
static const uint kRasteriserAddsFog = 1U << 14U;
static const uint kSortHasLayers = 1U << 15U;

// Where a texture is in an atlas, in texels; see atlas.hlsli.
struct Sheet {
    float4 first;  // The corner and the size of level 0.
    float4 rest;   // The corner of level 1, and then the layers of the two.
};

static const uint kAtlasBorder = 1;
static const uint kAtlasLevelGap = 3;  // Two borders, and a level that is rounded up to one texel.
// Added to the first layer of a sheet in the atlas of halves. Sampling rounds it away.
static const float kHalfAtlasMark = 0.25F;

// Where a mesh is in the assets' buffer.
struct MeshPlace {
    uint first_vertex;
    uint first_index;
    uint triangles;
    float radius;  // About its origin.
};

// What all the quads of an emitter have in common. Equal ones are stored once.
struct Material {
    uint flags;
    uint align;
    float near_fade;
    float frame_steps;  // A record counts its frame in this many steps.
    uint2 grid;         // Columns and rows.
    float soft;
    float distortion;
    float2 stamps;  // The corner of its texture's stamps, in texels.
    float motion_scale;
    uint blend;
    Sheet sheet;
    Sheet motion_sheet;
    MeshPlace mesh;
};

static const uint kRowsPerMaterial = 8;

// A draw record's tag has its material in the low bits, and its frame in the rest.
static const uint kMaterialBits = 14;
static const uint kFrameBits = 32 - kMaterialBits;
static const uint kMaxMaterials = (1U << kMaterialBits) - 1;
static const uint kEmptyRecord = 0xFFFFFFFF;
static const uint kContinuedRecord = 0xFFFFFFFE;  // It has the rest of the record before it.
static const uint kRecordsPerMesh = 2;
// A strip is kept from folding over this many knots each way; see trim_strips.hlsl.
static const uint kKnotsInBend = 128;

// Writes the draw records of a range of a pool's slots.
struct GatherJob {
    uint pool;  // The row of its PoolState.
    uint first_slot;
    uint slot_count;  // It may reach past the last slot in use.
    uint first_record;
};

// Sprites for a pass to go over: draw records, or in a specialised kernel the slots of a pool.
struct SpriteJob {
    uint source;  // The first record, or the row of a PoolState.
    uint count;
    uint first_item;  // In the list that the pass makes.
    uint material;    // Of a pool.
};

struct QuadConstants {
    uint first;  // The first record, if there is no order.
    // Words in an item of the order, whose last is what to draw; 0 with no order.
    uint order_stride;
    uint list;  // Which of the lists that are bound.
    uint unused;
};

struct MeshVertex {
    float3 position;
    float u;
    float3 normal;
    float v;
    float4 color;
};

// Of opaque meshes. The others have a Material.
struct MeshConstants {
    uint first_record;
    uint first_vertex;
    uint lit;
    float near_fade;
    float roughness;
    float metallic;
    uint2 unused;
};

BULTI_SHARED_END

#endif
