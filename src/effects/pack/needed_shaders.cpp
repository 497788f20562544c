#include "effects/pack/needed_shaders.h"

#include "effects/draw/draw_context.h"

namespace bulti::effects {
namespace {

class ShaderList {
public:
    ShaderList(std::vector<ShaderSource>& sources, std::string_view code,
               std::uint32_t effect_looks = 0)
        : sources_(sources), code_(code), effect_looks_(effect_looks) {}

    void add(std::initializer_list<ShaderId> ids, const QuadFeatures& features = {}) {
        for (const ShaderId id : ids) {
            sources_.emplace_back(id, features, code_);
        }
    }

    void add_look(const CompiledLook& look) {
        using enum ShaderId;
        const bool opaque = look.blend == BlendMode::Opaque;
        if (look.sprites && (opaque || look.blend == BlendMode::Additive)) {
            add({PoolQuad, opaque ? Opaque : Blended}, features_of(*look.sprites));
        }
        if (look.sprites && look.blend == BlendMode::Additive && !look.sprites->is_rich()) {
            add({Splat, FillStamps, RankAndCountSlots, ListSlots, ListedQuad, CoverViewport,
                 Resolve});
            add({Splat}, {.depth_test = true});
        }
        if (look.sprites && !opaque) {
            add_sorted(GatherSprites, *look.sprites);
        }
        if (look.sprites && !opaque && !look.sprites->is_rich() && look.faces_camera) {
            add({MeasureStretches, PlanBins, SpreadEntries, FindRanges, CoverTiles, ResolveTiles});
            for (const bool atlas : {false, true}) {
                add({GatherTiled, ShadeSmall, ShadeLarge}, {.atlas = atlas});
                add({GatherTiled, ShadeSmall, ShadeLarge}, {.atlas = atlas, .depth_test = true});
            }
        }
        if (look.strips) {
            add_sorted(GatherStrips, *look.strips);
        }
        if (look.distortion) {
            add({PoolQuad, Distortion}, features_of(*look.distortion));
        }
        if (look.mesh && opaque) {
            add({CountMeshes, PoolMesh, MeshOpaque, MeshSurface, MeshShadow});
        } else if (look.mesh) {
            add({CountMeshes, PoolMesh, MeshBlended, GatherMeshes, SortedMesh});
            add_sort();
        }
        if (look.light_budget > 0) {
            add({ChooseLights, RankAndCountSlots, ListSlots, SumPowers, WriteLights});
        }
    }

private:
    void add_sort() {
        using enum ShaderId;
        add({SortCount, SortScan, SortScatter, SerialSortCount, SerialSortScatter});
    }

    /// A sort has the looks of all its emitters. If no pack has just those, it uses every look.
    void add_sorted(ShaderId gather, const CompiledQuads& quads) {
        using enum ShaderId;
        add({gather, FillAtlas});
        add_sort();
        const std::uint32_t own = quads.material.flags;
        for (const std::uint32_t looks :
             {own, effect_looks_, own != 0 ? hlsl::kMaterialAllLooks : 0}) {
            add({SortedQuad, Blended}, {.looks = looks});
            add({SortedQuad, Blended}, {.looks = looks, .atlas = true});
        }
    }

    std::vector<ShaderSource>& sources_;
    std::string_view code_;
    std::uint32_t effect_looks_;
};

std::uint32_t sorted_looks_of(const CompiledEffect& effect) {
    std::uint32_t looks = 0;
    for (const CompiledEmitter& emitter : effect.emitters) {
        const CompiledLook& look = emitter.look;
        looks |= look.strips ? look.strips->material.flags : 0;
        looks |= look.sprites && look.blend != BlendMode::Opaque ? look.sprites->material.flags : 0;
    }
    return looks;
}

}  // namespace

std::vector<ShaderSource> shaders_for(const CompiledEffect& effect) {
    using enum ShaderId;
    std::vector<ShaderSource> sources;
    for (const CompiledEmitter& emitter : effect.emitters) {
        ShaderList list(sources, emitter.code.text, sorted_looks_of(effect));
        list.add({Update, RankSlots, Plan, Claim, Birth});
        list.add_look(emitter.look);
        for (const CompiledEvent& event : emitter.events) {
            ShaderList(sources, effect.emitters[event.child].code.text)
                .add({ListEvents, PlanChildren, BirthChildren});
        }
    }
    return sources;
}

}  // namespace bulti::effects
