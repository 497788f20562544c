// Evaluates the modules of a program for a particle. All the values that one step needs are worked
// out together, into registers, so that a kernel holds few copies of the interpreter.
#ifndef BULTI_EFFECTS_PROGRAM_HLSLI
#define BULTI_EFFECTS_PROGRAM_HLSLI

#include "effects/simulate/particle.hlsli"
#include "effects/desc/expression/operations.h"
#include "effects/runtime/noise.hlsli"

// Nothing indexes these by a number that is only known when the kernel runs, so they stay in the
// device's own registers.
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
void apply_key(uint address, uint kind, uint stream, Particle particle, uint module_rows) {
    const uint first = kind & 0xFF;
    const uint width = kind >> kKeyWidthShift & 7;
    float4 target = number_row(address + 1);
    BY_PROGRAM if ((kind & kKeyIsRange) != 0) {
        const float4 draws = random4(particle, stream);
        target += number_row(address + 2) * (width == 3 ? draws : pick(draws, stream % 4).xxxx);
    }
    target = width == 1 ? target.xxxx : target;
    // No value runs over two rows.
    float4 before = register4(0);
    [unroll] for (uint read = 1; read < kMaxModuleRows; ++read) {
        before = read < module_rows && read == first / 4 ? register4(4 * read) : before;
    }
    const float2 ramp = number_row(address).zw;
    const float4 blended = (kind & kKeyIsFirst) != 0 ? target : lerp(before, target, saturate((life_of(particle) - ramp.x) * ramp.y));
    const float4 after = uint4(0, 1, 2, 3) - first % 4 < width ? blended : before;
    [unroll] for (uint written = 0; written < kMaxModuleRows; ++written) {
        set_registers(4 * written, written < module_rows && written == first / 4 ? after : register4(4 * written));
    }
}

#define LOAD_VARIABLES(file, particle)                                   \
    {                                                                    \
        const float3 velocity = vector_in_effect(particle.velocity);     \
        file[kVariableTime] = particle.time;                             \
        file[kVariableId] = float(particle.id);                          \
        file[kVariableLifetime] = particle.lifetime / tick_rate();       \
        file[kVariableAge] = particle.age / tick_rate();                 \
        file[kVariableLife] = saturate(life_of(particle));               \
        file[kVariableSpeed] = length(velocity);                         \
        file[kVariableVelocity] = velocity.x;                            \
        file[kVariableVelocity + 1] = velocity.y;                        \
        file[kVariableVelocity + 2] = velocity.z;                        \
    }

float3 position_at_offset(Particle particle, float3 offset) {
    particle.origin = pool.emitter_position + offset;
    return position_in_effect(particle);
}

// A negative base needs a whole exponent, and otherwise counts as all but 0. Whole numbers give a
// whole number, though pow() goes through a logarithm.
float power(float base, float exponent) {
    const bool is_whole = exponent == floor(exponent);
    const float size = pow(max(is_whole ? abs(base) : base, 1e-30), exponent);
    const float mended = is_whole && exponent >= 0 && base == floor(base) ? round(size) : size;
    return is_whole && base < 0 && frac(0.5 * exponent) != 0 ? -mended : mended;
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

#ifdef SPECIALISED

#define DEFINE_OPERATION(number, name, value)                                                          \
    float operation##number(float a, float b, float c, uint word, uint component, Particle particle) { \
        return value;                                                                                  \
    }
BULTI_OPERATIONS(DEFINE_OPERATION)

// A function for each kind of module, which calls those above in a straight line.
#include "generated.hlsli"

#define RUN_MODULE(Kind, module, particle, has_expressions) run_##Kind(module, particle)

#else

#define IS_LITERAL(index) ((instruction.x >> (kInstructionLiteralsShift + index) & 1) != 0)
#define OPERAND(index) (IS_LITERAL(index) ? asfloat(instruction[index + 1]) : file[IS_LITERAL(index) ? 0 : instruction[index + 1]])
#define CASE_OF_OPERATION(number, name, value) \
    case number:                               \
        result = value;                        \
        break;

// The interpreter. Its file of registers lasts only as long as it runs, which keeps FXC's time
// within reason and a GPU's scratch memory out of the rest of the kernel.
void run_instructions(uint first, uint end, Particle particle, uint module_rows) {
    float file[kGeneralRegisters];
    [unroll] for (uint loaded = 0; loaded < 4 * kMaxModuleRows; ++loaded) {
        if (loaded < 4 * module_rows) {
            file[loaded] = registers[loaded];
        }
    }
    LOAD_VARIABLES(file, particle)
    uint address = first;
    [loop] do {
        const uint4 instruction = program_row(address);
        const float a = OPERAND(0);
        const float b = OPERAND(1);
        const float c = OPERAND(2);
        const uint word = instruction.y;
        const uint component = instruction.x >> kInstructionComponentShift & 3;
        float result = 0;
        [forcecase] switch (instruction.x & 0xFF) {
            BULTI_OPERATIONS(CASE_OF_OPERATION)
            default:
                break;
        }
        file[instruction.x >> kInstructionResultShift] = result;
    } while (++address < end);
    [unroll] for (uint stored = 0; stored < 4 * kMaxModuleRows; ++stored) {
        if (stored < 4 * module_rows) {
            registers[stored] = file[stored];
        }
    }
}

void apply_key_at(uint address, Particle particle, uint module_rows) {
    const uint4 key = program_row(address);
    apply_key(address, key.x, key.y, particle, module_rows);
}

void run_module(uint module, Particle particle, uint module_rows, bool has_expressions) {
    const uint4 head = program_row(module);
    const uint2 keys = uint2(head.x, head.x + head.y * kRowsPerKey);
    module_type = head.w;
    FOR_EACH_IN_STEPS(keys, kRowsPerKey, apply_key_at(slot, particle, module_rows))
    if (has_expressions) {
        [branch] if (head.z != 0) {
            run_instructions(keys.y, keys.y + head.z, particle, module_rows);
        }
    }
}

#define RUN_MODULE(Kind, module, particle, has_expressions) run_module(module, particle, k##Kind##Rows, has_expressions)

#endif

// Fills the registers with the values of a module, and sets the particle's origin.
#define EVALUATE_AT(Kind, module, particle)                              \
    load_constants(module, k##Kind##Rows);                               \
    RUN_MODULE(Kind, module, particle, MAY_HAVE(k##Kind##Feature));      \
    particle.origin = pool.emitter_position + register3(kOffset)

#define EVALUATE(Kind, particle) EVALUATE_AT(Kind, k##Kind##Module, particle)

// An offset that moves is evaluated half a tick later, half a tick earlier, and then at the moment
// itself, which gives its velocity. Any other takes only the last of these turns.
static const uint kOffsetTurns = 3;

uint first_offset_turn() {
    return HAS(kProgramMovingOffset) ? 0 : kOffsetTurns - 1;
}

float side_of_turn(uint turn) {
    return turn == 0 ? 1 : turn == 1 ? -1 : 0;
}

// After a module that has a colour and a size.
float4 color_of(Particle particle) {
    return max(register4(kColor), 0) * float4(particle.inherited.rgb, 1);
}

float size_of(Particle particle) {
    return registers[kSize] * particle.inherited.a;
}

#endif
