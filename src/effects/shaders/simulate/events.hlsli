// Notes what has happened to a particle, for the emitters that get its children. An emitter's Nth
// event has its own set of slots and its own record for each slot.
#include "effects/shaders/particle.hlsli"

RWStructuredBuffer<uint> event_sets : WRITES(U_EVENT_SETS);
RWStructuredBuffer<Event> events : WRITES(U_EVENTS);

// `particle` is as it was at the event, and `tick_end_age` is its age when the tick ends.
void record_event(uint number, uint slot, Particle particle, float tick_end_age, float3 extra, uint repeats) {
    Event record;
    record.position = position_in_world(particle);
    record.age = max(tick_end_age - particle.age, 0);
    record.velocity = vector_in_world(particle.velocity) * emitter_speed_scale(particle);
    record.parent = particle.id;
    record.inherited = pack_halves(float4(color_of(particle).rgb, size_of(particle)));
    record.extra = pack_halves(float4(vector_in_world(extra), 0));
    events[number * pool.regions * pool.capacity + stream_index(this_run, slot)] = record;

    for (uint repeat = 0; repeat < repeats; ++repeat) {
        const uint bit = slot * kEventBitsPerSlot + repeat;
        const uint block = block_word_in(number, kEventBitsPerSlot, this_run, bit / kSlotsPerBlock);
        InterlockedOr(event_sets[block + bit % kSlotsPerBlock / 32], 1U << (bit % 32));
        InterlockedAdd(event_sets[block + kBlockCount], 1);
    }
}

void record_trigger(uint trigger, uint slot, Particle particle, float tick_end_age, float3 normal) {
    [unroll] for (uint number = 0; number < kMaxEvents; ++number) {
        if (number < kEventCount && emitter_trigger(number) == trigger) {
            record_event(number, slot, particle, tick_end_age, normal, 1);
        }
    }
}

// Those that fall after `start` and no later than `end`, two states of the particle in one tick.
void record_intervals(uint slot, Particle start, Particle end, float tick_end_age) {
    [unroll] for (uint number = 0; number < kMaxEvents; ++number) {
        if (number < kEventCount && emitter_trigger(number) == kTriggerInterval) {
            // The slack keeps one that falls exactly at the end of a tick, or of life, in it.
            const float interval = emitter_interval(number);
            const float2 passed = floor(float2(start.age, end.age) / interval + 1e-4);
            if (passed.y > passed.x) {
                const float wait = (passed.x + 1) * interval - start.age;
                const float per_tick = 1 / (end.age - start.age);
                Particle first = aged(start, wait);
                first.position = lerp(start.position, end.position, wait * per_tick);
                first.velocity = lerp(start.velocity, end.velocity, wait * per_tick);
                const float3 stride = (end.position - start.position) * min(interval * per_tick, 1);
                record_event(number, slot, first, tick_end_age, stride, min(uint(passed.y - passed.x), kEventBitsPerSlot));
            }
        }
    }
}
