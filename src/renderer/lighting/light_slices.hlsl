// Gives the light grid's slices to the steps of depth that hold lit particles: one at each end of
// every such step. If there are too few, steps are joined in twos, in fours and so on.
#include "effects/runtime/exchanged_types.h"
#include "renderer/frame/shader_types.h"

static const uint kWords = kLitDepthSteps / 32;

StructuredBuffer<uint> steps : register(t0);
RWTexture2D<float2> places : register(u0);  // See effects::ViewLighting::slices.
RWStructuredBuffer<float> slice_shares : register(u1);
RWStructuredBuffer<uint> groups : register(u2);

groupshared uint slices_in_word[6][kWords];  // By the logarithm of how many steps are joined.

// Whether any of so many steps from `first` on is in use. They are within the word, or past an end.
bool is_used(uint word, int first, uint joined) {
    return first >= 0 && first < 32 && ((word >> first) & (0xFFFFFFFFU >> (32 - joined))) != 0;
}

bool has_slice_at(uint word, int edge, uint joined) {
    return is_used(word, edge, joined) || is_used(word, edge - int(joined), joined);
}

// The slices of the words before this thread's, and of all.
uint2 sum_slices(uint shift, uint thread) {
    uint2 sums = 0;
    [loop] for (uint other = 0; other < kWords; ++other) {
        sums += slices_in_word[shift][other] * uint2(other < thread ? 1 : 0, 1);
    }
    return sums;
}

// A thread for each word of steps.
[numthreads(kWords, 1, 1)]
void plan_slices(uint thread : SV_GroupIndex) {
    const uint word = steps[thread];
    [loop] for (uint counted = 0; counted < 6; ++counted) {
        uint count = 0;
        [loop] for (int end = 0; end <= 32; end += 1 << counted) {
            count += has_slice_at(word, end, 1U << counted) ? 1 : 0;
        }
        slices_in_word[counted][thread] = count;
    }
    GroupMemoryBarrierWithGroupSync();

    // With whole words joined there are two slices for each, which always fit.
    uint shift = 0;
    uint2 sums = sum_slices(0, thread);
    [loop] while (sums.y > kLightGridSlices) {
        sums = sum_slices(++shift, thread);
    }
    const uint joined = 1U << shift;
    uint slices = sums.x;
    [loop] for (uint edge = 0; edge <= 32; ++edge) {
        if (edge % joined == 0 && has_slice_at(word, edge, joined)) {
            slice_shares[slices++] = float(32 * thread + edge) / kLitDepthSteps;
        }
        if (edge < 32) {
            const float start = max(slices, 1) - 0.5 + float(edge % joined) / joined;
            places[uint2(32 * thread + edge, 0)] = float2(start, 1.0 / joined) / kLightGridSlices;
        }
    }
    if (thread == 0) {
        groups[0] = kLightGridColumns / kLightGridGroupSide;
        groups[1] = kLightGridRows / kLightGridGroupSide;
        groups[2] = min(sums.y + 1, kLightGridSlices);
        // Filtering gives this one no weight, but must find a number there.
        slice_shares[sums.y] = 0.0;
    }
}
