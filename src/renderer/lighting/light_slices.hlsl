// Gives the light grid's slices to the steps of depth that hold lit particles: one at each end of
// every such step. If there are too few, steps are joined in twos, in fours and so on: first those
// that are far from any lamp, and only then the others.
#include "effects/runtime/exchanged_types.h"
#include "renderer/lighting/light_grid.hlsli"

static const uint kWords = kLitDepthSteps / 32;
// A word's steps are joined by 2 to the power of up to this.
static const uint kMostShift = 5;
static const uint kPlans = 2 * kMostShift + 1;
// Further from a lamp than so many steps, its light changes slowly.
static const float kStepsNearLamp = 12.0;

StructuredBuffer<uint> steps : register(t8);
RWTexture2D<float2> places : register(u0);  // See effects::ViewLighting::slices.
RWStructuredBuffer<float2> slices : register(u1);
RWStructuredBuffer<uint> groups : register(u2);

groupshared uint has_lamp[kWords];
groupshared uint slices_in_word[kPlans][kWords];

void mark_lamp(PunctualLight light) {
    float middle = share_at(-to_view_space(light.position).z) * kLitDepthSteps;
    float2 words = floor((middle + float2(-kStepsNearLamp, kStepsNearLamp)) / 32.0);
    if (light.type != kDirectionalLight && any(light.intensity > 0.0) && words.y >= 0.0 && words.x < kWords) {
        InterlockedOr(has_lamp[uint(max(words.x, 0.0))], 1);
        InterlockedOr(has_lamp[min(uint(words.y), kWords - 1)], 1);
    }
}

uint joined_in(uint plan, uint word) {
    return 1U << (has_lamp[word] != 0 ? max(plan, kMostShift) - kMostShift : min(plan, kMostShift));
}

// Whether any of so many steps from `first` on is in use. They are within the word, or past an end.
bool is_used(uint bits, int first, uint joined) {
    return first >= 0 && first < 32 && ((bits >> first) & (0xFFFFFFFFU >> (32 - joined))) != 0;
}

bool has_slice_at(uint bits, uint edge, uint joined) {
    return is_used(bits, edge, joined) || is_used(bits, int(edge) - int(joined), joined);
}

// The slices of the words before this one, and of all.
uint2 sum_slices(uint plan, uint word) {
    uint2 sums = 0;
    [loop] for (uint other = 0; other < kWords; ++other) {
        sums += slices_in_word[plan][other] * uint2(other < word ? 1 : 0, 1);
    }
    return sums;
}

[numthreads(kWords, 1, 1)]
void plan_slices(uint word : SV_GroupIndex) {
    has_lamp[word] = 0;
    GroupMemoryBarrierWithGroupSync();
    [loop] for (uint light = word; light < grid.lights; light += kWords) {
        mark_lamp(lights[light]);
    }
    GroupMemoryBarrierWithGroupSync();
    uint bits = steps[word];
    [loop] for (uint tried = 0; tried < kPlans; ++tried) {
        uint count = 0;
        [loop] for (uint end = 0; end <= 32; end += joined_in(tried, word)) {
            count += has_slice_at(bits, end, joined_in(tried, word)) ? 1 : 0;
        }
        slices_in_word[tried][word] = count;
    }
    GroupMemoryBarrierWithGroupSync();

    // The last plan has two slices for each word, which always fit.
    uint plan = 0;
    uint2 sums = sum_slices(0, word);
    [loop] while (sums.y > kLightGridSlices) {
        sums = sum_slices(++plan, word);
    }
    uint joined = joined_in(plan, word);
    uint made = sums.x;
    [loop] for (uint edge = 0; edge <= 32; ++edge) {
        if (edge % joined == 0 && has_slice_at(bits, edge, joined)) {
            slices[made++] = float2(32 * word + edge, joined) / kLitDepthSteps;
        }
        if (edge < 32) {
            float start = max(made, 1) - 0.5 + float(edge % joined) / joined;
            places[uint2(32 * word + edge, 0)] = float2(start, 1.0 / joined) / kLightGridSlices;
        }
    }
    if (word == 0) {
        groups[0] = kLightGridColumns / kLightGridGroupSide;
        groups[1] = kLightGridRows / kLightGridGroupSide;
        groups[2] = min(sums.y + 1, kLightGridSlices);
        // Filtering gives this one no weight, but must find a number there.
        slices[sums.y] = float2(0.0, 1.0);
    }
}
