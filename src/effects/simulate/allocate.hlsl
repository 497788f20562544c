// Finds slots for births: a pool's Nth birth takes its Nth free slot. Particles never move and
// crowd towards slot 0, so kernels stop at the last one in use, whatever the capacity.
//
// One thread does all of it for a small pool. A large one takes a group to plan, and then a thread
// for each block. The subject of each kernel is a BirthJob.
#define WRITES_ARENA
#include "effects/simulate/birth_job.hlsli"

uint blocks_in_use(BirthJob job) {
    return (job.flags & kBirthsStartPool) != 0 ? 0 : divide_rounding_up(tally(kTallyEnd), kSlotsPerBlock);
}

// One past the last of the `count` occupied slots, which lie in the first `blocks`.
uint end_of_occupied(uint count, uint blocks) {
    uint low = 0;
    uint high = blocks - 1;
    [loop] while (low < high) {
        const uint middle = (low + high + 1) / 2;
        const bool has_more = words[block_word(occupied_slots(), middle) + kBlockRank] < count;
        low = has_more ? middle : low;
        high = has_more ? high : middle - 1;
    }
    uint end = 0;
    [loop] for (uint word = 0; word < kBlockMaskWords; ++word) {
        const uint bits = words[block_word(occupied_slots(), low) + word];
        end = bits != 0 ? low * kSlotsPerBlock + word * 32 + firstbithigh(bits) + 1 : end;
    }
    return end;
}

uint births_asked(BirthJob job) {
    uint asked = job.count;
    const uint sources = (job.flags & kBirthsAreChildren) != 0 ? job.source_count : 0;
    [loop] for (uint index = 0; index < sources; ++index) {
        asked = min(asked + children_of(event_source_of(job, index)), 1U << 31);
    }
    return asked;
}

// Grants the births that the pool has room for, once its `count` occupied slots have been ranked.
void grant_births(BirthJob job, uint count, uint blocks) {
    const bool is_empty = (job.flags & kBirthsStartPool) != 0;
    const bool is_new = (job.flags & kBirthsStartIds) != 0;
    uint old_end = 0;
    uint previous = kNoSlot;
    [branch] if (count != 0) {
        old_end = end_of_occupied(count, blocks);
        const uint newest = tally(kTallyNewestSlot);
        [branch] if (newest < old_end) {
            previous = has_slot(occupied_slots(), newest) ? newest : kNoSlot;
        }
    }
    const uint asked = births_asked(job);
    const uint granted = min(asked, job.limit - min(count, job.limit));
    // Births fill the gaps first, and go past the end only when there are none left.
    set_tally(kTallyEnd, max(old_end, count + granted));
    set_tally(kTallyNextId, (is_new ? 0 : tally(kTallyNextId)) + job.skipped_ids + granted);
    set_tally(kTallyGranted, granted);
    set_tally(kTallyOldEnd, old_end);
    set_tally(kTallyOldCount, count);
    set_tally(kTallyPreviousSlot, previous);
    set_tally(kTallyAlive, (is_empty ? 0 : tally(kTallyAlive)) + granted);
    set_tally(kTallyDropped, (is_new ? 0 : tally(kTallyDropped)) + asked - granted);
}

// Gives the free slots of a block to the births that fall in it.
void claim_block(uint block) {
    const uint first_slot = block * kSlotsPerBlock;
    const uint first_word = block_word(occupied_slots(), block);
    const uint granted = tally(kTallyGranted);
    const bool is_fresh = first_slot >= tally(kTallyOldEnd);
    const uint first_birth = first_slot - words[is_fresh ? pool.place.tallies + kTallyOldCount : first_word + kBlockRank];
    [branch] if (first_birth < granted) {
        // No memory is cleared beforehand, so a block past the end holds anything.
        [loop] for (uint cleared = 0; cleared < (is_fresh ? pool.place.block_stride : 0); ++cleared) {
            words[first_word + cleared] = 0;
        }
        uint birth = first_birth;
        [loop] for (uint word = 0; word < kBlockMaskWords && birth < granted; ++word) {
            uint free_bits = ~words[first_word + word];
            [loop] for (; free_bits != 0 && birth < granted; free_bits &= free_bits - 1) {
                words[claim_word(birth)] = first_slot + word * 32 + firstbitlow(free_bits);
                ++birth;
            }
            words[first_word + word] = ~free_bits;
        }
        words[first_word + kBlockCount] += birth - first_birth;
    }
}

[numthreads(kGroupSize, 1, 1)]
void allocate_small(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    const BirthJob job = birth_job_at(work.subject);
    load_pool(job.pool);
    [branch] if (work.exists) {
        const uint blocks = blocks_in_use(job);
        grant_births(job, rank_blocks(occupied_slots(), uint2(0, blocks), 0), blocks);
        const uint2 claimed = uint2(0, divide_rounding_up(tally(kTallyEnd), kSlotsPerBlock));
        FOR_EACH_IN_STEPS(claimed, 1, claim_block(slot))
    }
}

[numthreads(kScanGroupSize, 1, 1)]
void plan_large(uint3 group : SV_GroupID, uint thread : SV_GroupIndex) {
    const BirthJob job = birth_job_at(find_work(group.x).subject);
    load_pool(job.pool);
    const uint blocks = blocks_in_use(job);
    const uint count = rank_in_group(occupied_slots(), blocks, thread);
    [branch] if (thread == 0) {
        grant_births(job, count, blocks);
    }
}

[numthreads(kGroupSize, 1, 1)]
void claim_large(uint3 id : SV_DispatchThreadID) {
    const Work work = find_work(id.x);
    load_pool(birth_job_at(work.subject).pool);
    [branch] if (work.exists && work.unit * kSlotsPerBlock < tally(kTallyEnd)) {
        claim_block(work.unit);
    }
}
