// What AnimationPlayers do to particles: they move nodes, and they start emitters.
#pragma once

#include "import/godot/scene_tree.h"

namespace bulti::io::importer::godot {

/// Where a node is over time.
struct Placement {
    std::string setup;      ///< The named parts that `value` needs, if it moves.
    std::string value;      ///< A vector, or an expression of `time`.
    glm::dvec3 reach{0.0};  ///< The farthest that it gets from where it was saved, on each axis.

    /// The value of a `position` key.
    [[nodiscard]] std::string text() const;
};

struct PositionKey {
    double t = 0.0;           ///< As a share of the animation's length.
    double transition = 1.0;  ///< How the way to the next key is eased.
    glm::dvec3 position{0.0};
};

class Animations {
public:
    /// Takes each player's autoplay animation. If it has none and only one other, that one still
    /// says when emitters start, since a script most likely plays it.
    Animations(const SceneTree& tree, Project& project);

    /// Of the point `offset` from the node. The tracks that are not carried over are noted.
    [[nodiscard]] Placement place(const Node& node, Ledger& ledger,
                                  const glm::dvec3& offset = glm::dvec3(0.0)) const;

    /// When `emitting` is first switched on, in seconds.
    [[nodiscard]] std::optional<double> start_of(const Node& node) const;

private:
    struct Tracks {
        std::vector<PositionKey> positions;  ///< Over one run of the animation.
        std::string clock;                   ///< How far that run has gone, from `time`.
        std::optional<double> start;
        std::map<std::string, std::string> others;  ///< The animation, by the property.
    };

    void read_animation(const SceneTree& tree, const Node& root, const Properties& animation,
                        const std::string& name, double speed, bool plays, bool starts);

    std::map<const Node*, Tracks> tracks_;
};

}  // namespace bulti::io::importer::godot
