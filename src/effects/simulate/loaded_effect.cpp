#include "effects/simulate/loaded_effect.h"

#include <algorithm>

namespace bulti::effects {
namespace {

Drawing drawing_of(const CompiledLook& look) {
    if (!look.sprites && !look.mesh) {
        return Drawing::None;
    }
    if (look.distorts()) {
        return Drawing::Distorting;
    }
    if (look.blend == BlendMode::Additive) {
        return look.sort ? Drawing::SortedAdditive : Drawing::Additive;
    }
    return look.blend == BlendMode::Opaque ? Drawing::Opaque : Drawing::Blended;
}

}  // namespace

Result<std::unique_ptr<LoadedEffect>> LoadedEffect::create(Runtime& runtime,
                                                           Specialisations& specialisations,
                                                           CompiledEffect compiled) {
    if (!runtime.shared.quad_indices) {
        BULTI_TRY_ASSIGN(runtime.shared, SharedResources::create(runtime.device));
    }
    auto effect = std::make_unique<LoadedEffect>(runtime, std::move(compiled));
    const std::span<const Asset> assets = effect->compiled_.assets;
    BULTI_TRY(runtime.assets.acquire(assets));
    effect->has_assets_ = true;
    for (const std::uint32_t index : effect->compiled_.order) {
        BULTI_TRY(effect->load_emitter(index, specialisations));
    }
    BULTI_TRY(runtime.programs.add(effect->emitters_, assets));
    effect->has_programs_ = true;
    return effect;
}

LoadedEffect::LoadedEffect(Runtime& runtime, CompiledEffect compiled)
    : runtime_(runtime),
      compiled_(std::move(compiled)),
      emitters_(compiled_.emitters.size()),
      store_(compiled_, emitters_) {}

LoadedEffect::~LoadedEffect() {
    store_.states.clear();
    if (has_programs_) {
        runtime_.programs.remove(emitters_);
    }
    if (has_assets_) {
        runtime_.assets.release(compiled_.assets);
    }
}

Result<void> LoadedEffect::load_emitter(std::uint32_t index, Specialisations& specialisations) {
    // However few its particles, a pool takes the CPU about as long as this many take a GPU.
    constexpr std::uint32_t kLeastCost = 2048;
    CompiledEmitter& compiled = compiled_.emitters[index];
    LoadedEmitter& emitter = emitters_[index];
    const auto first_word_of = [&](std::uint32_t asset) {
        return runtime_.assets.first_word_of(compiled_.assets[asset]);
    };
    constexpr std::uint32_t kElementWords = sizeof(hlsl::MeshVertex) / sizeof(std::uint32_t);
    emitter.compiled = &compiled;
    emitter.features = compiled.program.features();
    emitter.loop_turns = compiled.program.loop_turns;
    emitter.drawing = drawing_of(compiled.look);
    emitter.hides = emitter.drawing == Drawing::Blended ||
                    (compiled.look.strips && compiled.look.blend != BlendMode::Additive);
    emitter.gives_light = compiled.look.light_budget > 0;
    for (const AssetUse& use : compiled.program.assets) {
        compiled.program.rows[use.row].w = first_word_of(use.asset);
    }
    if (const std::optional<std::uint32_t> surface = compiled.surface) {
        emitter.first_triangle = first_word_of(*surface) / kElementWords;
    }
    if (const std::optional<CompiledMesh>& mesh = compiled.look.mesh) {
        const std::uint32_t first_word = first_word_of(mesh->geometry);
        const hlsl::MeshPlace place{.first_vertex = first_word / kElementWords,
                                    .first_index = first_word + mesh->vertex_count * kElementWords,
                                    .triangles = mesh->index_count / 3,
                                    .radius = mesh->radius};
        LoadedMesh loaded{.index_offset = std::uint64_t{place.first_index} * sizeof(std::uint32_t),
                          .index_count = mesh->index_count,
                          .constants = mesh->constants};
        loaded.constants.first_vertex = place.first_vertex;
        if (std::optional<CompiledQuads>& faces = compiled.look.faces) {
            faces->material.mesh = place;
        } else {
            loaded.texture = runtime_.assets.texture_of(compiled_.assets[mesh->texture]);
        }
        emitter.mesh = loaded;
    }
    for (std::uint32_t event = 0; event < compiled.events.size(); ++event) {
        emitters_[compiled.events[event].child].parents.push_back({index, event});
    }
    tick_cost_ += std::max(compiled.size.expected, kLeastCost);
    if (const BirthSchedule& schedule = compiled.schedule; schedule.prewarms_at_once) {
        const auto ticks = static_cast<std::uint64_t>(std::max(-schedule.timing.start(), 0.0) *
                                                      compiled_.tick_rate) +
                           1;
        const bool steps = (emitter.features & hlsl::kProgramSteps) != 0;
        prewarm_cost_ +=
            ticks * kLeastCost + std::uint64_t{compiled.size.most} * (steps ? ticks : 1);
    }
    depth_ = std::max(depth_, compiled.depth);
    BULTI_TRY_ASSIGN(emitter.own, specialisations.pipelines_for(compiled));
    return {};
}

bool LoadedEffect::owns(const LoadedEmitter* emitter) const {
    return std::less_equal()(emitters_.data(), emitter) &&
           std::less()(emitter, emitters_.data() + emitters_.size());
}

Result<std::uint32_t> LoadedEffect::add_run(fx::Instance owner) {
    if (free_runs_.empty()) {
        free_runs_.push_back(static_cast<std::uint32_t>(runs_.size()));
        runs_.emplace_back();
    }
    const std::uint32_t index = free_runs_.back();
    BULTI_TRY_ASSIGN(runs_[index], Run::create(runtime_.arena, store_, index, owner));
    free_runs_.pop_back();
    return index;
}

void LoadedEffect::remove_run(std::uint32_t index) {
    run(index).release();
    runs_[index].reset();
    free_runs_.push_back(index);
}

}  // namespace bulti::effects
