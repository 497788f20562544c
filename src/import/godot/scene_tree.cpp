#include "import/godot/scene_tree.h"

#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::io::importer::godot {
namespace {

constexpr std::size_t kMaxNodes = 200'000;
constexpr std::size_t kMaxSteps = 16 * kMaxNodes;
constexpr std::size_t kMaxInstanceDepth = 32;
constexpr std::size_t kMaxNodePathBytes = 4096;

std::string joined_path(const std::string& parent, const std::string& name) {
    return parent.empty() ? name : parent + "/" + name;
}

glm::dmat4 local_transform(const Properties& node) {
    if (node.has("transform")) {
        // The basis is saved row by row, and then the origin.
        const std::vector<double> cells =
            node.numbers("transform", {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0});
        return {cells[0], cells[3], cells[6], 0.0, cells[1], cells[4],  cells[7],  0.0,
                cells[2], cells[5], cells[8], 0.0, cells[9], cells[10], cells[11], 1.0};
    }
    // Godot does not save these, but it reads them. It turns about Z, then X, then Y.
    const glm::vec3 turn =
        node.vector("rotation_degrees", glm::degrees(node.vector("rotation", glm::dvec3(0.0))));
    const glm::dmat3 basis =
        rotation_from_degrees({turn.x, turn.y, 0.0F}) * rotation_from_degrees({0.0F, 0.0F, turn.z});
    const glm::dvec3 scale = node.vector("scale", glm::dvec3(1.0));
    return {glm::dvec4(basis[0] * scale.x, 0.0), glm::dvec4(basis[1] * scale.y, 0.0),
            glm::dvec4(basis[2] * scale.z, 0.0),
            glm::dvec4(node.vector("position", glm::dvec3(0.0)), 1.0)};
}

/// A node that is not a Node3D breaks the chain of transforms.
bool is_spatial(const Node& node) {
    const Object& object = node.object;
    return object.type.empty() || object.type.ends_with("3D") ||
           object.properties.contains("transform");
}

}  // namespace

bool Node::is_within(const Node& ancestor) const {
    return &ancestor == this || ancestor.path.empty() || path.starts_with(ancestor.path + "/");
}

Properties open_node(const Node& node, Ledger& ledger) {
    Properties properties(&node.object, ledger);
    local_transform(properties);
    properties.ignore({"top_level", "visible"});
    properties.note_if_set("script", "scripts are not run");
    return properties;
}

Result<void> SceneTree::load(Project& project, const Path& path) {
    BULTI_TRY_ASSIGN(const Document* const document, project.load(path));
    if (document->sections.front().tag == "gd_resource") {
        BULTI_TRY_ASSIGN(lone_material, project.main_object(*document));
        if (lone_material->type != "ParticleProcessMaterial") {
            return fail(
                Code::BadValue,
                fmt::format("the file holds a {}, not particles", quote(lone_material->type)),
                "name a scene, or a ParticleProcessMaterial", {utf8_from_path(path)});
        }
        nodes_.push_back({.name = utf8_from_path(path.stem()), .object = {"GPUParticles3D", {}}});
        by_path_[""] = &nodes_.back();
        return {};
    }
    BULTI_TRY(add_scene(project, *document, nullptr));
    std::vector<Note> unwanted;  // A node's faults are noted if it is converted.
    for (Node& node : nodes_) {
        Ledger ledger(project, node.path, unwanted);
        const Properties properties(&node.object, ledger);
        node.follows_parent =
            node.parent != nullptr && is_spatial(*node.parent) && !properties.flag("top_level");
        if (node.follows_parent) {
            node.world_from_parent = node.parent->world_from_node;
        }
        node.world_from_node = node.world_from_parent * local_transform(properties);
        const bool is_hidden_above =
            node.parent != nullptr && is_spatial(*node.parent) && !node.parent->visible;
        node.visible = properties.flag("visible", true) && !is_hidden_above;
        const Node*& named = by_owner_[{node.owner, node.name}];
        named = named == nullptr || properties.flag("unique_name_in_owner") ? &node : named;
    }
    return {};
}

Result<Node*> SceneTree::node_for(const Section& section, const Document& document, Node* root) {
    const Location place{utf8_from_path(document.path), section.line, 1};
    const std::string& name = section.attributes.at("name").text;
    const Value& parent = section.attributes.at("parent");
    const auto too_many = [&place] {
        return fail(Code::OverLimit,
                    fmt::format("the scene has more than {} nodes, or a path of over {} bytes",
                                kMaxNodes, kMaxNodePathBytes),
                    "save the effect's branch as a scene of its own", place);
    };
    // Sections that make no node count too, or nested instances could double for ever.
    if (++steps_ > kMaxSteps) {
        return too_many();
    }
    if (root == nullptr) {
        return by_path_[""] = &nodes_.emplace_back(Node{.name = name});
    }
    if (parent.kind == Kind::Null) {
        return root;
    }
    // Nodes on the way are made if need be: they may be inside a model, which is not opened.
    Node* node = root;
    for (const Path& step : path_from_utf8(parent.text + "/" + name)) {
        const std::string part = utf8_from_path(step);
        if (part == "." || part.empty()) {
            continue;
        }
        const std::string path = joined_path(node->path, part);
        if (++steps_ > kMaxSteps || nodes_.size() == kMaxNodes || path.size() > kMaxNodePathBytes) {
            return too_many();
        }
        Node*& known = by_path_[path];
        if (known == nullptr) {
            known = &nodes_.emplace_back(
                Node{.name = part, .path = path, .parent = node, .owner = root});
        }
        node = known;
    }
    return node;
}

