#include "effects/simulate/pool_storage.h"

namespace bulti::effects {
namespace {

Result<void> create_streams(gpu::Device& device, const Streams& wanted, PoolStorage& storage) {
    struct Layout {
        std::string_view name;
        std::uint32_t stride;
        std::uint32_t per_slot;
    };
    const std::array<Layout, kStreamCount> layouts{{
        {"particle positions", sizeof(hlsl::PackedVector), 1},
        {"particle velocities", sizeof(hlsl::PackedVector), 1},
        {"particle ages", sizeof(hlsl::AgeAndId), 1},
        {"particle last steps", sizeof(hlsl::LastStep), wanted.last_steps ? 1U : 0U},
        {"particle traits", sizeof(hlsl::Traits), wanted.traits ? 1U : 0U},
        {"trail points", sizeof(hlsl::PositionAndAge), wanted.trail_points},
        {"ribbon slots", sizeof(std::uint32_t), wanted.ribbon_slots ? 1U : 0U},
    }};
    for (std::size_t index = 0; index < kStreamCount; ++index) {
        const Layout& layout = layouts[index];
        if (layout.per_slot > 0) {
            BULTI_TRY_ASSIGN(storage.streams[index],
                             device.create_buffer({.name = layout.name,
                                                   .size = std::uint64_t{storage.slots} *
                                                           layout.per_slot * layout.stride,
                                                   .stride = layout.stride,
                                                   .shader_writable = true}));
        }
    }
    return {};
}

Result<void> create_events(gpu::Device& device, const CompiledEmitter& emitter,
                           PoolStorage& storage) {
    const std::uint32_t kinds = static_cast<std::uint32_t>(emitter.events.size());
    const std::uint32_t bits = emitter.streams.events_per_tick;
    BULTI_TRY_ASSIGN(storage.event_sets,
                     create_slot_set(device, "event sets", storage.blocks * bits * kinds));
    BULTI_TRY_ASSIGN(storage.events, create_array<hlsl::Event>(
                                         device, "events", std::uint64_t{storage.slots} * kinds));
    BULTI_TRY_ASSIGN(
        storage.event_list,
        create_array<std::uint32_t>(device, "event list", std::uint64_t{storage.slots} * bits));
    BULTI_TRY_ASSIGN(storage.event_ranges,
                     create_array<glm::uvec2>(device, "event ranges", storage.regions));
    return {};
}

}  // namespace

Result<PoolStorage> PoolStorage::create(gpu::Device& device, const CompiledEmitter& emitter,
                                        std::uint32_t regions) {
    PoolStorage storage{
        .regions = regions,
        .slots = regions * emitter.capacity,
        .blocks = regions * divide_rounding_up(emitter.capacity, hlsl::kSlotsPerBlock)};
    BULTI_TRY(create_streams(device, emitter.streams, storage));
    BULTI_TRY_ASSIGN(storage.claims,
                     create_array<std::uint32_t>(device, "claimed slots", storage.slots));
    BULTI_TRY_ASSIGN(storage.occupied, create_slot_set(device, "occupied slots", storage.blocks));
    BULTI_TRY_ASSIGN(
        storage.tallies,
        create_array<std::uint32_t>(device, "pool tallies",
                                    hlsl::kTallyHeaderWords + regions * hlsl::kRunTallyWords));
    BULTI_TRY_ASSIGN(storage.slots_in_use,
                     create_array<hlsl::ListArguments>(device, "slots in use", 1));
    if (!emitter.events.empty()) {
        BULTI_TRY(create_events(device, emitter, storage));
    }
    return storage;
}

void PoolStorage::start_from(gpu::CommandList& commands, const PoolStorage& smaller) const {
    const auto carry_over = [&](const OwnedBuffer& to, const OwnedBuffer& from) {
        if (from) {
            commands.copy(gpu::BufferView{*to}, gpu::BufferView{*from});
        }
    };
    // The streams need no clearing: nothing trusts a slot before a birth has written it.
    for (const OwnedBuffer* counts : {&occupied, &tallies, &slots_in_use, &event_sets}) {
        if (*counts) {
            commands.clear({**counts});
        }
    }
    for (std::size_t index = 0; index < kStreamCount; ++index) {
        carry_over(streams[index], smaller.streams[index]);
    }
    carry_over(occupied, smaller.occupied);
    carry_over(tallies, smaller.tallies);
    carry_over(slots_in_use, smaller.slots_in_use);
}

}  // namespace bulti::effects
