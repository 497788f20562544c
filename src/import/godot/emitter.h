// One particle node on its way to an [[emitter]]. Each write_*() adds one group of keys.
#pragma once

#include "import/common/baked_files.h"
#include "import/common/expression_text.h"
#include "import/godot/animation.h"
#include "import/godot/ramps.h"

namespace bulti::io::importer::godot {

constexpr double kTickRate = 60.0;  ///< Bulti's default, and Godot's when it follows the display.

/// The numbers of the random draws that several of an emitter's expressions share.
enum class Draw : std::uint8_t { Yaw, Pitch, Speed, Radial, Orbit, Directional };

/// What all the nodes of a conversion share.
struct Job {
    Project& project;
    const SceneTree& tree;
    const Animations& animations;
    BakedFiles& files;
    std::vector<Note>& notes;
    std::set<const Node*> used;  ///< The nodes that are accounted for.
    bool needs_light = false;
};

struct Emitter {
    Job& job;
    Ledger& ledger;
    const Node& node;
    std::string name;
    Properties system;   ///< The node.
    Properties process;  ///< The process material, or for CPU particles the node again.
    bool is_gpu = true;
    bool is_child = false;
    bool replaces_velocity = false;  ///< A child that sets off with its parent's velocity.
    bool is_local = false;
    bool is_flat = false;  ///< Held to the XY plane.
    double pace = 1.0;     ///< Godot's speed_scale, which is folded into every time and rate.
    glm::dmat3 basis{1.0};
    double node_scale = 1.0;  ///< The mean of the basis's three.
    TableText table;
    bool is_offset = false;  ///< Its `position` is not the node's, which forces are centred on.
    bool sets_off_outward = false;
    glm::dvec3 gravity{0.0};

    /// NAME_min, NAME_max and NAME_curve.
    [[nodiscard]] Amount amount(const std::string& property, double fallback = 0.0) const {
        return {process.range(property, fallback), read_ramp(process, property + "_curve")};
    }

    /// Turbulence and friction act once in each of Godot's steps, however long that is.
    [[nodiscard]] double steps_a_second() const {
        const double fixed = system.number("fixed_fps", is_gpu ? 30.0 : 0.0, {0.0, 1e3});
        return fixed > 0.0 ? fixed : kTickRate;
    }

    /// Local particles live in the node's space, and so are scaled with it.
    [[nodiscard]] double space_scale() const { return is_local ? node_scale : 1.0; }
};

void write_timing(Emitter& emitter);
void write_shape(Emitter& emitter);
void write_motion(Emitter& emitter);
/// Returns whether particles collide.
bool write_collision(Emitter& emitter);
void write_children(Emitter& emitter, const std::string& child, bool collides);
void write_look(Emitter& emitter);

/// An expression for the most that a particle moves in a second. Empty if there is no limit.
[[nodiscard]] std::string speed_limit_text(const Emitter& emitter);

/// The particle's scale on each axis.
[[nodiscard]] Amount read_scale(const Emitter& emitter);

/// What multiplies the particle's own colour, and what is added to it.
struct Tint {
    glm::dvec4 albedo{1.0};
    glm::dvec3 emission{0.0};
    bool uses_particle_color = true;
    bool is_srgb = false;
    bool uses_alpha = true;
};

/// The value of the `color` key.
[[nodiscard]] std::string color_text(const Emitter& emitter, const Tint& tint);

}  // namespace bulti::io::importer::godot