Result<void> SceneTree::add_instance(Project& project, const Property& scene, Node& node) {
    steps_ += kMaxSteps / kMaxNodes;
    const auto [known, is_new] = instanced_.try_emplace(scene.value, nullptr);
    Result<const Document*>& document = known->second;
    if (is_new) {
        document =
            project.external_file(scene).and_then([&](const Path& file) -> Result<const Document*> {
                const std::string extension = lower_case_extension(file);
                if (extension != ".tscn" && extension != ".scn" && extension != ".escn") {
                    return fail(Code::Unsupported, "models are not carried over", {},
                                {utf8_from_path(file)});
                }
                return project.load(file);
            });
    }
    if (!document) {
        node.fault = cause_of(document.error());
    } else if (std::ranges::find(open_, *document) != open_.end()) {
        node.fault = "the scene contains itself";
    } else if (open_.size() > kMaxInstanceDepth) {
        node.fault = fmt::format("scenes are nested more than {} deep", kMaxInstanceDepth);
    } else {
        return add_scene(project, **document, &node);
    }
    return {};
}

Result<void> SceneTree::add_scene(Project& project, const Document& document, Node* instance) {
    open_.push_back(&document);
    bool has_root = false;
    for (const Section& section : document.sections) {
        if (section.tag != "node") {
            continue;
        }
        if (std::exchange(has_root, true) == (section.attributes.at("parent").kind == Kind::Null)) {
            return fail(Code::DamagedFile, "the first node, and no other, must have no parent",
                        "save the scene again from Godot",
                        {utf8_from_path(document.path), section.line, 1});
        }
        BULTI_TRY_ASSIGN(Node* const node, node_for(section, document, instance));
        instance = instance == nullptr ? node : instance;
        if (const Value& scene = section.attributes.at("instance"); scene.kind != Kind::Null) {
            BULTI_TRY(add_instance(project, {&scene, &document}, *node));
        } else if (section.attributes.at("instance_placeholder").kind != Kind::Null) {
            node->fault = "a placeholder is loaded only by a script";
        }
        Object own = object_of(section, document);
        own.properties.merge(node->object.properties);  // What is saved here wins.
        node->object = {own.type.empty() ? node->object.type : own.type, std::move(own.properties)};
    }
    open_.pop_back();
    return {};
}

const Node* SceneTree::follow(const Node& from, std::string_view path) const {
    const Node* node = &from;
    while (node != nullptr && !path.empty()) {
        const std::string part(path.substr(0, path.find('/')));
        path.remove_prefix(std::min(part.size() + 1, path.size()));
        if (part == "..") {
            node = node->parent;
        } else if (part.starts_with('%')) {
            // Among the nodes of its own scene if it is a root, or else of the scene that it is in.
            auto found = by_owner_.find({node, part.substr(1)});
            found =
                found != by_owner_.end() ? found : by_owner_.find({node->owner, part.substr(1)});
            node = found == by_owner_.end() ? nullptr : found->second;
        } else if (part != ".") {
            const auto found = by_path_.find(joined_path(node->path, part));
            node = found == by_path_.end() ? nullptr : found->second;
        }
    }
    return node;
}

Result<const Node*> SceneTree::find(std::string name) const {
    std::ranges::replace(name, '\\', '/');
    name.erase(0, name.starts_with("./") ? 2 : 0);
    name.erase(name.find_last_not_of('/') + 1);
    if (const auto exact = by_path_.find(name == "." ? "" : name); exact != by_path_.end()) {
        return exact->second;
    }
    constexpr std::size_t kMostListed = 20;
    std::vector<std::string_view> matches;
    std::vector<std::string_view> names;
    const Node* match = nullptr;
    for (const Node& node : nodes_) {
        names.emplace_back(name.find('/') == std::string::npos ? node.name : node.path);
        if (("/" + joined_path(nodes_.front().name, node.path)).ends_with("/" + name) ||
            (node.path.empty() && node.name == name)) {
            matches.emplace_back(node.label());
            match = &node;
        }
    }
    if (matches.size() > 1) {
        const std::string message =
            fmt::format("{} nodes are called {}", matches.size(), quote(name));
        matches.resize(std::min(matches.size(), kMostListed));
        std::string hint = "give more of its path:";
        for (const std::string_view path : matches) {
            hint += "\n    " + printable(path);
        }
        return fail(Code::BadValue, message, hint);
    }
    if (match == nullptr) {
        return fail(Code::BadValue, fmt::format("no node is called {}", quote(name)),
                    fmt::format("did you mean {}?", quote(nearest(name, names))));
    }
    return match;
}

void SceneTree::centre_on(glm::dvec3 point) {
    for (Node& node : nodes_) {
        node.world_from_node[3] -= glm::dvec4(point, 0.0);
        node.world_from_parent[3] -= glm::dvec4(point, 0.0);
    }
}

}  // namespace bulti::io::importer::godot
