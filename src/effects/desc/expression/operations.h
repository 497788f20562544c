// The operations that expressions compile to, for C++ and HLSL alike. Each gives one number, from
// the numbers a, b and c. Truths are 0 and 1. An operation on a vector has it in a, b and c, and
// gives one `component` of its result. `word` is the first operand's bits, where that is no number.
#ifndef BULTI_EFFECTS_DESC_EXPRESSION_OPERATIONS_H
#define BULTI_EFFECTS_DESC_EXPRESSION_OPERATIONS_H

// clang-format off
#define BULTI_OPERATIONS(ROW)                                                    \
    ROW(0, Add, a + b)                                                           \
    ROW(1, Subtract, a - b)                                                      \
    ROW(2, Negate, -a)                                                           \
    ROW(3, Multiply, a * b)                                                      \
    ROW(4, Divide, quotient(a, b))                                               \
    ROW(5, Modulo, remainder_of(a, b))                                           \
    ROW(6, Less, a < b ? 1 : 0)                                                  \
    ROW(7, LessOrEqual, a <= b ? 1 : 0)                                          \
    ROW(8, Greater, a > b ? 1 : 0)                                               \
    ROW(9, GreaterOrEqual, a >= b ? 1 : 0)                                       \
    ROW(10, Equal, a == b ? 1 : 0)                                               \
    ROW(11, NotEqual, a != b ? 1 : 0)                                            \
    ROW(12, Not, 1 - a)                                                          \
    ROW(13, Choose, a != 0 ? b : c)                                              \
    ROW(14, Abs, abs(a))                                                         \
    ROW(15, Sign, sign(a))                                                       \
    ROW(16, Floor, floor(a))                                                     \
    ROW(17, Ceil, ceil(a))                                                       \
    ROW(18, Round, floor(a + 0.5))                                               \
    ROW(19, Fract, frac(a))                                                      \
    ROW(20, Min, min(a, b))                                                      \
    ROW(21, Max, max(a, b))                                                      \
    ROW(22, Clamp, min(max(a, b), c))                                            \
    ROW(23, Saturate, saturate(a))                                               \
    ROW(24, Mix, lerp(a, b, c))                                                  \
    ROW(25, Step, step(a, b))                                                    \
    ROW(26, Smoothstep, ease(saturate((c - a) / (b - a))))                       \
    ROW(27, Sqrt, sqrt(max(a, 0)))                                               \
    ROW(28, Pow, power(a, b))                                                    \
    ROW(29, Exp, exp(a))                                                         \
    ROW(30, Log, log(max(a, 1e-30)))                                             \
    ROW(31, Sin, sin(a))                                                         \
    ROW(32, Cos, cos(a))                                                         \
    ROW(33, Tan, tan(a))                                                         \
    ROW(34, Asin, asin(clamp(a, -1, 1)))                                         \
    ROW(35, Acos, acos(clamp(a, -1, 1)))                                         \
    ROW(36, Atan2, atan2(a, b))                                                  \
    ROW(37, Radians, radians(a))                                                 \
    ROW(38, Degrees, degrees(a))                                                 \
    ROW(39, MultiplyAdd, a * b + c)                                              \
    ROW(40, Finite, finite(a))                                                   \
    ROW(41, Length, length(float3(a, b, c)))                                     \
    ROW(42, Normalize, pick(direction_or(float3(a, b, c), 0).xyzz, component))   \
    ROW(43, Hue, pick(from_hue(float3(a, b, c)).xyzz, component))                \
    ROW(44, Noise, pick(curl_and_noise(float3(a, b, c)), component))             \
    ROW(45, Random, random(particle, word))                                      \
    ROW(46, Property, pick(asfloat(tables[pool.properties + word]), component))  \
    ROW(47, Position, pick(position_at_offset(particle, float3(a, b, c)).xyzz, component))
// clang-format on

#ifdef __cplusplus

#include <cstdint>

namespace bulti {

enum class Operation : std::uint8_t {
#define BULTI_ENUMERATOR(number, name, value) name = (number),
    BULTI_OPERATIONS(BULTI_ENUMERATOR)
#undef BULTI_ENUMERATOR
    // These take two vectors, so the compiler writes each as several of the others.
    Distance,
    Dot,
    Cross,
};

}  // namespace bulti

#endif
#endif
