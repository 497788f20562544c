#include "effects/pack/pack_checks.h"

#include "core/image.h"
#include "effects/compile/instructions.h"
#include "effects/plan/effect_plan.h"
#include "gpu/registers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr double kLongest = 1e9;
constexpr double kShortest = 1e-3;  // As in a scene file. The CPU works for each repeat.

/// False for NaN.
bool within(double value, double low, double high) {
    return value >= low && value <= high;
}

bool is_sound(const BirthSchedule& schedule, std::uint32_t tick_rate) {
    const Timing& timing = schedule.timing;
    return within(schedule.rate.value, 0, kMaxRate) &&
           within(schedule.rate_per_metre, 0, kMaxRate) && within(timing.delay, 0, kLongest) &&
           within(timing.prewarm * tick_rate, 0, kMaxPrewarmTicks) &&
           within(timing.duration.value_or(1), timing.loop ? kShortest : 0, kLongest) &&
           within(schedule.longest_life, 0, kInfinity) && !schedule.path.empty() &&
           std::ranges::is_sorted(schedule.path, {}, &PathKey::time) &&
           std::ranges::all_of(
               schedule.path,
               [](const PathKey& key) { return within(key.time, -kLongest, kLongest); }) &&
           std::ranges::all_of(schedule.bursts, [](const Burst& burst) {
               return within(burst.time, 0, kLongest) &&
                      within(burst.interval.value_or(1), kShortest, kLongest);
           });
}

bool is_sound(const Asset& asset) {
    if (asset.kind == AssetKind::Words) {
        return asset.size > 0 && asset.size % sizeof(std::uint32_t) == 0;
    }
    const glm::uvec2 size(asset.width, asset.height);
    if (asset.kind > AssetKind::MeshTexture || asset.encoding > Encoding::Float32 || size.x == 0 ||
        size.y == 0 || std::uint64_t{size.x} * size.y > asset.size ||
        asset.own_mips >= full_level_count(size) || !within(asset.grid.x, 1, kMaxFlipbookSide) ||
        !within(asset.grid.y, 1, kMaxFlipbookSide)) {
        return false;
    }
    std::uint64_t texels = 0;
    for (std::uint32_t level = 0; level <= asset.own_mips; ++level) {
        const glm::uvec2 sides = mip_level_size(size, level);
        texels += std::uint64_t{sides.x} * sides.y;
    }
    return asset.size == texels * bytes_per_texel(asset.encoding);
}

bool is_asset(const CompiledEffect& effect, std::uint32_t index, AssetKind kind,
              std::uint64_t least_size = 0) {
    return index < effect.assets.size() && effect.assets[index].kind == kind &&
           effect.assets[index].size >= least_size;
}

bool is_sound(const CompiledLook& look, const CompiledEffect& effect) {
    const auto quads_fit = [&](const std::optional<CompiledQuads>& quads, std::uint32_t shape) {
        const AssetKind kind =
            shape == hlsl::kLookMesh ? AssetKind::RepeatingTexture : AssetKind::SpriteTexture;
        return !quads ||
               (is_asset(effect, quads->texture, kind) &&
                is_asset(effect, quads->motion_texture, kind) &&
                (quads->material.flags & (hlsl::kLookStrip | hlsl::kLookMesh)) == shape &&
                within(quads->records_per_slot, 1, kMaxTrailSegments + hlsl::kSpareTrailPoints));
    };
    const std::optional<CompiledMesh>& mesh = look.mesh;
    const bool mesh_fits =
        !mesh || (!look.sprites && mesh->index_count >= 3 &&
                  (look.faces || is_asset(effect, mesh->texture, AssetKind::MeshTexture)) &&
                  is_asset(effect, mesh->geometry, AssetKind::Words,
                           std::uint64_t{mesh->vertex_count} * sizeof(hlsl::MeshVertex) +
                               std::uint64_t{mesh->index_count} * sizeof(std::uint32_t)));
    const bool sprites_fit = !look.sprites || look.sprites->records_per_slot == 1;
    const bool faces_fit = look.faces.has_value() == (mesh && look.blend != BlendMode::Opaque) &&
                           (!look.faces || look.faces->records_per_slot == hlsl::kRecordsPerMesh);
    return look.blend <= BlendMode::Opaque && look.light_budget <= kMaxParticleLights &&
           quads_fit(look.sprites, 0) && quads_fit(look.strips, hlsl::kLookStrip) &&
           quads_fit(look.faces, hlsl::kLookMesh) && sprites_fit && faces_fit && mesh_fits;
}

/// Whether its keys and instructions are within the program, and its registers within a kernel's.
bool is_sound_module(const Program& program, std::uint64_t address) {
    const glm::uvec4& head = program.rows[address];
    const std::uint64_t first = head.x + std::uint64_t{head.y} * hlsl::kRowsPerKey;
    return first + head.z <= program.rows.size() &&
           (program.needs_specialising ||
            std::ranges::all_of(std::span(program.rows).subspan(first, head.z),
                                [](const glm::uvec4& row) {
                                    const Instruction instruction = Instruction::decoded(row);
                                    return instruction.result < hlsl::kGeneralRegisters &&
                                           std::ranges::all_of(
                                               instruction.operands,
                                               [](const Operand& operand) {
                                                   return operand.is_literal ||
                                                          operand.word < hlsl::kGeneralRegisters;
                                               });
                                }));
}

