// Which register holds what, for the effects library's C++ and HLSL alike. They are macros because
// HLSL's register() takes nothing else.
#ifndef BULTI_EFFECTS_SHADERS_REGISTERS_H
#define BULTI_EFFECTS_SHADERS_REGISTERS_H

#define B_VIEW 0
#define B_CHILDREN 0
#define B_EMITTER 1
#define B_POOL 2
#define B_PASS 3

// A pool.
#define T_RUNS 0
#define T_SLOTS_IN_USE 1
#define T_TALLIES 2
#define T_PROPERTIES 3
#define T_POSITIONS 4
#define T_VELOCITIES 5
#define T_AGES 6
#define T_LAST_STEPS 7
#define T_TRAITS 8
#define T_TRAIL_POINTS 9
#define T_RIBBON_SLOTS 10

// Simulation.
#define T_CLAIMS 11
#define T_BATCHES 12
#define T_SURFACE 14
#define T_GRIDS 15
#define T_HOST_COLLIDERS 16
#define T_PARENT_EVENTS 17
#define T_PARENT_LIST 18
#define T_PARENT_RANGES 19
#define T_FIRST_VECTOR_FIELD 20

// Drawing. Sorted sprites take the place of a pool's streams.
#define T_DRAWN 11
#define T_ORDER 12
#define T_SCENE_DEPTH 13
#define T_MATERIALS 14
#define T_MESH_VERTICES 14
#define T_LIGHT_VOLUME 15
#define T_DIRECTION_VOLUME 16
#define T_TEXTURE 17
#define T_MOTION_TEXTURE 18

#define U_SLOT_SET 0
#define U_TALLIES 1
#define U_POSITIONS 2
#define U_VELOCITIES 3
#define U_AGES 4
#define U_LAST_STEPS 5
#define U_TRAITS 6
#define U_TRAIL_POINTS 7
#define U_RIBBON_SLOTS 8
#define U_EVENT_SETS 9
#define U_EVENTS 10

#ifndef __cplusplus
#define REGISTER_NAMED(kind, number) register(kind##number)
#define CONSTANTS(number) REGISTER_NAMED(b, number)
#define READS(number) REGISTER_NAMED(t, number)
#define WRITES(number) REGISTER_NAMED(u, number)
#endif

#endif
