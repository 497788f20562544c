#include "effects/simulate/snapshot.h"

#include "effects/runtime/registers.h"

#include <algorithm>
#include <cstring>
#include <tuple>

namespace bulti::effects {
namespace {

/// Keeps a part's records well within one binding.
constexpr std::uint32_t kSlotsPerPart = 1U << 20U;

Result<gpu::Owned<gpu::Buffer>> record_part(Runtime& runtime, gpu::CommandList& commands,
                                            const ShownPool& pool,
                                            const hlsl::SnapshotConstants& part,
                                            gpu::Bindings bindings) {
    gpu::BufferDesc desc{.name = "snapshot",
                         .size = std::uint64_t{part.slot_count} * sizeof(hlsl::SnapshotRecord),
                         .stride = sizeof(hlsl::SnapshotRecord),
                         .shader_writable = true};
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Buffer> records, runtime.device.create_buffer(desc));
    desc.shader_writable = false;
    desc.memory = gpu::Memory::Readback;
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Buffer> copy, runtime.device.create_buffer(desc));
    runtime.arena.bind(pool.segment, bindings.reads);
    bindings.constants[B_PASS] = commands.stage_constants(part);
    bindings.writes[0] = *records;
    // Any kernel that reads a particle gives the same, so only a program that must have its own
    // does.
    const bool is_special = pool.emitter->compiled->program.needs_specialising;
    const Batch batch{.key = {.specialised = is_special ? pool.emitter : nullptr}};
    BULTI_TRY(
        batch.bind_program(runtime, commands, bindings)
            .dispatch(commands, variant_for(ShaderId::Snapshot),
                      gpu::Dispatch{
                          .groups = {divide_rounding_up(part.slot_count, hlsl::kGroupSize), 1, 1}},
                      bindings));
    commands.copy(gpu::BufferView{*copy}, gpu::BufferView{*records});
    return copy;
}

}  // namespace

Result<Snapshot> record_snapshot(Runtime& runtime, gpu::CommandList& commands, ShownPools& shown,
                                 const PlayingInstance& instance) {
    LoadedEffect& effect = instance.effect();
    const std::vector<std::uint32_t>& runs = instance.runs();
    gpu::Bindings bindings;
    bindings.reads[T_TABLES] = shown.tables().stage(commands);
    Snapshot snapshot;
    for (const ShownPool& pool : shown.pools) {
        const auto firing = std::ranges::find(runs, pool.run);
        if (!effect.owns(pool.emitter) || firing == runs.end()) {
            continue;
        }
        const auto emitter = static_cast<std::uint32_t>(pool.emitter - effect.emitters().data());
        // Its run may have been destroyed since, and another have taken its index.
        if (effect.run(pool.run).pool(emitter).mark().range != pool.range) {
            continue;
        }
        for (std::uint32_t first = 0; first < pool.slots; first += kSlotsPerPart) {
            const hlsl::SnapshotConstants part{
                .emitter_velocity = effect.run(pool.run).shown_velocity(emitter),
                .pool = pool.row,
                .first_slot = first,
                .slot_count = std::min(pool.slots - first, kSlotsPerPart)};
            BULTI_TRY_ASSIGN(gpu::Owned<gpu::Buffer> records,
                             record_part(runtime, commands, pool, part, bindings));
            snapshot.parts.push_back(
                {emitter, static_cast<std::uint32_t>(firing - runs.begin()), std::move(records)});
        }
    }
    return snapshot;
}

std::vector<ParticleRecord> read_snapshot(const gpu::Device& device, const Snapshot& snapshot) {
    std::vector<ParticleRecord> particles;
    for (const Snapshot::Part& part : snapshot.parts) {
        const std::span<const std::byte> bytes = device.contents(*part.records);
        hlsl::SnapshotRecord record{};
        for (std::size_t at = 0; at + sizeof(record) <= bytes.size(); at += sizeof(record)) {
            std::memcpy(&record, &bytes[at], sizeof(record));
            if (record.age >= 0.0F) {
                particles.push_back({.emitter = part.emitter,
                                     .firing = part.firing,
                                     .id = record.id,
                                     .parent = record.parent == hlsl::kNoParent
                                                   ? std::nullopt
                                                   : std::optional(record.parent),
                                     .age = record.age,
                                     .lifetime = record.lifetime,
                                     .position = record.position,
                                     .velocity = record.velocity,
                                     .size = record.size,
                                     .color = record.color});
            }
        }
    }
    std::ranges::sort(particles, {}, [](const ParticleRecord& particle) {
        return std::tuple(particle.emitter, particle.firing, particle.id);
    });
    return particles;
}

}  // namespace bulti::effects
