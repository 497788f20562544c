// Puts the particles' lights after the scene's. Room that they leave is filled with dark ones.
#include "effects/runtime/exchanged_types.h"
#include "renderer/frame/shader_types.h"

ConstantBuffer<CountConstants> room : register(b0);
StructuredBuffer<ParticleLight> particle_lights : register(t0);
StructuredBuffer<uint> particle_light_count : register(t1);
RWStructuredBuffer<PunctualLight> lights : register(u0);

static const float kLeastRange = 1e-3;

[numthreads(64, 1, 1)]
void append_particle_lights(uint3 thread : SV_DispatchThreadID) {
    if (thread.x >= room.count) {
        return;
    }
    PunctualLight light = (PunctualLight)0;
    light.inverse_range = 1.0 / kLeastRange;
    light.type = kPointLight;
    light.direction = float3(0.0, -1.0, 0.0);
    light.cone_offset = 1.0;
    if (thread.x < particle_light_count[0]) {
        ParticleLight particle = particle_lights[thread.x];
        light.position = particle.position;
        light.inverse_range = clamp(1.0 / max(particle.range, kLeastRange), kLeastInverseRange, 1.0 / kLeastRange);
        light.intensity = clamp(particle.intensity, 0.0, 1e15);
    }
    lights[room.first + thread.x] = light;
}
