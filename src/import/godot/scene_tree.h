// A scene's nodes, with the scenes that it instances or inherits unfolded into it.
#pragma once

#include "import/godot/properties.h"

#include <deque>

namespace bulti::io::importer::godot {

struct Node {
    std::string name;
    std::string path;  ///< From the root, for which it is empty.
    const Node* parent = nullptr;
    const Node* owner = nullptr;  ///< The root of the scene file that made it.
    Object object;
    std::string fault;  ///< Why the scene that it is an instance of was not loaded.
    glm::dmat4 world_from_node{1.0};
    glm::dmat4 world_from_parent{1.0};
    bool follows_parent = false;
    bool visible = true;  ///< False if an ancestor hides it, too.

    [[nodiscard]] const std::string& label() const { return path.empty() ? name : path; }
    [[nodiscard]] glm::dvec3 origin() const { return world_from_node[3]; }
    [[nodiscard]] bool is_within(const Node& ancestor) const;
};

/// The node's properties, with those that place it counted as read.
[[nodiscard]] Properties open_node(const Node& node, Ledger& ledger);

class SceneTree {
public:
    /// A lone ParticleProcessMaterial becomes a GPUParticles3D that has it.
    [[nodiscard]] Result<void> load(Project& project, const Path& path);

    /// Parents come before their children.
    [[nodiscard]] const std::deque<Node>& nodes() const { return nodes_; }

    /// Follows a NodePath, or returns null.
    [[nodiscard]] const Node* follow(const Node& from, std::string_view path) const;

    /// The one node whose path is `name` or ends in it.
    [[nodiscard]] Result<const Node*> find(std::string name) const;

    /// Moves every node, so that `point` becomes the origin.
    void centre_on(glm::dvec3 point);

    /// The object of a lone ParticleProcessMaterial, or null.
    const Object* lone_material = nullptr;

private:
    Result<void> add_scene(Project& project, const Document& document, Node* instance);
    Result<Node*> node_for(const Section& section, const Document& document, Node* root);
    Result<void> add_instance(Project& project, const Property& scene, Node& node);

    std::deque<Node> nodes_;
    std::map<std::string, Node*, std::less<>> by_path_;
    /// What "%name" finds, by owner and name.
    std::map<std::pair<const Node*, std::string>, const Node*> by_owner_;
    std::vector<const Document*> open_;  ///< The chain of instances that is being unfolded.
    std::map<const Value*, Result<const Document*>> instanced_;  ///< So each is looked for once.
    std::size_t steps_ = 0;  ///< The work so far: sections, parts of their paths, and instances.
};

}  // namespace bulti::io::importer::godot
