#include "effects/simulate/snapshot.h"

#include <algorithm>
#include <cstring>
#include <tuple>

namespace bulti::effects {
namespace {

/// Keeps a part's records well within one binding.
constexpr std::uint32_t kSlotsPerPart = 1U << 20U;

Result<OwnedBuffer> record_part(gpu::Device& device, gpu::CommandList& commands,
                                const ShownPool& pool, std::uint32_t first_slot,
                                const glm::vec3& emitter_velocity) {
    const std::uint32_t count = std::min(pool.capacity - first_slot, kSlotsPerPart);
    BULTI_TRY_ASSIGN(const OwnedBuffer records,
                     create_array<hlsl::SnapshotRecord>(device, "snapshot", count));
    BULTI_TRY_ASSIGN(OwnedBuffer copy,
                     device.create_buffer({.name = "snapshot copy",
                                           .size = count * sizeof(hlsl::SnapshotRecord),
                                           .memory = gpu::Memory::Readback}));
    gpu::Bindings bindings = pool.bindings;
    bindings.constants[0] = commands.stage_constants(
        hlsl::SnapshotConstants{first_slot, count, {}, glm::vec4(emitter_velocity, 0.0F)});
    bindings.writes[0] = *records;
    BULTI_TRY(pool.pipelines->dispatch(
        commands, ShaderId::Snapshot,
        {.groups = {divide_rounding_up(count, hlsl::kGroupSize), 1, 1}}, bindings));
    commands.copy(gpu::BufferView{*copy}, gpu::BufferView{*records});
    return copy;
}

}  // namespace

Result<Snapshot> record_snapshot(gpu::Device& device, gpu::CommandList& commands,
                                 LoadedEffect& effect, std::span<const std::uint32_t> runs) {
    Snapshot snapshot;
    for (std::uint32_t emitter = 0; emitter < effect.compiled().emitters.size(); ++emitter) {
        for (std::uint32_t firing = 0; firing < runs.size(); ++firing) {
            const Run& run = effect.run(runs[firing]);
            const std::optional<ShownPool> pool = effect.show(commands, emitter, &run);
            for (std::uint32_t first = 0; pool && first < pool->capacity; first += kSlotsPerPart) {
                BULTI_TRY_ASSIGN(OwnedBuffer records, record_part(device, commands, *pool, first,
                                                                  run.shown_velocity(emitter)));
                snapshot.parts.push_back({emitter, firing, std::move(records)});
            }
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
