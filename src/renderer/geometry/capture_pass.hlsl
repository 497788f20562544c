// Makes captured triangles ready to be drawn, and for particles to be born on.
#include "effects/runtime/exchanged_types.h"
#include "renderer/frame/shader_types.h"

StructuredBuffer<uint> captured_bytes : register(t0);
StructuredBuffer<float> captured : register(t1);
RWStructuredBuffer<uint> draw_arguments : register(u0);
RWStructuredBuffer<SurfaceTriangle> triangles : register(u1);

static const uint kThreads = 128;  // The most that every Vulkan device takes.

uint vertex_count() {
    return captured_bytes[0] / (4 * kCapturedFloats);
}

[numthreads(1, 1, 1)]
void count_captured() {
    draw_arguments[0] = vertex_count();
    draw_arguments[1] = 1;
    draw_arguments[2] = 0;
    draw_arguments[3] = 0;
}

float3 position_of(uint index) {
    uint at = index * kCapturedFloats;
    return float3(captured[at], captured[at + 1], captured[at + 2]);
}

groupshared float thread_areas[kThreads];

// One group. Each thread sums a run of triangles, and then adds the runs before its own.
[numthreads(kThreads, 1, 1)]
void measure_captured(uint thread : SV_GroupIndex) {
    uint count = vertex_count() / 3;
    uint share = (count + kThreads - 1) / kThreads;
    uint end = min(count, (thread + 1) * share);
    float area = 0.0;
    [loop] for (uint index = thread * share; index < end; ++index) {
        SurfaceTriangle face = (SurfaceTriangle)0;
        face.a = position_of(3 * index);
        face.b = position_of(3 * index + 1);
        face.c = position_of(3 * index + 2);
        area += 0.5 * length(cross(face.b - face.a, face.c - face.a));
        face.area_so_far = area;
        face.count = count;
        triangles[index] = face;
    }
    if (count == 0 && thread == 0) {
        triangles[0] = (SurfaceTriangle)0;
    }
    thread_areas[thread] = area;
    GroupMemoryBarrierWithGroupSync();

    float before = 0.0;
    [loop] for (uint other = 0; other < thread; ++other) {
        before += thread_areas[other];
    }
    [loop] for (uint again = thread * share; again < end; ++again) {
        triangles[again].area_so_far += before;
    }
}
