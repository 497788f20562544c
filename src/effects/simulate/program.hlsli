// Evaluates the modules of a program for a particle. All the values that one step needs are worked
// out together, into registers, so that a kernel holds few copies of the interpreter.
#ifndef BULTI_EFFECTS_PROGRAM_HLSLI
#define BULTI_EFFECTS_PROGRAM_HLSLI

#include "effects/simulate/particle.hlsli"
#include "effects/desc/expression/operations.h"
#include "effects/runtime/noise.hlsli"

static float registers[kRegisterCount];
static uint module_type;  // Of the last module evaluated.

float3 register3(uint first) {
    return float3(registers[first], registers[first + 1], registers[first + 2]);
}

float4 register4(uint first) {
    return float4(register3(first), registers[first + 3]);
}

void set_registers(uint first, float4 values) {
    registers[first] = values.x;
    registers[first + 1] = values.y;
    registers[first + 2] = values.z;
    registers[first + 3] = values.w;
}

void load_constants(uint module, uint count) {
    [unroll] for (uint row = 0; row < kMaxModuleRows; ++row) {
        if (row < count) {
            set_registers(4 * row, number_row(module + 1 + row));
        }
    }
}

// Each key of a curve takes over from those before it as life crosses its ramp. That needs no
// search, and keeps the corners that a lookup texture would round off. A vector draws for each
// axis; a colour draws once, so that it is a mix of its two ends.
void apply_key(uint address, uint kind, uint stream, Particle particle) {
    const uint first = kind & 0xFF;
    const uint width = kind >> kKeyWidthShift & 7;
    float4 target = number_row(address + 1);
    [branch] if ((kind & kKeyIsRange) != 0) {
        const float4 draws = random4(particle, stream);
        target += number_row(address + 2) * (width == 3 ? draws : pick(draws, stream % 4).xxxx);
    }
    const float2 ramp = number_row(address).zw;
    const float4 before = register4(first);
    const float4 blended = (kind & kKeyIsFirst) != 0 ? target : lerp(before, target, saturate((life_of(particle) - ramp.x) * ramp.y));
    set_registers(first, float4(blended.x, width > 1 ? blended.yz : before.yz, width > 3 ? blended.w : before.w));
}

void load_variables(Particle particle) {
    const float3 velocity = vector_in_effect(particle.velocity);
    registers[kVariableTime] = particle.time;
    registers[kVariableId] = float(particle.id);
    registers[kVariableLifetime] = particle.lifetime / tick_rate();
    registers[kVariableAge] = particle.age / tick_rate();
    registers[kVariableLife] = saturate(life_of(particle));
    registers[kVariableSpeed] = length(velocity);
    registers[kVariableVelocity] = velocity.x;
    registers[kVariableVelocity + 1] = velocity.y;
    registers[kVariableVelocity + 2] = velocity.z;
}

// A module works out the offset before any of its other expressions.
float3 position_at_offset(Particle particle) {
    particle.origin = pool.emitter_position + register3(kOffset);
    return position_in_effect(particle);
}

float ease(float t) {
    return t * t * (3 - 2 * t);
}

float3 from_hue(float3 hsv) {
    const float3 wheel = abs(frac(hsv.x + float3(0, 2, 1) / 3) * 6 - 3);
    return hsv.z * lerp(float3(1, 1, 1), saturate(wheel - 1), hsv.y);
}

// NaN and infinity become 0. This looks at the bits, since compilers may assume that there are none.
float finite(float value) {
    const uint exponent = 0x7F800000;
    const uint bits = asuint(value);
    return asfloat((bits & exponent) != exponent ? bits : 0);
}

#define DEFINE_OPERATION(number, name, value)                                                \
    float operation##number(float a, float b, float c, uint word, uint component, Particle particle) { \
        return value;                                                                        \
    }
BULTI_OPERATIONS(DEFINE_OPERATION)

#ifdef SPECIALISED

// A function for each kind of module, which calls those above in a straight line.
#include "generated.hlsli"

#define RUN_MODULE(Kind, module, particle, has_expressions) run_##Kind(module, particle)

#else

float operand(uint4 instruction, uint index, uint word) {
    const bool is_literal = (instruction.x >> (kInstructionLiteralsShift + index) & 1) != 0;
    return is_literal ? asfloat(word) : registers[is_literal ? 0 : word];
}

#define CASE_OF_OPERATION(number, name, value)                                      \
    case number:                                                                    \
        result = operation##number(a, b, c, instruction.y, component, particle);    \
        break;

void execute(uint4 instruction, Particle particle) {
    const float a = operand(instruction, 0, instruction.y);
    const float b = operand(instruction, 1, instruction.z);
    const float c = operand(instruction, 2, instruction.w);
    const uint component = instruction.x >> kInstructionComponentShift & 3;
    float result = 0;
    [branch] switch (instruction.x & 0xFF) {
        BULTI_OPERATIONS(CASE_OF_OPERATION)
        default:
            break;
    }
    registers[instruction.x >> kInstructionResultShift] = result;
}

void apply_key_at(uint address, Particle particle) {
    const uint4 key = program_row(address);
    apply_key(address, key.x, key.y, particle);
}

void run_module(uint module, Particle particle, bool has_expressions) {
    const uint4 head = program_row(module);
    const uint2 keys = uint2(head.x, head.x + head.y * kRowsPerKey);
    const uint2 instructions = uint2(keys.y, keys.y + head.z);
    module_type = head.w;
    FOR_EACH_IN_STEPS(keys, kRowsPerKey, apply_key_at(slot, particle))
    if (has_expressions) {
        [branch] if (head.z != 0) {
            load_variables(particle);
            FOR_EACH_IN_STEPS(instructions, 1, execute(program_row(slot), particle))
        }
    }
}

#define RUN_MODULE(Kind, module, particle, has_expressions) run_module(module, particle, has_expressions)

#endif

// Fills the registers with the values of a module, and sets the particle's origin.
#define EVALUATE_AT(Kind, module, particle)                              \
    load_constants(module, k##Kind##Rows);                               \
    RUN_MODULE(Kind, module, particle, MAY_HAVE(k##Kind##Feature));      \
    particle.origin = pool.emitter_position + register3(kOffset)

#define EVALUATE(Kind, particle) EVALUATE_AT(Kind, k##Kind##Module, particle)

// After a module that has a colour and a size.
float4 color_of(Particle particle) {
    return max(register4(kColor), 0) * float4(particle.inherited.rgb, 1);
}

float size_of(Particle particle) {
    return registers[kSize] * particle.inherited.a;
}

#endif
