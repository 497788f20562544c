// Where a kernel finds the program of the thread's pool; compile/program.h draws its layout.
//
// A general kernel fetches all of it. A specialised kernel serves one large emitter, and has the
// structure of its program as constants, from compile/specialise.cpp, so that the compiler folds
// away what it does not use. It still fetches the numbers, so changing one compiles nothing.
#ifndef BULTI_EFFECTS_PROGRAM_ROWS_HLSLI
#define BULTI_EFFECTS_PROGRAM_ROWS_HLSLI

#include "effects/runtime/program_texture.hlsli"
#include "effects/simulate/pool.hlsli"

#ifdef SPECIALISED

#define GENERATED_HEADER
#include "generated.hlsli"
#undef GENERATED_HEADER

cbuffer Program : CONSTANTS(B_PROGRAM) {
    uint4 program_rows[kProgramRows];
};

uint4 program_row(uint address) {
    return program_rows[address];
}

#define MAY_HAVE(feature) ((header.features & (feature)) != 0)
#define MODULE_LOOP [unroll]
// FXC hands the attribute of a test that it folds to the test within, and refuses to have two.
#define BY_PROGRAM

#else

static ProgramHeader header;
static const uint kRegisterCount = 4 * kMaxModuleRows;

uint4 program_row(uint address) {
    return program_texel(pool.place.program + address);
}

#define MAY_HAVE(feature) COMPILED_WITH(feature)
#define MODULE_LOOP [loop]
#define BY_PROGRAM [branch]
#define CORNER_LOOP [loop]

#endif

// MAY_HAVE is known when the kernel is compiled, and this when it runs.
#define HAS(feature) (MAY_HAVE(feature) && (header.features & (feature)) != 0)

float4 number_row(uint address) {
    return asfloat(program_row(address));
}

static float ticks_a_second;

float tick_rate() {
    return ticks_a_second;
}

// Every entry point calls this first, with the row of a PoolState.
void enter_pool(uint row) {
    load_pool(row);
#ifndef SPECIALISED
    const uint4 kind = program_row(0);
    const uint4 look = program_row(1);
    const uint4 lists = program_row(2);
    const uint4 colliders = program_row(3);
    const uint4 rest = program_row(4);
    const ProgramHeader fetched = {kind.x, kind.y, kind.zw, WORDS_OF(look), lists.xy, lists.zw,
                                   colliders.xy, colliders.zw, rest.xy, rest.z, rest.w};
    header = fetched;
#endif
    ticks_a_second = number_row(kTimingRow).x;
}

#endif
