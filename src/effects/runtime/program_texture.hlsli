// The materials and programs of all loaded effects. They are in a texture, which costs no storage
// buffer, and which a software device reads several times as fast as one.
#ifndef BULTI_EFFECTS_PROGRAM_TEXTURE_HLSLI
#define BULTI_EFFECTS_PROGRAM_TEXTURE_HLSLI

#include "effects/runtime/common.hlsli"

Texture2D<uint4> program_texture : READS(T_PROGRAMS);

uint4 program_texel(uint row) {
    return program_texture.Load(int3(row % kProgramTextureWidth, row / kProgramTextureWidth, 0));
}

#endif
