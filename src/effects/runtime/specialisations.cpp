#include "effects/runtime/specialisations.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {

std::vector<ShaderVariant> specialised_shaders(const CompiledEmitter& emitter, gpu::Api api) {
    using enum ShaderId;
    const CompiledLook& look = emitter.look;
    const std::uint32_t looks = look.sprites ? look.sprites->material.flags : 0;
    const bool is_blended = look.sprites && look.blend != BlendMode::Opaque && !look.distorts();
    if (emitter.program.specialisation.empty()) {
        return {};
    }
    const std::uint32_t features = emitter.program.features();
    std::vector<ShaderVariant> shaders{specialised_variant(Update, features, api),
                                       specialised_variant(Birth, features, api)};
    const auto add_if = [&](bool is_needed, ShaderVariant shader) {
        if (is_needed) {
            shaders.push_back(shader);
        }
    };
    add_if(emitter.depth > 0, specialised_variant(BirthChildren, features, api));
    add_if(look.sprites || look.mesh, {GatherParticles});
    add_if(look.strips.has_value(), {GatherStrips});
    add_if(look.light_budget > 0, {GatherLights});
    add_if(is_blended && look.blend == BlendMode::Additive, variant_for(QuadVertex, looks));
    add_if(look.is_plain_light(), {Splat});
    add_if(look.is_plain_light(), {Splat, hlsl::kRasteriserTestsDepth});
    for (const std::uint32_t variant : shader_info(ProjectSprites).variants) {
        add_if(is_blended && suits_columns(looks), {ProjectSprites, variant});
    }
    return shaders;
}

Result<std::shared_ptr<Pipelines>> Specialisations::pipelines_for(const CompiledEmitter& emitter) {
    const std::string& text = emitter.program.specialisation;
    if (text.empty()) {
        return nullptr;
    }
    std::erase_if(by_text_, [](const auto& entry) { return entry.second.expired(); });
    std::shared_ptr<Pipelines> pipelines = by_text_[text].lock();
    if (!pipelines) {
        pipelines = std::make_shared<Pipelines>(runtime_.device, runtime_.shaders, text);
        by_text_[text] = pipelines;
    }
    if (std::ranges::all_of(specialised_shaders(emitter, pipelines->api()),
                            [&](ShaderVariant shader) { return pipelines->offers(shader); })) {
        return pipelines;
    }
    if (emitter.program.needs_specialising) {
        return fail(
            Code::Unsupported,
            fmt::format("emitter '{}' has expressions that only kernels of its own can run, "
                        "and its pack has none for this API and this release",
                        emitter.name),
            "run `bulti compile` on the pack with this --api");
    }
    return nullptr;
}

}  // namespace bulti::effects
