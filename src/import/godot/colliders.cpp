#include "import/godot/colliders.h"

#include "effects/plan/effect_plan.h"
#include "import/godot/meshes.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io::importer::godot {
namespace {

bool describe_distance_field(Job& job, const Node& node, const Properties& collider,
                             TableText& table) {
    collider.ignore({"resolution", "thickness", "bake_mask"});
    if (!collider.has("texture")) {
        collider.note("texture",
                      "the field is not baked, so nothing collides with it in Godot either");
    }
    const Path file = collider.resource("texture").file;
    if (file.empty()) {
        return false;
    }
    const Result<Mesh> surface = distance_field_surface(file);
    if (!surface) {
        collider.note("texture", cause_of(surface.error()));
        return false;
    }
    table.set("type", "\"mesh\"").set("mesh", job.files.mesh(node.name, *surface));
    return true;
}

/// False if there is nothing to collide with.
bool describe_collider(Job& job, const Node& node, Ledger& ledger, TableText& table) {
    const Properties collider = open_node(node, ledger);
    const std::string_view type = node.object.type;
    const glm::dvec3 size = volume_size(node, collider);
    collider.ignore({"layers", "cull_mask"});
    if (!node.visible) {
        collider.note("visible", "a hidden collider does nothing, and is left out");
        return false;
    }
    if (type.ends_with("HeightField3D")) {
        const glm::dvec3 centre = node.origin();
        const Result<std::string> image = job.files.image(
            node.name, bake_heights(job, collider, {centre - 0.5 * size, centre + 0.5 * size}));
        if (!image) {
            collider.note("", cause_of(image.error()));
            return false;
        }
        collider.ignore({"resolution", "update_mode"});
        if (!nearly_equal(
                rotation_of(node.world_from_node)[0].x + rotation_of(node.world_from_node)[1].y,
                2.0)) {
            collider.note("transform", "a height field is not turned");
        }
        table.set("type", "\"heightfield\"").set("image", *image);
        table.set("position", job.animations.place(node, ledger, {0.0, -0.5 * size.y, 0.0}).text(),
                  "[0, 0, 0]");
        table.set("size", text_of(size));
        return true;
    }
    if (!type.ends_with("SDF3D")) {
        table.set("type", type.ends_with("Sphere3D") ? "\"sphere\"" : "\"box\"");
    } else if (!describe_distance_field(job, node, collider, table)) {
        return false;
    }
    table.set("position", job.animations.place(node, ledger).text(), "[0, 0, 0]");
    if (type.ends_with("Sphere3D")) {
        table.set("radius", text_of(0.5 * size.x));
    } else {
        set_rotation(table.set("size", text_of(size)), node.world_from_node);
    }
    return true;
}

}  // namespace

std::string colliders_text(Job& job, const Node& chosen, const std::vector<Reach>& emitters) {
    std::string text;
    std::size_t count = 0;
    for (const Node& node : job.tree.nodes()) {
        if (!node.object.type.starts_with("GPUParticlesCollision")) {
            continue;
        }
        const Reach own = reach_of(node, job);
        const auto shares_layer = [&](const Reach& emitter) {
            return (emitter.layers & own.layers) != 0;
        };
        const bool is_reached = std::ranges::any_of(emitters, [&](const Reach& emitter) {
            return shares_layer(emitter) && touches(emitter.box, own.box);
        });
        if (!is_reached && !node.is_within(chosen)) {
            continue;
        }
        job.used.insert(&node);
        Ledger ledger(job.project, node.label(), job.notes);
        if (!emitters.empty() && std::ranges::none_of(emitters, shares_layer)) {
            ledger.note("cull_mask", "no emitter is on its layers, so it is left out");
        } else if (count == kMaxColliders) {
            ledger.note("", fmt::format("colliders beyond {} are left out", kMaxColliders));
        } else if (TableText table; describe_collider(job, node, ledger, table)) {
            ++count;
            text += fmt::format("\n[[collider]]  # {}\n{}", printable(node.label()), table.lines());
            if (!std::ranges::all_of(emitters, shares_layer)) {
                ledger.note("cull_mask", "every emitter with collisions hits it");
            } else if (!is_reached && !emitters.empty()) {
                ledger.note("",
                            "particles hit it here; in Godot it is outside their visibility_aabb");
            }
            ledger.note_unread();
        }
    }
    return text;
}

}  // namespace bulti::io::importer::godot
