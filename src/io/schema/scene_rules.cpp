#include "io/schema/scene_rules.h"

#include "io/schema/effect_rules.h"
#include "io/schema/hierarchy_rules.h"
#include "io/schema/scene_fields.h"
#include "io/text.h"
#include "scene/material_rules.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace bulti::io::format {
namespace {

void check_lens(const Camera& camera, const Source& source) {
    constexpr float kShortestSightLine = 1e-6F;
    if (camera.near_plane >= camera.far_plane) {
        source.blame({"near", "far"}, Code::BadValue,
                     fmt::format("'near' ({}) is not less than 'far' ({})", camera.near_plane,
                                 camera.far_plane),
                     "lower 'near' or raise 'far'");
    }
    if (glm::distance(camera.position, camera.look_at) < kShortestSightLine) {
        source.blame({"look_at", "position"}, Code::BadValue,
                     "the camera's 'position' and 'look_at' are the same point",
                     "move one of them, to give the camera a direction");
    }
}

void check_region(const std::optional<Region>& region, std::string_view key, const Source& source) {
    constexpr float kWhole = 1.001F;  // Thirds, as people type them, add up to a little more.
    if (region && (region->x + region->width > kWhole || region->y + region->height > kWhole)) {
        source.blame({key}, Code::BadValue, fmt::format("'{}' reaches outside the picture", key),
                     "keep x + width and y + height within 1");
    }
}

void check_layers(const std::vector<std::string>& wanted, std::span<const std::string_view> known,
                  const Source& source) {
    for (const std::string& layer : wanted) {
        if (!std::ranges::binary_search(known, layer)) {
            source.blame({"layers"}, Code::BadValue, "no object is in the layer " + quote(layer),
                         source.report.full()
                             ? ""
                             : fmt::format("did you mean {}?", quote(nearest(layer, known))));
        }
    }
}

/// Sorted.
std::vector<std::string_view> layers_of(const SceneDesc& scene) {
    std::set<std::string_view> layers{"default", "particles"};
    for (const ObjectDesc& object : scene.objects) {
        layers.insert(object.layer);
    }
    return {layers.begin(), layers.end()};
}

void check_camera(const Camera& camera, std::span<const std::string_view> layers,
                  const Source& source) {
    check_lens(camera, source);
    check_region(camera.viewport, "viewport", source);
    check_region(camera.scissor, "scissor", source);
    check_layers(camera.layers, layers, source);
}

void check_whole(const glm::vec3& numbers, std::string_view key, const Source& source) {
    if (glm::floor(numbers) != numbers) {
        source.blame({key}, Code::BadValue, fmt::format("'{}' must be whole numbers", key),
                     "such as [4, 1, 4]");
    }
}

void check_light(const Light& light, const Source& source) {
    if (light.type == LightType::Spot && light.inner_angle > light.angle) {
        source.blame({"inner_angle", "angle"}, Code::BadValue,
                     fmt::format("'inner_angle' ({}) is wider than 'angle' ({})", light.inner_angle,
                                 light.angle),
                     "lower 'inner_angle' or raise 'angle'");
    }
}

void check_emits_from_capture(const Capture& capture, const EffectDesc& effect,
                              const Source& source) {
    const auto found = std::ranges::find(effect.emitters, capture.emitter, &EmitterDesc::name);
    if (found == effect.emitters.end() || found->shape.type != ShapeType::Mesh) {
        source.blame({"emitter"}, Code::BadValue,
                     "no emitter with a mesh shape is called " + quote(capture.emitter),
                     R"(give the emitter that name, and shape = { type = "mesh", mesh = "cube" })");
    }
}

void check_components(const ObjectDesc& object, const SceneDesc& scene,
                      std::span<const std::string_view> layers, const Source& source) {
    if (object.camera) {
        check_camera(*object.camera, layers, source.member("camera"));
    }
    if (object.light) {
        check_light(*object.light, source.member("light"));
    }
    if (object.probe) {
        check_layers(object.probe->layers, layers, source.member("probe"));
    }
    if (object.capture && !object.capture->emitter.empty()) {
        check_emits_from_capture(*object.capture, scene.effect, source.member("capture"));
    }
    if (!object.foliage.empty() && !object.terrain) {
        source.blame({"foliage", "terrain"}, Code::BadValue,
                     "'foliage' has no 'terrain' to grow on",
                     "for level ground, add terrain = { size = [100, 1, 100] }");
    }
}

void check_objects(const SceneDesc& scene, std::span<const std::string_view> layers,
                   const Source& root) {
    constexpr double kMaxPlants = 5e7;
    double plants = 0.0;
    double total = 0.0;
    for (std::size_t index = 0; index < scene.objects.size(); ++index) {
        const ObjectDesc& object = scene.objects[index];
        const Source source = root.element("object", index);
        check_components(object, scene, layers, source);
        const glm::dvec3 count(object.repeat ? object.repeat->count : glm::vec3(1.0F));
        if (object.repeat) {
            check_whole(count, "count", source.member("repeat"));
        }
        const double copies = count.x * count.y * count.z;
        const double plants_before = plants;
        for (const FoliageDesc& foliage : object.foliage) {
            plants += copies * foliage.scatter.count;
        }
        if (plants > kMaxPlants && plants_before <= kMaxPlants) {
            source.blame({"repeat", "foliage"}, Code::OverLimit,
                         fmt::format("with this, the scene has {} plants", plants),
                         fmt::format("keep to {}", kMaxPlants));
        }
        const double before =
            std::exchange(total, total + copies * static_cast<double>(1 + object.foliage.size()));
        if (total > kMaxObjects && before <= kMaxObjects) {
            source.blame({"repeat"}, Code::OverLimit,
                         fmt::format("with this, the scene has {} objects", total),
                         fmt::format("keep to {}", kMaxObjects));
        }
    }
}

void check_material(const MaterialDesc& desc, const Source& source) {
    for (const StageFault& fault : stage_faults(desc.material, !desc.shader.file.empty())) {
        source.blame(fault.keys, Code::BadValue, std::string(fault.message),
                     std::string(fault.hint));
    }
}

}  // namespace

void check_rules(const SceneDesc& scene, const Node& root, Report& report) {
    const Source source{root, report};
    const std::vector<std::string_view> layers = layers_of(scene);
    for (std::size_t index = 0; index < scene.materials.size(); ++index) {
        check_material(scene.materials[index], source.element("material", index));
    }
    for (std::size_t index = 0; index < scene.computes.size(); ++index) {
        check_whole(scene.computes[index].groups, "groups", source.element("compute", index));
    }
    check_objects(scene, layers, source);
    for (std::size_t index = 0; index < scene.cameras.size(); ++index) {
        check_camera(scene.cameras[index], layers, source.element("camera", index));
    }
    for (std::size_t index = 0; index < scene.lights.size(); ++index) {
        check_light(scene.lights[index], source.element("light", index));
    }
    check_effect(scene.effect, source);
    check_hierarchy(scene.objects, source);
}

}  // namespace bulti::io::format
