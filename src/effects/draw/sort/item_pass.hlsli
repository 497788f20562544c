// What a kernel of dispatch_over_items() knows.
#include "effects/draw/sort/types.h"
#include "effects/runtime/work.hlsli"

cbuffer Items : CONSTANTS(B_PASS) {
    ItemConstants item_pass;
};

// For FOR_EACH_SLOT.
uint2 share_of_thread(uint thread) {
    const uint stretch = item_pass.per_thread * kSlotStep;
    const uint start = thread / kSlotStep * stretch;
    return uint2(start + thread % kSlotStep, min(start + stretch, item_pass.count));
}
