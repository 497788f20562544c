// Which register holds what, for the effects library's C++ and HLSL alike. They are macros because
// HLSL's register() takes nothing else. No stage may use more than kMaxStorageBuffers buffers.
#ifndef BULTI_EFFECTS_RUNTIME_REGISTERS_H
#define BULTI_EFFECTS_RUNTIME_REGISTERS_H

#define B_VIEW 0
#define B_PROGRAM 1
#define B_WORK 2
#define B_PASS 3

// Windows onto a segment of the arena: t registers for drawing, and u registers for simulating.
#define ARENA_POSITIONS 0
#define ARENA_VELOCITIES 1
#define ARENA_WORDS 2
#define ARENA_ROWS 3
#define ARENA_AGES 4
#define U_PARENT_ROWS 5
#define U_ROW_WORDS 6
#define U_REPORT 7

#define T_TABLES 6
#define T_PROGRAMS 7
#define T_ASSETS 8
#define T_SURFACES 9
#define T_SCENE_DEPTH 10

// Drawing. The three parts of a draw record are in this register and the next two.
#define T_RECORDS 11
#define T_LIST 14
#define T_ORDER 15
#define T_LIGHT_VOLUME 16
#define T_DIRECTION_VOLUME 17
#define T_ATLAS 18
#define T_HALF_ATLAS 19
#define T_TEXTURE 20
#define T_MESH_VERTICES 21
#define T_QUAD_BLOCKS 22
#define T_LIGHT_SLICES 23
#define T_TESTED_DEPTH 24

#ifndef __cplusplus
#define REGISTER_NAMED(kind, number) register(kind##number)
#define CONSTANTS(number) REGISTER_NAMED(b, number)
#define READS(number) REGISTER_NAMED(t, number)
#define WRITES(number) REGISTER_NAMED(u, number)
#endif

#endif
