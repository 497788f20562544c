// Notes what has happened to a particle in a step, for the emitters that get its children. Each of
// an emitter's events has a set of slots, and for each slot these rows:
//
//     | position, ticks until the tick ends | velocity, id | colour and size, extra: eight halves |
//
// The extra is a contact's normal and its kind of surface, or the way to the place of an interval's
// next repeat. All are in the world or, for a particle in local space, in the effect, with its
// emitter where the path has it at the end of the tick. birth.hlsl carries those to their moments.

struct Step {
    bool is_birth;
    Particle start;
    Particle end;        // At the end of the tick, or at its death.
    float tick_end_age;  // Which goes on past a death.
    Impact impact;
};

struct Occurrence {
    uint repeats;  // 0 if there was none.
    Particle particle;
    float4 extra;
};

// The intervals that fall after the start of the step and no later than its end.
Occurrence find_intervals(Step step, float interval) {
    // The slack keeps one that falls exactly at the end of a tick, or of life, in it.
    const float2 passed = floor(float2(step.start.age, step.end.age) / interval + 1e-4);
    const float wait = (passed.x + 1) * interval - step.start.age;
    const float per_tick = 1 / (step.end.age - step.start.age);
    Occurrence first;
    first.repeats = passed.y > passed.x ? min(uint(passed.y - passed.x), header.events_per_tick) : 0;
    first.particle = aged(step.start, wait);
    first.particle.position = lerp(step.start.position, step.end.position, wait * per_tick);
    first.particle.velocity = lerp(step.start.velocity, step.end.velocity, wait * per_tick);
    first.extra = float4((step.end.position - step.start.position) * min(interval * per_tick, 1), kOnNoSurface);
    return first;
}

Occurrence find_occurrence(Step step, uint trigger, float interval) {
    const float4 contact = float4(step.impact.normal, step.impact.surface);
    Occurrence found = (Occurrence)0;
    if (trigger == kTriggerBirth) {
        found.repeats = step.is_birth ? 1 : 0;
        found.particle = step.start;
    } else if (trigger == kTriggerDeath) {
        found.repeats = step.tick_end_age >= step.end.end_age ? 1 : 0;
        found.particle = step.end;
        found.extra = HAS(kProgramDiesOnContact) ? contact : float4(0, 0, 0, kOnNoSurface);
    } else if (trigger == kTriggerCollision) {
        found.repeats = step.impact.happened && step.impact.particle.age <= step.end.end_age ? 1 : 0;
        found.particle = step.impact.particle;
        found.extra = contact;
    } else {
        found = find_intervals(step, interval);
    }
    return found;
}

// After the Inherit module. `offset_stride` is how far the emitter's offset carries it in a tick.
void record_event(uint number, uint slot, Occurrence found, float tick_end_age, float3 offset_stride) {
    const Particle particle = found.particle;
    const float3 position = HAS(kProgramLocalSpace) ? position_in_effect(particle) : particle.position;
    const float3 velocity = particle.velocity * registers[kSpeedScale] + offset_stride * tick_rate();
    const uint row = attribute_row(kAttributeEvents, slot, header.events.y * kRowsPerEvent) + number * kRowsPerEvent;
    rows[row] = asuint(float4(position, max(tick_end_age - particle.age, 0)));
    rows[row + 1] = uint4(asuint(velocity), particle.id);
    rows[row + 2] = uint4(pack_halves(float4(color_of(particle).rgb, size_of(particle))), pack_halves(found.extra));

    // In each stride, the block of occupied slots comes first, and then those of each event.
    SlotSet set = occupied_slots();
    set.run = header.events_per_tick;
    set.first += (1 + number * set.run) * kBlockWords;
    [loop] for (uint repeat = 0; repeat < found.repeats; ++repeat) {
        flip_slot(set, slot * set.run + repeat, 1);
    }
}

// One loop goes over the events and the turns of each; see kProgramHeavyFeatures.
void record_events(uint slot, Step step) {
    const uint first_turn = HAS(kProgramLocalSpace) ? first_offset_turn() : kOffsetTurns - 1;
    const uint turns = kOffsetTurns - first_turn;
    float3 stride = 0;
    [loop] for (uint index = 0; index < header.events.y * turns; ++index) {
        const uint number = turns == 1 ? index : index / kOffsetTurns;
        const uint turn = first_turn + index - number * turns;
        const uint4 event = program_row(header.events.x + number);
        Occurrence found = find_occurrence(step, event.x, asfloat(event.y));
        [branch] if (found.repeats != 0) {
            // Repeats lie on the line from the first to the last, and so never overshoot a curve.
            const float span = found.repeats > 1 ? (found.repeats - 1) * asfloat(event.y) : 1;
            const float ahead = found.repeats > 1 ? span * max(side_of_turn(turn), 0) : 0.5 * side_of_turn(turn);
            found.particle = aged(found.particle, ahead);
            EVALUATE(Inherit, found.particle);
            stride += side_of_turn(turn) / span * register3(kOffset);
            [branch] if (turn == kOffsetTurns - 1) {
                found.extra.xyz += found.repeats > 1 ? stride * asfloat(event.y) : float3(0, 0, 0);
                record_event(number, slot, found, step.tick_end_age, stride);
                stride = 0;
            }
        }
    }
}
