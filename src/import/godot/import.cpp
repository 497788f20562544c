#include "import/godot/import.h"

#include "effects/plan/effect_plan.h"
#include "import/godot/colliders.h"
#include "import/godot/stage.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer::godot {
namespace {

bool is_particles(const Node& node) {
    return node.object.type == "GPUParticles3D" || node.object.type == "CPUParticles3D";
}

/// An emitter, and how it stands to the others.
struct Member {
    const Node* node = nullptr;
    std::string name;
    const Member* child = nullptr;
    bool is_child = false;
    bool replaces_velocity = false;
};

/// The chosen emitters, and those that they give children to.
std::deque<Member> gather_members(const Job& job, const Node& chosen) {
    std::deque<Member> members;
    for (const Node& node : job.tree.nodes()) {
        if (is_particles(node) && node.is_within(chosen)) {
            members.push_back({&node});
        }
    }
    for (std::size_t index = 0; index < std::min<std::size_t>(members.size(), kMaxEmitters);
         ++index) {
        Member& parent = members[index];
        Ledger ledger(job.project, parent.node->label(), job.notes);
        const Properties system(&parent.node->object, ledger);
        const std::string_view path = system.value("sub_emitter").inner_text();
        const Node* const target = path.empty() ? nullptr : job.tree.follow(*parent.node, path);
        if (target == nullptr || target->object.type != "GPUParticles3D") {
            if (!path.empty()) {
                system.note("sub_emitter",
                            fmt::format("{} is not a GPUParticles3D of this scene", quote(path)));
            }
            continue;
        }
        const Properties process(system.resource("process_material").object, ledger,
                                 "process_material.");
        if (process.number("sub_emitter_mode", 0) == 0) {
            system.note("sub_emitter",
                        "the process material never calls on it, so it plays by itself");
            continue;
        }
        const auto known = std::ranges::find(members, target, &Member::node);
        Member& child = known == members.end() ? members.emplace_back(Member{target}) : *known;
        const Member* descendant = &child;
        while (descendant != nullptr && descendant != &parent) {
            descendant = descendant->child;
        }
        if (descendant == &parent) {
            system.note("sub_emitter", "leads back to this node, and is left out");
            continue;
        }
        parent.child = &child;
        child.is_child = true;
        child.replaces_velocity = process.flag("sub_emitter_keep_velocity");
    }
    return members;
}

/// The shortest end of each path that tells it from the others, without names that only give a
/// type.
void name_members(std::deque<Member>& members) {
    std::vector<std::vector<std::string>> endings;
    std::map<std::string, int> uses;
    for (const Member& member : members) {
        std::vector<std::string>& own = endings.emplace_back();
        for (const Node* node = member.node; node != nullptr; node = node->parent) {
            if (node->name != node->object.type && !node->name.empty()) {
                own.push_back(own.empty() ? node->name : node->name + "/" + own.back());
                ++uses[own.back()];
            }
        }
    }
    std::set<std::string> taken;
    for (std::size_t index = 0; index < members.size(); ++index) {
        const std::vector<std::string>& own = endings[index];
        const auto unique =
            std::ranges::find_if(own, [&](const std::string& name) { return uses[name] == 1; });
        const std::string base = printable(unique != own.end() ? *unique
                                           : own.empty()       ? "particles"
                                                               : own.front());
        members[index].name = base;
        for (int number = 2; !taken.insert(members[index].name).second; ++number) {
            members[index].name = fmt::format("{} {}", base, number);
        }
    }
}

Properties open_process(const Job& job, const Properties& system, Ledger& ledger) {
    if (job.tree.lone_material != nullptr) {
        return {job.tree.lone_material, ledger, "resource."};
    }
    if (system.type() == "CPUParticles3D") {
        return system;
    }
    Properties process = system.child("process_material", {"ParticleProcessMaterial"});
    if (!process.exists()) {
        system.note("process_material", "the motion is that of a new ParticleProcessMaterial");
    }
    return process;
}

/// What the whole file needs to know of its emitters.
struct Summary {
    std::vector<Reach> colliding;
    std::optional<double> first_peak;  ///< When the earliest burst is at its best.
};

std::string emitter_text(Job& job, const Member& member, Summary& summary) {
    const Node& node = *member.node;
    Ledger ledger(job.project, node.label(), job.notes);
    const Properties system = open_node(node, ledger);
    const Properties process = open_process(job, system, ledger);
    const glm::dvec3 scale = scale_of(node.world_from_node);
    Emitter emitter{.job = job,
                    .ledger = ledger,
                    .node = node,
                    .name = member.name,
                    .system = system,
                    .process = process,
                    .is_gpu = node.object.type == "GPUParticles3D",
                    .is_child = member.is_child,
                    .replaces_velocity = member.replaces_velocity,
                    .is_local = system.flag("local_coords"),
                    .is_flat = process.flag("particle_flag_disable_z"),
                    .pace = system.number("speed_scale", 1.0, {0.01, 100.0}),
                    .basis = node.world_from_node,
                    .node_scale = std::max((scale.x + scale.y + scale.z) / 3.0, 1e-6)};
    if (!nearly_equal(scale.x, scale.y) || !nearly_equal(scale.x, scale.z)) {
        system.note("transform",
                    "an uneven scale shapes the births; speeds and sizes are scaled evenly");
    }
    if (!node.visible) {
        system.note("visible", "is off in Godot, but the emitter is shown here");
    }
    emitter.table.set("name", toml_string(member.name));

    write_timing(emitter);
    write_shape(emitter);
    write_motion(emitter);
    const bool collides = write_collision(emitter);
    if (collides) {
        summary.colliding.push_back(reach_of(emitter));
    }
    if (member.child != nullptr) {
        write_children(emitter, member.child->name, collides);
    }
    write_look(emitter);

    const double lifetime = system.number("lifetime", 1.0) / emitter.pace;
    if (!member.is_child &&
        (system.flag("one_shot") || system.number("explosiveness", 0.0) > 0.5)) {
        const double peak = job.animations.start_of(node).value_or(0.0) + 0.4 * lifetime;
        summary.first_peak = std::min(summary.first_peak.value_or(peak), peak);
    }
    // Bulti culls, sorts and steps by itself.
    process.ignore({"sub_emitter_*"});
    system.ignore({"sub_emitter", "visibility_aabb", "custom_aabb", "extra_cull_margin", "layers",
                   "draw_order", "fixed_fps", "interpolate", "fract_delta", "cast_shadow", "gi_*",
                   "lod_bias", "ignore_occlusion_culling", "sorting_use_aabb_center", "seed",
                   "use_fixed_seed"});
    ledger.note_unread();
    job.used.insert(&node);
    return fmt::format("\n[[emitter]]  # {}\n{}", printable(node.label()), emitter.table.lines());
}

/// Nodes that only group or animate others have done their part. The rest are listed by type.
void note_other_nodes(Job& job, const Node& chosen) {
    std::map<std::string, std::vector<const Node*>> by_type;
    for (const Node& node : job.tree.nodes()) {
        if (!node.is_within(chosen)) {
            continue;
        }
        const std::string& type = node.object.type;
        if (!node.fault.empty()) {
            job.notes.push_back({node.label(), "instance", node.fault});
        } else if (job.used.contains(&node)) {
            continue;
        } else if (type.starts_with("GPUParticlesAttractor")) {
            job.notes.push_back(
                {node.label(), "",
                 "it reaches no emitter's visibility_aabb and layers, and is left out"});
        } else if (type.ends_with("Particles2D")) {
            job.notes.push_back({node.label(), "", "2D particles are not carried over"});
        } else if (!type.empty() && type != "Node" && type != "Node3D" && type != "Marker3D" &&
                   type != "AnimationPlayer") {
            by_type[type].push_back(&node);
        } else if (node.object.properties.contains("script")) {
            job.notes.push_back({node.label(), "script", "scripts are not run"});
        }
    }
    for (const auto& [type, nodes] : by_type) {
        const std::string more = nodes.size() == 1 ? "" : fmt::format(" ({} in all)", nodes.size());
        job.notes.push_back(
            {nodes.front()->label(), "",
             fmt::format("{} nodes are not carried over{}", printable(type), more)});
    }
}

Failure no_particles(const Job& job, const ImportOptions& options) {
    std::string hint = "name a scene that has one";
    for (const Node& node : job.tree.nodes()) {
        if (is_particles(node)) {
            hint = fmt::format("there is one at {}", quote(node.label()));
            break;
        }
        if (!node.fault.empty()) {
            hint = fmt::format("{} was not loaded: {}", quote(node.label()), node.fault);
        } else if (node.object.type.ends_with("Particles2D")) {
            hint = "2D particles are not carried over";
        }
    }
    return fail(Code::BadValue,
                fmt::format("there is no GPUParticles3D or CPUParticles3D in {}",
                            options.node.empty() ? "the scene" : quote(options.node)),
                hint, {utf8_from_path(options.input)});
}

std::string notes_text(const std::vector<Note>& notes) {
    std::string text = notes.empty() ? "" : "\n# Left out, or not quite as in Godot:\n";
    for (const Note& note : notes) {
        text += fmt::format("# - {}\n", to_string(note));
    }
    return text;
}

}  // namespace

