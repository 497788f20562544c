#include "effects/runtime/warm_up.h"

#include "effects/runtime/specialisations.h"
#include "gpu/tracking/objects.h"

#include <algorithm>

namespace bulti::effects {
namespace {

bool runs_programs(ShaderId id) {
    return shader_info(id).variants.back() == hlsl::kProgramAllFeatures;
}

}  // namespace

void WarmUp::add_passes(std::span<const WarmPass> passes) {
    for (const ShaderVariant& shader : built_in_variants()) {
        // No host takes snapshots, or asks where lit particles are.
        if (shader_info(shader.id).stage == gpu::Stage::Compute &&
            shader.id != ShaderId::Snapshot && shader.id != ShaderId::MarkDepths &&
            (!passes.empty() || runs_programs(shader.id))) {
            due_.push_back({nullptr, shader});
        }
    }
    for (const WarmPass& pass : passes) {
        runtime_.pipelines.stop_compiling();
        if (std::ranges::find(passes_, pass) == passes_.end()) {
            passes_.push_back(pass);
        }
        for (const GraphicsKey& key : general_draws(pass)) {
            due_.push_back({nullptr, key});
        }
    }
}

void WarmUp::add_emitters(std::span<const LoadedEmitter> emitters) {
    for (const LoadedEmitter& emitter : emitters) {
        if (!emitter.own || passes_.empty()) {
            continue;
        }
        emitter.own->stop_compiling();
        const std::uint32_t looks = emitter.sprites.value_or(LoadedQuads()).looks;
        for (const ShaderVariant& shader :
             specialised_shaders(*emitter.compiled, emitter.own->api())) {
            if (shader.id != ShaderId::QuadVertex) {
                due_.push_back({emitter.own, shader});
                continue;
            }
            for (const WarmPass& pass : passes_) {
                if (pass.pass == fx::Pass::Blending) {
                    due_.push_back({emitter.own, key_of({.looks = looks, .pass = pass.state})});
                }
            }
        }
    }
}

Result<void> WarmUp::make_pipelines(std::unique_lock<std::mutex>* lock) {
    for (const auto& [specialised, key] : std::exchange(due_, {})) {
        Pipelines& pipelines = specialised ? *specialised : runtime_.pipelines;
        // While the lock was let go, a frame may have made it, or its effect may have been
        // unloaded.
        const ShaderVariant* const kernel = std::get_if<ShaderVariant>(&key);
        if (pipelines.has(key) ||
            !pipelines.offers(kernel != nullptr ? *kernel : std::get<GraphicsKey>(key).vertex)) {
            continue;
        }
        if (lock == nullptr) {
            BULTI_TRY(pipelines.get(key));
            continue;
        }
        BULTI_TRY_ASSIGN(const PipelineRecipe recipe, pipelines.recipe_for(key));
        lock->unlock();
        Result<std::unique_ptr<gpu::PipelineObject>> built = recipe.build(runtime_.device);
        lock->lock();
        BULTI_TRY_ASSIGN(std::unique_ptr<gpu::PipelineObject> pipeline, std::move(built));
        if (!pipelines.has(key)) {
            pipelines.add(key, runtime_.device.adopt(std::move(pipeline)));
        }
    }
    return {};
}

}  // namespace bulti::effects
