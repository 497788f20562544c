#ifndef BULTI_EFFECTS_MATERIAL_HLSLI
#define BULTI_EFFECTS_MATERIAL_HLSLI

#include "effects/draw/types.h"
#include "effects/runtime/program_texture.hlsli"

Sheet load_sheet(uint row) {
    const Sheet sheet = {asfloat(program_texel(row)), asfloat(program_texel(row + 1))};
    return sheet;
}

// Materials are the first rows of the program texture. Only the rows that a shader uses are fetched.
Material load_material(uint index) {
    const uint row = index * kRowsPerMaterial;
    const uint4 first = program_texel(row);
    const uint4 second = program_texel(row + 1);
    const uint4 third = program_texel(row + 2);
    const uint4 last = program_texel(row + 7);
    const MeshPlace mesh = {last.x, last.y, last.z, asfloat(last.w)};
    const Material material = {first.x, first.y, asfloat(first.z), asfloat(first.w),
                               second.xy, asfloat(second.z), asfloat(second.w),
                               asfloat(third.xy), asfloat(third.z), third.w,
                               load_sheet(row + 3), load_sheet(row + 5), mesh};
    return material;
}

#endif
