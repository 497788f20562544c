#include "renderer/geometry/batch.h"

#include "scene/material_rules.h"
#include "scene/shader_names.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

gpu::Wrap to_wrap(TextureWrap wrap) {
    switch (wrap) {
        case TextureWrap::Clamp:
            return gpu::Wrap::Clamp;
        case TextureWrap::Mirror:
            return gpu::Wrap::Mirror;
        case TextureWrap::Repeat:
            break;
    }
    return gpu::Wrap::Repeat;
}

/// In the order of maps_of().
constexpr std::array<std::uint32_t, hlsl::kMaterialMaps> kMapSamplers{0, 4, 5, 6, 7};
constexpr std::uint32_t kUsersSampler = 1;

Result<gpu::Sampler> sampler_for(gpu::Device& device, const MaterialTexture& map) {
    constexpr std::uint32_t kAnisotropy = 8;
    // Anisotropic filtering is nearly free on a GPU, and many times the cost in software.
    const bool anisotropic = !map.nearest && device.info().type != gpu::DeviceType::Software;
    return device.sampler({.filter = map.nearest ? gpu::Filter::Nearest : gpu::Filter::Linear,
                           .wrap_u = to_wrap(map.wrap_u),
                           .wrap_v = to_wrap(map.wrap_v),
                           .anisotropy = anisotropic ? kAnisotropy : 1});
}

Result<void> check_entries(const MaterialShader& shader) {
    for (const std::string* name : {&shader.surface, &shader.vertex, &shader.hull, &shader.domain,
                                    &shader.geometry, &shader.pixel}) {
        if (!name->empty()) {
            BULTI_TRY(check_shader_name(*name));
        }
    }
    return {};
}

}  // namespace

std::array<const MaterialTexture*, hlsl::kMaterialMaps> maps_of(const Material& material) {
    return {&material.base_color_texture, &material.emission_texture,
            &material.metallic_roughness_texture, &material.normal_texture,
            &material.occlusion_texture};
}

Result<void> Batch::dress(const Frame& frame) {
    // A program may switch its shader off by clearing the names.
    const bool runs_source = material->shader.source && names_entry(material->shader);
    if (const std::vector<StageFault> faults = stage_faults(*material, runs_source);
        !faults.empty()) {
        return fail(Code::BadValue, std::string(faults[0].message), std::string(faults[0].hint));
    }
    const auto maps = maps_of(*material);
    for (std::uint32_t index = 0; index < maps.size(); ++index) {
        const MaterialTexture& map = *maps[index];
        const glm::mat3x2& moved = map.transform;
        constants.map_u[index] = {moved[0].x, moved[1].x, moved[2].x, map.second_uv ? 1 : 0};
        constants.map_v[index] = {moved[0].y, moved[1].y, moved[2].y, 0};
        if (map.image) {
            BULTI_TRY_ASSIGN(bindings.reads[kFirstMapSlot + index],
                             frame.assets.texture(frame.commands, map.image));
        }
        BULTI_TRY_ASSIGN(bindings.samplers[kMapSamplers[index]], sampler_for(frame.device(), map));
    }
    BULTI_TRY_ASSIGN(bindings.samplers[kUsersSampler], sampler_for(frame.device(), {}));

    const bool is_outline = source == Source::Outline;
    const bool adds = material->state.additive && !is_outline;
    const bool own_alpha = adds || (material->alpha_mode == AlphaMode::Blend && !is_outline);
    constants.emission = is_outline ? glm::vec3(0.0F) : material->emission;
    constants.alpha_cutoff = material->alpha_cutoff;
    constants.alpha_weight = own_alpha ? 1.0F : 0.0F;
    constants.opacity_weight = faded && !is_outline ? 1.0F : 0.0F;
    constants.coverage = adds ? 0.0F : 1.0F;
    constants.normal_scale = material->normal_scale;
    constants.occlusion_strength = material->occlusion_strength;

    if (const MaterialShader& shader = material->shader; shader.source) {
        BULTI_TRY_ASSIGN(user, UserCode::bind(frame.commands, frame.assets, *shader.source,
                                              shader.inputs, bindings));
        return check_entries(shader).map_error(
            [this](Error error) { return user->blame(std::move(error)); });
    }
    return {};
}

bool Batch::blends() const {
    return source != Source::Outline &&
           (faded || material->alpha_mode == AlphaMode::Blend || material->state.additive);
}

Queue Batch::queue() const {
    if (source == Source::Outline) {
        return Queue::Forward;
    }
    const DrawState& state = material->state;
    if (blends() || !state.depth_write) {
        return Queue::Blended;
    }
    const bool own_pixels = user && !material->shader.pixel.empty();
    const bool plain_test =
        state.depth_test == DepthTest::NearerOrEqual || state.depth_test == DepthTest::Nearer;
    return lit && plain_test && !state.forward && !own_pixels ? Queue::Deferred : Queue::Forward;
}

bool Batch::has_user_geometry() const {
    const MaterialShader& shader = material->shader;
    return user && source != Source::Terrain &&
           !(shader.vertex.empty() && shader.hull.empty() && shader.geometry.empty());
}

bool Batch::is_shareable() const {
    return source == Source::Mesh && primitive == Primitive::Triangles && !has_user_geometry() &&
           (!user || material->shader.pixel.empty());
}

}  // namespace bulti::renderer
