#include "import/godot/attractors.h"

#include <fmt/format.h>
#include <glm/matrix.hpp>

namespace bulti::io::importer::godot {
namespace {

Bounds box_around(const glm::dvec3& centre, const glm::dmat3& basis, const glm::dvec3& size,
                  const glm::dvec3& margin) {
    const glm::dmat3 lengths(glm::abs(basis[0]), glm::abs(basis[1]), glm::abs(basis[2]));
    const glm::dvec3 half = lengths * glm::abs(0.5 * size) + margin;
    return {centre - half, centre + half};
}

std::string attractor_force(const Emitter& emitter, const Node& node, Ledger& ledger) {
    const Properties attractor = open_node(node, ledger);
    attractor.ignore({"cull_mask", "layers"});
    const Placement place = emitter.job.animations.place(node, ledger);
    const glm::dvec3 half = 0.5 * volume_size(node, attractor);
    const glm::dmat3 turn = rotation_of(node.world_from_node);
    const double strength = attractor.number("strength", 1.0) * emitter.pace * emitter.pace;
    const double attenuation = attractor.number("attenuation", 1.0, {0.0, kLargestNumber});
    const double directionality = attractor.number("directionality", 0.0, {0.0, 1.0});
    const bool is_sphere = node.object.type.ends_with("Sphere3D");
    TableText force;
    force.set("type", "\"attractor\"");
    if (is_sphere && attenuation == 1.0 && directionality == 0.0) {
        force.set("position", place.text()).set("strength", text_of(strength));
        return force.set("range", text_of(half.x)).inline_text();
    }
    const std::string arm =
        fmt::format("{}arm = position - {}; ", place.setup, grouped(place.value));
    // A directional attractor pulls along its own -Z, so its point goes ahead of each particle.
    force.set("position",
              directionality == 0.0
                  ? place.text()
                  : expr_text(fmt::format("{}position - mix(normalize(arm), {}, {})", arm,
                                          text_of(turn[2]), text_of(directionality))));
    const std::string share =
        is_sphere
            ? fmt::format("far = length(arm) / {}; ", text_of(half.x))
            : fmt::format("part = abs({}) / {}; far = max(part.x, max(part.y, part.z)); ",
                          mapped(glm::transpose(turn), {"arm.x", "arm.y", "arm.z"}), text_of(half));
    force.set("strength", expr_text(fmt::format("{}{}far < 1 ? {} * pow(1 - far, {}) : 0", arm,
                                                share, text_of(strength), text_of(attenuation))));
    return force.inline_text();
}

}  // namespace

glm::dvec3 volume_size(const Node& node, const Properties& volume) {
    constexpr double kThinnest = 1e-3;
    const glm::dvec3 scale = scale_of(node.world_from_node);
    const glm::dvec3 size =
        node.object.type.ends_with("Sphere3D")
            ? glm::dvec3(2.0 * volume.number("radius", 1.0) * (scale.x + scale.y + scale.z) / 3.0)
            : volume.vector("size", glm::dvec3(2.0)) * scale;
    return glm::clamp(size, kThinnest, kLargestNumber);
}

Reach reach_of(const Emitter& emitter) {
    const std::vector<double> box =
        emitter.system.numbers("visibility_aabb", {-4, -4, -4, 8, 8, 8});
    const glm::dvec3 size(box[3], box[4], box[5]);
    const glm::dvec3 centre = glm::dvec3(box[0], box[1], box[2]) + 0.5 * size;
    const glm::dvec3 margin = emitter.system.number("extra_cull_margin", 0.0) +
                              emitter.job.animations.place(emitter.node, emitter.ledger).reach;
    return {box_around(emitter.node.origin() + emitter.basis * centre, emitter.basis, size, margin),
            emitter.system.mask("layers", 1)};
}

Reach reach_of(const Node& node, const Job& job) {
    std::vector<Note> unwanted;  // The node may turn out not to matter.
    Ledger ledger(job.project, node.label(), unwanted);
    const Properties volume(&node.object, ledger);
    return {box_around(node.origin(), rotation_of(node.world_from_node), volume_size(node, volume),
                       job.animations.place(node, ledger).reach),
            volume.mask("cull_mask", UINT32_MAX)};
}

bool touches(const Bounds& one, const Bounds& other) {
    return glm::all(glm::lessThan(one.low, other.high)) &&
           glm::all(glm::lessThan(other.low, one.high));
}

void add_attractors(Emitter& emitter, std::size_t most, std::vector<std::string>& forces) {
    Job& job = emitter.job;
    const Reach own = reach_of(emitter);
    for (const Node& node : job.tree.nodes()) {
        if (!node.object.type.starts_with("GPUParticlesAttractor")) {
            continue;
        }
        const Reach other = reach_of(node, job);
        if ((own.layers & other.layers) == 0 || !touches(own.box, other.box)) {
            continue;
        }
        std::vector<Note> repeated;
        Ledger ledger(job.project, node.label(),
                      job.used.insert(&node).second ? job.notes : repeated);
        if (node.object.type.ends_with("VectorField3D")) {
            ledger.note("texture", "a vector field attractor is not carried over");
        } else if (forces.size() >= most) {
            emitter.ledger.note("", fmt::format("attractors beyond {} forces are left out", most));
        } else if (node.visible) {
            forces.push_back(attractor_force(emitter, node, ledger));
            ledger.note_unread();
        } else {
            ledger.note("visible", "a hidden attractor does nothing, and is left out");
        }
    }
}

}  // namespace bulti::io::importer::godot
