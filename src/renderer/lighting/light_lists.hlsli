// Which lights can reach a point in view.
//
// A list has a bit for every light, so it cannot overflow. After those words comes a summary, with
// a bit for each word that is not 0:
//
//   | 32 lights | 32 lights | ... | 32 words | 32 words | ... |
//
// There is a list for each tile of the screen and one for each slice of depth, and the lights of a
// cluster are those in both. Memory therefore grows with tiles plus slices, and slices can be thin.
// Each is a row of a texture, and the lights that they index are copied to another: a software device
// fetches a texel several times as fast as an element of a buffer, and a GPU does not mind which.
// Lights are always met in the order of the buffer, so their sum is the same in every run.
#ifndef BULTI_RENDERER_LIGHT_LISTS_HLSLI
#define BULTI_RENDERER_LIGHT_LISTS_HLSLI

#include "renderer/lighting/inputs.hlsli"

Texture2D<uint> light_lists : register(t1);
Texture2D<float4> listed_lights : register(t15);

// Where the first of a listed light's texels is.
int2 texel_of_light(uint index) {
    return int2(index % kLightsInRow * kTexelsInLight, index / kLightsInRow);
}

// By the logarithm of depth in perspective, and else evenly.
uint slice_at(float metres) {
    float along = VIEW.eye.w != 0.0 ? log2(max(metres, 1e-9)) : metres;
    return uint(clamp(along * VIEW.slice_scale + VIEW.slice_bias, 0.0, VIEW.slices - 1.0));
}

struct LightCursor {
    uint tile;  // The rows of the two lists.
    uint slice;
    uint next_summary;
    uint words;  // Those of the last summary that are still to be read.
    uint word;
    uint lights;  // Those of that word that are still to be taken.
};

LightCursor open_lights(float2 pixel, float3 world_position) {
    uint2 tile = min(uint2(pixel - VIEW.origin) >> VIEW.tile_shift, VIEW.tiles - 1);
    LightCursor cursor = (LightCursor)0;
    cursor.tile = VIEW.first_tile + tile.y * VIEW.tiles.x + tile.x;
    cursor.slice = VIEW.first_slice + slice_at(-to_view_space(world_position).z);
    return cursor;
}

bool has_lights(LightCursor cursor) {
    return (cursor.lights | cursor.words) != 0 || cursor.next_summary < lighting.summary_words;
}

// Reads on until it has a light to take, or is at the end. Each turn reads a summary or a word by
// the same two fetches, so threads that run together stay together.
void find_lights(inout LightCursor cursor) {
    [loop] do {
        [branch] if (cursor.lights == 0 && has_lights(cursor)) {
            bool at_summary = cursor.words == 0;
            cursor.word = (cursor.next_summary - 1) * 32 + firstbitlow(cursor.words);
            uint offset = at_summary ? lighting.words + cursor.next_summary : cursor.word;
            uint both = light_lists.Load(int3(offset, cursor.tile, 0)) & light_lists.Load(int3(offset, cursor.slice, 0));
            cursor.next_summary += at_summary ? 1 : 0;
            cursor.words = at_summary ? both : cursor.words & (cursor.words - 1);
            cursor.lights = at_summary ? 0 : both;
        }
    } while (cursor.lights == 0 && has_lights(cursor));
}

uint take_light(inout LightCursor cursor) {
    uint bit = firstbitlow(cursor.lights);
    cursor.lights &= cursor.lights - 1;
    return cursor.word * 32 + bit;
}

#endif
