#include "scene/build_scene.h"

#include "scene/builtin_meshes.h"
#include "scene/repeat.h"

#include <fmt/format.h>

#include <cmath>
#include <set>
#include <span>
#include <unordered_map>

namespace bulti {
namespace {

/// Null if the object shows no mesh.
Result<std::shared_ptr<const Model>> model_of(const ObjectDesc& desc) {
    const std::string& name = desc.mesh.name;
    const bool has_other_component =
        desc.light || desc.camera || desc.effect || desc.terrain || desc.probe;
    if (desc.mesh.model || name == kNoMesh || (name.empty() && has_other_component)) {
        return desc.mesh.model;
    }
    std::shared_ptr<const Model> model = builtin_model(name.empty() ? "cube" : name);
    if (!model) {
        return fail(Code::BadValue, fmt::format("no built-in mesh is named '{}'", name),
                    "name a built-in mesh, or load the model");
    }
    return model;
}

MeshRenderer mesh_renderer_of(const ObjectDesc& desc, std::shared_ptr<const Model> model,
                              float hue) {
    return {.model = std::move(model),
            .material = desc.material,
            .color = glm::vec4(with_hue_turned(desc.color, hue), desc.color.a),
            .roughness = desc.roughness,
            .metallic = desc.metallic,
            .emission = with_hue_turned(desc.emission, hue),
            .unlit = desc.unlit,
            .layer = desc.layer,
            .casts_shadows = desc.casts_shadows,
            .subdivide = desc.subdivide,
            .copies = desc.copies,
            .outline = desc.outline,
            .capture = desc.capture};
}

/// The plants of each of an object's `foliage`, which all its copies share.
using Plantings = std::vector<std::shared_ptr<const std::vector<Plant>>>;

Plantings plantings_of(const ObjectDesc& desc) {
    const TerrainDesc ground = desc.terrain.value_or(TerrainDesc());
    Plantings plantings;
    for (const FoliageDesc& foliage : desc.foliage) {
        Scatter options = foliage.scatter;
        options.pictures = static_cast<std::uint32_t>(foliage.pictures.size());
        plantings.push_back(std::make_shared<const std::vector<Plant>>(
            scatter({.heights = ground.heights.image, .size = ground.size}, options)));
    }
    return plantings;
}

Terrain terrain_of(const ObjectDesc& desc, const TerrainDesc& ground, float hue) {
    Material material = desc.material ? *desc.material : Material{};
    material.base_color *= glm::vec4(with_hue_turned(desc.color, hue), desc.color.a);
    material.alpha_mode = desc.color.a < 1.0F ? AlphaMode::Blend : material.alpha_mode;
    material.roughness = desc.roughness.value_or(material.roughness);
    material.metallic = desc.metallic.value_or(material.metallic);
    material.emission += with_hue_turned(desc.emission, hue);
    material.unlit = material.unlit || desc.unlit;
    return {.heights = ground.heights.image,
            .size = ground.size,
            .material = std::make_shared<const Material>(std::move(material)),
            .detail = ground.detail,
            .layer = desc.layer,
            .casts_shadows = desc.casts_shadows};
}

Result<void> add_foliage(Scene& scene, Object object, const ObjectDesc& desc,
                         const Plantings& plantings) {
    for (std::size_t index = 0; index < plantings.size(); ++index) {
        const Object child = scene.create();
        BULTI_TRY(scene.set_parent(child, object));
        scene.add(child, Foliage{.plants = plantings[index],
                                 .pictures = desc.foliage[index].pictures,
                                 .color = desc.foliage[index].color,
                                 .layer = desc.layer,
                                 .casts_shadows = desc.casts_shadows});
    }
    return {};
}

Script spinner(const glm::vec3& start, const glm::vec3& spin) {
    return {[start, spin](Scene& scene, Object self, double /*elapsed*/) {
                constexpr double kFullTurn = 360.0;
                const glm::dvec3 turned = glm::mod(glm::dvec3(spin) * scene.time(), kFullTurn);
                scene.transform(self)->rotation = start + glm::vec3(turned);
            },
            spin};
}

Result<Object> add_object(Scene& scene, const ObjectDesc& desc, const std::string& name,
                          const Variation& variation) {
    const Object object = scene.create(name, variation.transform);
    BULTI_TRY_ASSIGN(std::shared_ptr<const Model> model, model_of(desc));
    if (model) {
        scene.add(object, mesh_renderer_of(desc, std::move(model), variation.hue));
    }
    if (desc.light) {
        Light light = *desc.light;
        light.color = with_hue_turned(light.color, variation.hue);
        scene.add(object, light);
    }
    if (desc.camera) {
        scene.add(object, *desc.camera);
    }
    if (desc.probe) {
        scene.add(object, *desc.probe);
    }
    if (desc.effect) {
        scene.add(object, ParticleSystem{.effect = desc.effect});
    }
    if (desc.terrain) {
        scene.add(object, terrain_of(desc, *desc.terrain, variation.hue));
    }
    if (desc.spin != glm::vec3(0.0F)) {
        scene.add(object, spinner(variation.transform.rotation, desc.spin));
    }
    return object;
}

std::string path_step(const ObjectDesc& desc, std::size_t copy) {
    return fmt::format("{}{}/",
                       desc.name.empty() ? fmt::format("object{}", desc.number) : desc.name,
                       desc.repeat ? fmt::format("#{}", copy + 1) : "");
}

/// `holder` is the object whose effect's file they are from. It is null for the scene's own file.
Result<void> add_objects(BuiltScene& built, std::span<const ObjectDesc> descs,
                         const ObjectEffect& holder) {
    Scene& scene = built.scene;
    std::unordered_map<std::string_view, Object> by_name;
    std::vector<std::pair<Object, std::string_view>> parents;
    for (const ObjectDesc& desc : descs) {
        const auto enter = [&](Object object) -> Result<void> {
            by_name.try_emplace(desc.name, object);
            if (!desc.parent.empty()) {
                parents.emplace_back(object, desc.parent);
            } else if (holder.object) {
                return scene.set_parent(object, holder.object);
            }
            return {};
        };
        // The names of another file would hide this one's from Scene::find().
        const std::string name = holder.object ? "" : desc.name;
        const Plantings plantings = plantings_of(desc);
        const std::vector<Variation> variations = variations_of(desc);
        for (std::size_t copy = 0; copy < variations.size(); ++copy) {
            BULTI_TRY_ASSIGN(const Object object, add_object(scene, desc, name, variations[copy]));
            BULTI_TRY(add_foliage(scene, object, desc, plantings));
            BULTI_TRY(enter(object));
            if (!desc.effect) {
                continue;
            }
            const ObjectEffect placed{object, holder.path + path_step(desc, copy)};
            built.object_effects.push_back(placed);
            if (desc.carriers) {
                BULTI_TRY(add_objects(built, *desc.carriers, placed));
            }
        }
        if (variations.empty()) {  // Its clearing left none, but it may have children.
            BULTI_TRY(enter(scene.create(name, {desc.position, desc.rotation, desc.scale})));
        }
    }
    for (const auto& [object, name] : parents) {
        const auto parent = by_name.find(name);
        if (parent == by_name.end()) {
            return fail(Code::BadValue, fmt::format("no object is named '{}'", name),
                        "a parent is the name of another object");
        }
        BULTI_TRY(scene.set_parent(object, parent->second));
    }
    return {};
}

void gather_effects(std::span<const ObjectDesc> objects, std::set<const EffectDesc*>& seen,
                    std::vector<const EffectDesc*>& effects) {
    for (const ObjectDesc& object : objects) {
        if (object.effect && seen.insert(object.effect.get()).second) {
            effects.push_back(object.effect.get());
            if (object.carriers) {
                gather_effects(*object.carriers, seen, effects);
            }
        }
    }
}

}  // namespace

Result<BuiltScene> build_scene(const SceneDesc& desc) {
    BuiltScene built;
    Scene& scene = built.scene;
    scene.settings = desc.render;
    if (desc.sky) {
        scene.settings.sky = desc.sky->sky;
    }
    scene.tick_rate = desc.effect.tick_rate;
    for (const Camera& camera : desc.cameras) {
        scene.add(scene.create(), camera);
    }
    for (const Light& light : desc.lights) {
        scene.add(scene.create(), light);
    }
    for (const ComputeDesc& compute : desc.computes) {
        scene.add(scene.create(), compute.compute);
    }
    BULTI_TRY(add_objects(built, desc.objects, {}));
    built.effect = scene.create("effect");
    scene.add(built.effect,
              ParticleSystem{.effect = std::make_shared<const EffectDesc>(desc.effect)});
    return built;
}

std::vector<const EffectDesc*> effects_of(const SceneDesc& desc) {
    std::vector<const EffectDesc*> effects{&desc.effect};
    std::set<const EffectDesc*> seen;
    gather_effects(desc.objects, seen, effects);
    return effects;
}

}  // namespace bulti