bool has_sound_modules(const Program& program) {
    const hlsl::ProgramHeader header = program.header();
    const auto fits = [&](glm::uvec2 list, std::uint64_t rows) {
        return list.x + list.y * rows <= program.rows.size();
    };
    const auto are_sound = [&](glm::uvec2 list, std::uint64_t rows) {
        bool sound = fits(list, rows);
        for (std::uint32_t index = 0; sound && index < list.y; ++index) {
            sound = is_sound_module(program, list.x + index * rows);
        }
        return sound;
    };
    return std::ranges::all_of(
               std::array{hlsl::kSpawnModule, hlsl::kLaunchModule, hlsl::kContactModule,
                          hlsl::kMotionModule, hlsl::kInheritModule, hlsl::kLookModule,
                          hlsl::kLightModule, hlsl::kTrailModule},
               [&](std::uint32_t address) { return is_sound_module(program, address); }) &&
           are_sound(header.forces, hlsl::kRowsPerForceModule) &&
           are_sound(header.colliders, hlsl::kRowsPerColliderModule) &&
           are_sound(header.kill_volumes, hlsl::kRowsPerColliderModule) &&
           fits(header.still_colliders, hlsl::kRowsPerCollider) && fits(header.events, 1);
}

bool is_sound(const Program& program, const CompiledEffect& effect) {
    return program.rows.size() >= hlsl::kFixedProgramRows && program.loop_turns > 0 &&
           has_sound_modules(program) &&
           (program.specialisation.empty() ? !program.needs_specialising
                                           : program.rows.size() <= kMaxSpecialisedRows) &&
           within(program.header().events_per_tick, 1, kMaxIntervalsPerTick) &&
           program.header().trail_segments <= kMaxTrailSegments &&
           std::ranges::all_of(program.assets, [&](const AssetUse& use) {
               return use.row >= hlsl::kFixedProgramRows && use.row < program.rows.size() &&
                      is_asset(effect, use.asset, AssetKind::Words);
           });
}

bool is_sound(const PoolSize& size) {
    constexpr std::uint32_t kMostRows = 255;
    return within(size.most, 1, kMaxCapacity) && within(size.reserved, 1, size.most) &&
           within(size.expected, 1, kMaxCapacity) &&
           std::ranges::max(size.attributes) <= kMostRows &&
           rows_before(size.attributes, hlsl::kAttributeCount) <= kMostRows;
}

bool is_sound(const CompiledEmitter& emitter, const CompiledEffect& effect) {
    return is_sound(emitter.program, effect) && is_sound(emitter.size) &&
           emitter.events.size() <= kMaxEventsPerEmitter &&
           emitter.depth < effect.emitters.size() && is_sound(emitter.schedule, effect.tick_rate) &&
           is_sound(emitter.look, effect) &&
           (!emitter.surface ||
            is_asset(effect, *emitter.surface, AssetKind::Words, sizeof(hlsl::SurfaceTriangle))) &&
           std::ranges::all_of(
               emitter.events,
               [&](const CompiledEvent& event) {
                   return event.child < effect.emitters.size() &&
                          effect.emitters[event.child].depth > emitter.depth &&
                          event.source.children > 0 &&
                          event.source.events_per_tick == emitter.program.header().events_per_tick;
               });
}

bool is_sound(const gpu::Shader& shader) {
    return shader.stage <= gpu::Stage::Compute &&
           std::ranges::all_of(shader.bindings, [](const gpu::ShaderBinding& binding) {
               return binding.kind <= gpu::BindingKind::SamplerState &&
                      binding.slot < gpu::register_class(binding.kind).slots;
           });
}

bool is_sound(const CompiledEffect& effect) {
    std::vector<std::uint32_t> order = effect.order;
    std::ranges::sort(order);
    const bool orders_each_once = order.size() == effect.emitters.size() &&
                                  std::ranges::adjacent_find(order) == order.end() &&
                                  (order.empty() || order.back() < order.size());
    return within(effect.tick_rate, 1, kMaxTickRate) && orders_each_once &&
           std::ranges::all_of(effect.assets, [](const Asset& asset) { return is_sound(asset); }) &&
           std::ranges::all_of(effect.emitters, [&](const CompiledEmitter& emitter) {
               return is_sound(emitter, effect);
           });
}

bool is_sound(const CarriedEffect& carried) {
    return is_sound(carried.effect) && !carried.carriers.empty() &&
           std::ranges::all_of(carried.carriers,
                               [](const Carrier& carrier) { return is_finite(carrier.place); });
}

}  // namespace

bool is_playable(const Pack& pack) {
    return is_sound(pack.effect) &&
           std::ranges::all_of(pack.carried,
                               [](const CarriedEffect& carried) { return is_sound(carried); }) &&
           std::ranges::all_of(pack.shaders,
                               [](const StoredShader& stored) { return is_sound(stored.shader); });
}

}  // namespace bulti::effects
