#include "effects/simulate/pool_storage.h"

namespace bulti::effects {

Result<PoolStorage> PoolStorage::create(gpu::Device& device, std::uint32_t regions,
                                        std::uint32_t capacity) {
    const std::uint32_t slots = regions * capacity;
    PoolStorage storage{.regions = regions,
                        .slots = slots,
                        .blocks = regions * divide_rounding_up(capacity, hlsl::kSlotsPerBlock)};
    BULTI_TRY_ASSIGN(storage.positions,
                     create_array<hlsl::PositionAndAge>(device, "particle positions", slots));
    BULTI_TRY_ASSIGN(storage.velocities,
                     create_array<hlsl::VelocityAndId>(device, "particle velocities", slots));
    BULTI_TRY_ASSIGN(storage.claims, create_array<std::uint32_t>(device, "claimed slots", slots));
    BULTI_TRY_ASSIGN(storage.occupied, create_slot_set(device, "occupied slots", storage.blocks));
    BULTI_TRY_ASSIGN(
        storage.tallies,
        create_array<std::uint32_t>(device, "pool tallies",
                                    hlsl::kTallyHeaderWords + regions * hlsl::kRunTallyWords));
    BULTI_TRY_ASSIGN(storage.slots_in_use,
                     create_array<hlsl::ListArguments>(device, "slots in use", 1));
    return storage;
}

void PoolStorage::start_from(gpu::CommandList& commands, const PoolStorage& smaller) const {
    // The streams need no clearing: nothing reads a slot before a birth has written it.
    for (const OwnedBuffer* counts : {&occupied, &tallies, &slots_in_use}) {
        commands.clear({**counts});
    }
    if (smaller.regions == 0) {
        return;
    }
    for (const OwnedBuffer PoolStorage::* member :
         {&PoolStorage::positions, &PoolStorage::velocities, &PoolStorage::occupied,
          &PoolStorage::tallies, &PoolStorage::slots_in_use}) {
        commands.copy(gpu::BufferView{*(this->*member)}, gpu::BufferView{*(smaller.*member)});
    }
}

}  // namespace bulti::effects
