// Where a pass gets its sprites: from draw records, or in a specialised shader straight from the
// pools of one large emitter, which then needs no memory for records. The subject of its work is
// a SpriteJob, whose sprites all have one material.
#ifndef BULTI_EFFECTS_SPRITE_SOURCE_HLSLI
#define BULTI_EFFECTS_SPRITE_SOURCE_HLSLI

#ifdef SPECIALISED
#include "effects/draw/look.hlsli"
#endif
#include "effects/draw/billboard.hlsli"
#include "effects/runtime/work.hlsli"

SpriteJob sprite_job_at(uint row) {
    const uint4 fields = tables[row];
    const SpriteJob job = {WORDS_OF(fields)};
    return job;
}

#ifdef SPECIALISED

static uint slots_in_use;

SpriteJob enter_job(Work work) {
    const SpriteJob job = sprite_job_at(work.subject);
    enter_pool(job.source);
    slots_in_use = min(tally(kTallyEnd), job.count);
    return job;
}

// Those from here up to the job's count are not visible.
uint sprites_in(SpriteJob job) {
    return slots_in_use;
}

Sprite sprite_at(SpriteJob job, Material material, uint index) {
    SpriteRecord record = sprite_record_of(show_slot(index), job.material);
    record.visible = record.visible && index < slots_in_use;
    material.align = header.align;
    return sprite_of(record, material, kLookAligned | (HAS(kProgramFadesNear) ? kLookFadesNear : 0));
}

#else

SpriteJob enter_job(Work work) {
    return sprite_job_at(work.subject);
}

uint sprites_in(SpriteJob job) {
    return job.count;
}

Sprite sprite_at(SpriteJob job, Material material, uint index) {
    return sprite_of(unpack_sprite(load_record(job.source + index), material.frame_steps), material, VARIANT);
}

#endif
#endif