Result<Conversion> convert(const ImportOptions& options) {
    Project project(options.input);
    SceneTree tree;
    BULTI_TRY(tree.load(project, options.input));
    if (tree.nodes().empty()) {
        return fail(Code::BadValue, "the scene has no nodes", "name a scene with particles in it",
                    {utf8_from_path(options.input)});
    }
    BULTI_TRY_ASSIGN(const Node* const chosen, in_file(options.input, tree.find(options.node)));
    std::string heading =
        fmt::format("# From Godot: {}", printable(utf8_from_path(options.input.filename())));
    if (chosen->parent != nullptr) {
        tree.centre_on(chosen->origin());
        heading += fmt::format(", with {} at the origin", printable(chosen->path));
    }
    Conversion conversion{.output = options.output};
    const Animations animations(tree, project);
    BakedFiles files(options.output);
    Job job{project, tree, animations, files, conversion.notes, {}};
    std::deque<Member> members = gather_members(job, *chosen);
    if (members.empty()) {
        return no_particles(job, options);
    }
    if (members.size() > kMaxEmitters) {
        return fail(Code::OverLimit,
                    fmt::format("the scene has more than {} emitters", kMaxEmitters),
                    "pick one effect with --node", {utf8_from_path(options.input)});
    }
    name_members(members);
    Summary summary;
    std::string body;
    for (const Member& member : members) {
        body += emitter_text(job, member, summary);
    }
    body += colliders_text(job, *chosen, summary.colliding);
    body += lights_text(job, *chosen);
    body.insert(
        0, render_text(job, std::clamp(summary.first_peak.value_or(1.0), 0.0, kLargestNumber)));
    note_other_nodes(job, *chosen);
    conversion.toml = heading + "\n" + body + notes_text(conversion.notes);
    conversion.files = std::move(files.files);
    conversion.emitters = members.size();
    return conversion;
}

}  // namespace bulti::io::importer::godot
